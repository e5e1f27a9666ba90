// The rules of the speech grammar, as linked diagrams. A large grammar has thousands, so only some are drawn at a time.

import { directionOf } from "./direction";
import { button, byId, html, note, plural } from "./dom";
import type { Rule } from "./protocol";
import { hasWords, leavesOf, Railroad } from "./railroad";

const pageSize = 40;
const mostUsers = 12;

export interface RuleEvents {
  addressOf(rule: string): string;
  choseRule(rule: string): void;
}

export class RuleList {
  private readonly region = byId("rules", HTMLElement);
  private readonly search = byId("find-rule", HTMLInputElement);

  private rules: Rule[] = [];
  /** The rules that refer to each. */
  private users = new Map<string, string[]>();
  private direction = "ltr";
  /** The rules that are drawn, as places among those that match the search. */
  private from = 0;
  private to = pageSize;
  private cards = new Map<string, HTMLElement>();

  constructor(private readonly events: RuleEvents) {
    this.search.addEventListener("input", () => this.drawRange(0, pageSize));
  }

  show(rules: Rule[]): void {
    this.rules = rules;
    this.users = new Map(rules.map((rule) => [rule.name, []]));
    const words: string[] = [];
    for (const rule of rules) {
      for (const leaf of leavesOf(rule.body)) {
        const users = this.users.get(leaf.text);
        if (leaf.kind === "words") {
          words.push(leaf.text);
        } else if (users?.at(-1) !== rule.name) {
          users?.push(rule.name);
        }
      }
    }
    this.direction = directionOf(words.join(" "));
    const isPastEnd = this.from >= this.matching().length;
    this.drawRange(isPastEnd ? 0 : this.from, isPastEnd ? pageSize : this.to);
  }

  /** Brings a rule into sight, and gives it the focus. */
  reveal(name: string): void {
    const place = this.rules.findIndex((rule) => rule.name === name);
    if (place >= 0 && !this.cards.has(name)) {
      this.search.value = "";
      const from = place - (place % pageSize);
      this.drawRange(from, from + pageSize);
    }
    this.cards.get(name)?.focus({ preventScroll: true });
    this.cards.get(name)?.scrollIntoView({ block: "start" });
  }

  private get sought(): string {
    return this.search.value.trim().toLowerCase();
  }

  private matching(): Rule[] {
    const { sought } = this;
    return this.rules.filter((rule) => rule.name.toLowerCase().includes(sought) || hasWords(rule.body, sought));
  }

  private drawRange(from: number, to: number): void {
    this.from = from;
    this.to = to;
    const matching = this.matching();
    this.cards = new Map(matching.slice(from, to).map((rule) => [rule.name, this.drawRule(rule)]));
    this.region.replaceChildren(...this.cards.values());

    const extend = (label: string, newFrom: number, newTo: number, next: Rule | undefined) =>
      button({ class: "more" }, label, () => {
        this.drawRange(newFrom, newTo);
        this.reveal(next?.name ?? "");
      });
    if (from > 0) {
      const label = plural(from, "earlier diagram");
      this.region.prepend(extend(label, Math.max(0, from - pageSize), to, matching[from - 1]));
    }
    if (to < matching.length) {
      this.region.append(extend(plural(matching.length - to, "more diagram"), from, to + pageSize, matching[to]));
    }
    if (matching.length === 0 && this.rules.length > 0) {
      this.region.append(note("No rule has that in its name or its words."));
    }
  }

  private link(element: Element, rule: string): void {
    element.setAttribute("href", this.events.addressOf(rule));
    element.addEventListener("click", (event) => {
      const opensElsewhere = event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey);
      if (!opensElsewhere) {
        event.preventDefault();
        this.events.choseRule(rule);
      }
    });
  }

  private drawRule(rule: Rule): HTMLElement {
    const region = html("div", { class: "railroad", dir: this.direction, tabindex: -1 });
    const options = { link: (element: Element, name: string) => this.link(element, name), sought: this.sought };
    new Railroad(region, rule.body, options).draw();

    const heading = html(
      "div",
      { class: `rule-heading ${this.direction}` },
      html("h3", {}, rule.name),
      this.drawUsers(rule),
    );
    return html("section", { class: "rule", tabindex: -1, "aria-label": rule.name }, heading, region);
  }

  private drawUsers(rule: Rule): HTMLElement {
    const users = this.users.get(rule.name) ?? [];
    const line = html("span", { class: "note" }, users.length === 0 ? "where a sentence starts" : "used in ");
    for (const [place, user] of users.slice(0, mostUsers).entries()) {
      const anchor = html("a", {}, user);
      this.link(anchor, user);
      line.append(place === 0 ? "" : ", ", anchor);
    }
    if (users.length > mostUsers) {
      line.append(` and ${users.length - mostUsers} more`);
    }
    return line;
  }
}
