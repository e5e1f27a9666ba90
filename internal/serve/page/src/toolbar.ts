// The menus of grammars, languages and categories, and the buttons of the views.

import { byId, html } from "./dom";
import type { Place } from "./place";
import type { GrammarInfo } from "./protocol";
import { grammarAddress, type Subject, shortName } from "./service";

const views = ["try", "speech"];
const literals = ["Float", "Int", "String"];

export interface ToolbarEvents {
  moved(changes: Partial<Place>): void;
  choseLanguage(language: string): void;
}

export function categoriesOf(info: GrammarInfo): string[] {
  return info.categories.filter((category) => !literals.includes(category) || category === info.startcat);
}

/** Leaves a menu alone if its options are the same, since replacing them would close it. */
function fill(menu: HTMLSelectElement, values: string[], chosen: string, label = (value: string) => value): void {
  const present = [...menu.options].map((option) => option.value);
  if (present.join("\n") !== values.join("\n")) {
    menu.replaceChildren(...values.map((value) => html("option", { value }, label(value))));
  }
  menu.value = chosen;
}

export class Toolbar {
  private readonly grammar = byId("grammar", HTMLSelectElement);
  private readonly language = byId("language", HTMLSelectElement);
  private readonly category = byId("category", HTMLSelectElement);
  private readonly download = byId("download", HTMLAnchorElement);

  constructor(events: ToolbarEvents) {
    this.grammar.addEventListener("change", () => {
      events.moved({ grammar: this.grammar.value, language: "", category: "", text: "", rule: "" });
    });
    this.language.addEventListener("change", () => events.choseLanguage(this.language.value));
    this.category.addEventListener("change", () => events.moved({ category: this.category.value, rule: "" }));
    for (const view of views) {
      byId(`show-${view}`, HTMLElement).addEventListener("click", () => events.moved({ view, rule: "" }));
    }
  }

  show(grammars: string[], subject: Subject, shownView: string): void {
    const { info } = subject;
    const languages = info.languages.map((language) => language.name);
    fill(this.grammar, grammars, subject.grammar);
    fill(this.language, languages, subject.language, (language) => shortName(info, language));
    fill(this.category, categoriesOf(info), subject.category);
    byId("grammar-choice", HTMLElement).hidden = grammars.length < 2;

    document.title = `${info.name} · Grafter`;
    byId("title", HTMLElement).textContent = info.name;
    this.download.href = `${grammarAddress(subject.grammar)}?command=download`;
    this.download.download = subject.grammar;
    this.download.textContent = `Download ${subject.grammar}`;

    for (const view of views) {
      byId(`show-${view}`, HTMLElement).setAttribute("aria-pressed", String(view === shownView));
      byId(`${view}-view`, HTMLElement).hidden = view !== shownView;
    }
  }
}
