// The railroad diagram of one rule.

import { svg } from "./dom";
import type { Part } from "./protocol";
import { diagram, parallel, series, station, straight, type Track } from "./tracks";

export interface RailroadOptions {
  /** Makes an element lead to a rule. */
  link(element: Element, rule: string): void;
  /** Words that are searched for, in lower case, or "". */
  sought: string;
}

/** A long choice, such as a lexicon, is cut short until the user asks for more. */
const firstAlternatives = 12;
const moreAlternatives = 200;

// These must agree with the classes in page.css.
const fonts = { words: "14px system-ui, sans-serif", reference: "13px ui-monospace, monospace" };
const ruler = document.createElement("canvas").getContext("2d");

function measure(text: string, font: string): number {
  if (ruler === null) {
    return 9 * text.length;
  }
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** Gives the words and the references of a part. */
export function leavesOf(part: Part): { kind: string; text: string }[] {
  return "text" in part ? [part] : (part.parts ?? []).flatMap(leavesOf);
}

export function hasWords(part: Part, sought: string): boolean {
  return (
    sought !== "" && leavesOf(part).some((leaf) => leaf.kind === "words" && leaf.text.toLowerCase().includes(sought))
  );
}

export class Railroad {
  /** How many alternatives are shown of each choice that has been opened. */
  private readonly opened = new Map<Part, number>();

  constructor(
    private readonly region: HTMLElement,
    private readonly body: Part,
    private readonly options: RailroadOptions,
  ) {}

  draw(): void {
    this.region.replaceChildren(diagram(this.trackOf(this.body)));
  }

  private trackOf(part: Part): Track {
    switch (part.kind) {
      case "words": {
        const wrapper = svg("g", { class: hasWords(part, this.options.sought) ? "words found" : "words" });
        return station(part.text, measure(part.text, fonts.words), 13, wrapper);
      }
      case "reference": {
        const link = svg("a", { class: "reference" });
        this.options.link(link, part.text);
        return station(part.text, measure(part.text, fonts.reference), 3, link);
      }
      case "sequence":
        return series(this.tracksOf(part.parts));
      case "optional":
        return parallel([straight, series(this.tracksOf(part.parts))], 1);
      case "choice":
        return this.choiceOf(part, part.parts ?? []);
    }
  }

  private tracksOf(parts: Part[] = []): Track[] {
    return parts.map((part) => this.trackOf(part));
  }

  private choiceOf(choice: Part, alternatives: Part[]): Track {
    if (alternatives.length === 0) {
      return remark("nothing gets through", svg("g"));
    }
    const count = this.opened.get(choice) ?? firstAlternatives;
    const isFound = (alternative: Part) => hasWords(alternative, this.options.sought);
    const shown = [...alternatives.slice(0, count), ...alternatives.slice(count).filter(isFound).slice(0, count)];
    const tracks = this.tracksOf(shown);
    const left = alternatives.length - shown.length;
    if (left > 0) {
      tracks.push(remark(`${left} more…`, this.opener(choice, count + moreAlternatives)));
    }
    return parallel(tracks, 0);
  }

  private opener(choice: Part, count: number): SVGElement {
    const link = svg("a", { href: "#", role: "button" });
    link.addEventListener("click", (event) => {
      event.preventDefault();
      this.opened.set(choice, count);
      this.draw();
      this.region.focus({ preventScroll: true });
    });
    return link;
  }
}

function remark(text: string, wrapper: SVGElement): Track {
  wrapper.classList.add("remark");
  return station(text, measure(text, fonts.words), 3, wrapper);
}
