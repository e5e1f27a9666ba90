// The box in which a sentence is typed, with the words that can come next. It follows ARIA's pattern for a combobox.

import { directionOf } from "./direction";
import { byId, html } from "./dom";
import { mostWords, type Offer } from "./judge";

export interface ComposerEvents {
  typed(): void;
  chose(offer: Offer, word: string): void;
}

const none = -1;

export class Composer {
  private readonly input = byId("sentence", HTMLInputElement);
  private readonly list = byId("next-words", HTMLElement);
  private readonly more = byId("more-words", HTMLElement);

  /** It is null from when the text changes until the offer for the new text comes. */
  private offer: Offer | null = null;
  private active = none;
  /** Enter was pressed before the offer had come. */
  private wantsFirst = false;

  constructor(private readonly events: ComposerEvents) {
    this.input.addEventListener("input", () => {
      this.withdraw();
      events.typed();
    });
    this.input.addEventListener("keydown", (event) => this.press(event));
    // A click on a word must leave the focus in the box.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    if (text !== this.input.value) {
      this.input.value = text;
      this.withdraw();
    }
  }

  focus(): void {
    this.input.focus();
  }

  show(offer: Offer | null): void {
    const words = offer?.words.slice(0, mostWords) ?? [];
    this.offer = offer;
    this.list.replaceChildren(...words.map((word, place) => this.drawWord(word, place)));
    this.list.scrollTop = 0;
    this.more.hidden = words.length === (offer?.words.length ?? 0);
    this.input.setAttribute("aria-expanded", String(words.length > 0));
    this.activate(none);

    const direction = directionOf(this.text + words.join(" "));
    this.input.dir = direction;
    this.list.dir = direction;
    if (this.wantsFirst) {
      this.wantsFirst = false;
      this.choose(0);
    }
  }

  /** The old words stay in sight, so that the page does not flicker, but can no longer be chosen. */
  private withdraw(): void {
    this.offer = null;
    this.wantsFirst = false;
    this.activate(none);
  }

  private drawWord(word: string, place: number): HTMLElement {
    const begun = this.offer?.begun ?? "";
    // Arabic letters would not join across a change of weight.
    const typed = word.startsWith(begun) && directionOf(word) === "ltr" ? begun : "";
    const option = html("li", { role: "option", id: `word-${place}` }, html("b", {}, typed), word.slice(typed.length));
    option.addEventListener("click", () => this.choose(place));
    return option;
  }

  private activate(place: number): void {
    this.list.children[this.active]?.removeAttribute("aria-selected");
    this.active = place;
    const option = this.list.children[place];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option?.id ?? "");
  }

  private choose(place: number): void {
    const word = this.offer?.words[place];
    if (this.offer !== null && word !== undefined) {
      this.events.chose(this.offer, word);
    }
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    const count = this.list.children.length;
    switch (event.key) {
      case "ArrowDown":
        this.activate(count === 0 ? none : (this.active + 1) % count);
        break;
      case "ArrowUp":
        this.activate(this.active <= 0 ? count - 1 : this.active - 1);
        break;
      case "Escape":
        this.activate(none);
        break;
      case "Enter":
        this.wantsFirst = this.offer === null;
        this.choose(Math.max(this.active, 0));
        break;
      default:
        return;
    }
    event.preventDefault();
  }
}
