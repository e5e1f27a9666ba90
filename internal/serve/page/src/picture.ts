// A picture that the server draws. It is put in the page itself, where it takes the page's colours.

import { byId } from "./dom";
import { Job } from "./job";
import { askForPicture } from "./service";

/** A wide picture shrinks this far, and then scrolls. */
const leastScale = 0.75;

function readPicture(source: string): Element {
  // The server escapes all text, so this can only be the picture's own style sheet.
  const unstyled = source.replace(/<style>.*?<\/style>/s, "");
  const picture = new DOMParser().parseFromString(unstyled, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement)) {
    throw new Error("The server's picture cannot be read.");
  }
  picture.style.minWidth = `${leastScale * Number(picture.getAttribute("width"))}px`;
  return picture;
}

export class Picture {
  private readonly region: HTMLElement;
  private readonly job: Job;

  constructor(id: string) {
    this.region = byId(id, HTMLElement);
    this.job = new Job(this.region);
  }

  /** A picture of words that are written from the right is mirrored, and its texts are mirrored back. */
  show(grammar: string, parameters: Record<string, string>, direction: string): void {
    this.job.start(async (signal) => {
      const picture = readPicture(await askForPicture(grammar, parameters, signal));
      this.region.dir = direction;
      this.region.replaceChildren(picture);
    });
  }

  clear(): void {
    this.job.stop();
    this.region.replaceChildren();
  }
}
