// A tree's text in each language, where each word can be asked for its inflection.

import { directionOf } from "./direction";
import { button, html } from "./dom";
import type { Bracket, Linearization, Phrase } from "./protocol";
import { rove } from "./roving";
import { codeOf, type Subject, shortName } from "./service";

export interface TranslationEvents {
  choseLanguage(language: string): void;
  choseWord(language: string, phrase: Phrase): void;
}

interface Leaf {
  token: string;
  /** A linref may put a token outside all phrases. */
  phrase: Phrase | null;
}

function leavesOf(brackets: Bracket[], phrase: Phrase | null): Leaf[] {
  return brackets.flatMap((b) => ("token" in b ? [{ token: b.token, phrase }] : leavesOf(b.children, b)));
}

/** Finds a token at the start of a text, where it may have been given capitals. */
function asWritten(token: string, text: string): string | undefined {
  const [first = "", ...rest] = token;
  const spellings = [token, first.toUpperCase() + rest.join(""), token.toUpperCase()];
  return spellings.find((spelling) => text.startsWith(spelling));
}

/** The text decides the spaces and the capitals, and the brackets only which parts of it are buttons. */
function drawSentence(linearization: Linearization, events: TranslationEvents): HTMLElement {
  const sentence = html("td", { class: "sentence", dir: directionOf(linearization.text) });
  const buttons: HTMLElement[] = [];
  let rest = linearization.text;
  for (const { token, phrase } of leavesOf(linearization.brackets, null)) {
    const trimmed = rest.trimStart();
    const written = asWritten(token, trimmed);
    if (written === undefined) {
      continue; // It is a mark, such as &+.
    }
    sentence.append(rest.slice(0, rest.length - trimmed.length));
    rest = trimmed.slice(written.length);
    if (phrase === null) {
      sentence.append(written);
      continue;
    }
    const word = drawWord(written, phrase, () => events.choseWord(linearization.to, phrase));
    buttons.push(word);
    sentence.append(word);
  }
  sentence.append(rest);
  rove(sentence, buttons);
  return sentence;
}

/** A real button would be a box of its own, and the letters of bound pieces would not join across it. */
function drawWord(written: string, phrase: Phrase, action: () => void): HTMLElement {
  const word = html("span", { role: "button", class: "word", title: `${phrase.fun} : ${phrase.cat}` }, written);
  word.addEventListener("click", action);
  word.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      action();
    }
  });
  return word;
}

export function drawTranslations(subject: Subject, all: Linearization[], events: TranslationEvents): HTMLElement {
  const rows = all.map((linearization) => {
    const language = linearization.to;
    const attributes = { title: `Write in ${language}`, "aria-pressed": String(language === subject.language) };
    const name = button(attributes, shortName(subject.info, language), () => events.choseLanguage(language));
    const sentence = linearization.missing
      ? html("td", { class: "note" }, "It needs a form that does not exist.")
      : drawSentence(linearization, events);
    sentence.lang = linearization.missing ? "en" : codeOf(subject.info, language);
    return html("tr", {}, html("th", { scope: "row" }, name), sentence);
  });
  return html("table", { class: "translations" }, html("tbody", {}, ...rows));
}
