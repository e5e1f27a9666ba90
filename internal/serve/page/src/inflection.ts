// The panel that shows the inflection of a word: one that was clicked in a sentence, or any that is looked up.

import { byId, html, note, plural } from "./dom";
import { Job } from "./job";
import { drawParadigm } from "./paradigm";
import type { Phrase } from "./protocol";
import { ask, type Subject, shortName } from "./service";

const mostEntries = 8;

/** A clicked word is known by its phrase in a tree. */
interface Clicked {
  language: string;
  tree: string;
  phrase: Phrase;
}

export class InflectionPanel {
  private readonly input = byId("lookup", HTMLInputElement);
  private readonly region = byId("inflection", HTMLElement);
  private readonly job = new Job(this.region);
  private subject: Subject | null = null;
  private clicked: Clicked | null = null;

  constructor() {
    this.input.addEventListener("input", () => {
      this.clicked = null;
      this.refresh();
    });
  }

  show(subject: Subject): void {
    const hasLanguage = subject.info.languages.some((known) => known.name === this.clicked?.language);
    if (subject.grammar !== this.subject?.grammar || !hasLanguage) {
      this.clicked = null;
    }
    this.subject = subject;
    this.input.placeholder = `Look up a word in ${shortName(subject.info, subject.language)}`;
    this.refresh();
  }

  showClicked(clicked: Clicked): void {
    this.input.value = "";
    this.clicked = clicked;
    this.refresh();
    this.region.scrollIntoView({ block: "nearest" });
  }

  private refresh(): void {
    const { subject, clicked } = this;
    const word = this.input.value.trim();
    if (subject === null || (clicked === null && word === "")) {
      this.job.stop();
      this.region.replaceChildren(note("Click a word in a translation, or look one up."));
      return;
    }
    this.job.start(async (signal) => {
      const entries = clicked ? await drawClicked(subject, clicked, signal) : await drawLookup(subject, word, signal);
      this.region.replaceChildren(...entries);
    });
  }
}

function heading(title: string, subject: Subject, language: string): HTMLElement {
  const name = html("span", { class: "note" }, shortName(subject.info, language));
  return html("h3", {}, html("code", {}, title), " ", name);
}

/** A word that has no function of its own, such as a copula, gets the table of its whole phrase. */
async function drawClicked(subject: Subject, clicked: Clicked, signal: AbortSignal): Promise<HTMLElement[]> {
  const { language, tree, phrase } = clicked;
  const parameters = { to: language, tree, fid: String(phrase.fid) };
  const [answer] = await ask(subject.grammar, "linearizeTable", parameters, signal);
  const used = answer.table[phrase.index]?.params ?? "";
  return [heading(`${answer.tree} : ${phrase.cat}`, subject, language), ...drawParadigm(answer.table, [used])];
}

async function drawLookup(subject: Subject, word: string, signal: AbortSignal): Promise<HTMLElement[]> {
  const analyses = await ask(subject.grammar, "lookupmorpho", { from: subject.language, input: word }, signal);
  const lemmas = [...new Set(analyses.map((analysis) => analysis.lemma))];
  if (lemmas.length === 0) {
    return [note(`${subject.language} has no such word.`)];
  }

  const entries = lemmas.slice(0, mostEntries).map((lemma) => {
    const used = analyses.filter((analysis) => analysis.lemma === lemma).map((analysis) => analysis.analysis);
    return drawEntry(subject, lemma, used, signal);
  });
  const drawn = (await Promise.all(entries)).flat();
  const others = lemmas.slice(mostEntries);
  if (others.length > 0) {
    drawn.push(note(`It is also in ${plural(others.length, "other function")}: ${others.join(", ")}.`));
  }
  return drawn;
}

async function drawEntry(subject: Subject, lemma: string, used: string[], signal: AbortSignal): Promise<HTMLElement[]> {
  const { def } = await ask(subject.grammar, "browse", { id: lemma, format: "json" }, signal);
  const [declaration = ""] = def.replace(/^fun /, "").split("\n");
  const title = heading(declaration, subject, subject.language);
  if (declaration.slice(lemma.length).includes("->")) {
    return [title, note("This function puts the word among its arguments. Click it in a sentence to see its forms.")];
  }
  const [answer] = await ask(subject.grammar, "linearizeTable", { to: subject.language, tree: lemma }, signal);
  return [title, ...drawParadigm(answer.table, used)];
}
