// What the grammar makes of a text that is being typed: its trees, or else why it has none, and how it may go on.

import type { Parse } from "./protocol";
import { ask, type Subject } from "./service";

export const mostTrees = 20;
export const mostWords = 200;

/** Some words, any of which may stand between two pieces of the text. */
export interface Offer {
  before: string;
  /** There is one more than mostWords if some are left out. */
  words: string[];
  after: string;
  /** The part of a word that has been typed. */
  begun: string;
}

export interface Judgement {
  /** There is one more than mostTrees if some are left out. */
  trees: string[];
  /** Why the text is wrong, or "" if it may yet become a sentence. */
  fault: string;
  /** The categories of the literals that may come next. */
  literals: string[];
  offer: Offer;
}

async function offerAt(subject: Subject, text: string, signal: AbortSignal): Promise<Offer> {
  const parameters = { from: subject.language, cat: subject.category, input: text, limit: String(mostWords + 1) };
  const [answer] = await ask(subject.grammar, "complete", parameters, signal);
  const before = text.slice(0, text.length - answer.text.length);
  return { before, words: answer.completions, after: "", begun: answer.text };
}

/** If the last word can only be itself, this offers the ones after it. */
async function offerAtEnd(subject: Subject, text: string, signal: AbortSignal): Promise<Offer> {
  const offer = await offerAt(subject, text, signal);
  const isWhole = offer.begun !== "" && offer.words.every((word) => word === offer.begun);
  return isWhole ? offerAt(subject, `${text} `, signal) : offer;
}

async function parse(subject: Subject, text: string, signal: AbortSignal): Promise<Parse> {
  const parameters = { from: subject.language, cat: subject.category, input: text, limit: String(mostTrees + 1) };
  const [answer] = await ask(subject.grammar, "parse", parameters, signal);
  return answer;
}

export async function judge(subject: Subject, text: string, signal: AbortSignal): Promise<Judgement> {
  const [parsed, offer] = await Promise.all([parse(subject, text, signal), offerAtEnd(subject, text, signal)]);
  const judgement = {
    trees: parsed.trees ?? [],
    fault: parsed.typeErrors?.[0]?.msg ?? "",
    literals: parsed.literals ?? [],
    offer,
  };
  // A word that is only begun is no fault yet.
  if (parsed.parseFailed === undefined || offer.words.length > 0) {
    return judgement;
  }

  const words = [...text.matchAll(/\S+/g)];
  const wrong = words[Math.min(parsed.parseFailed, words.length) - 1];
  if (wrong === undefined) {
    return judgement;
  }
  const instead = await offerAt(subject, text.slice(0, wrong.index), signal);
  instead.after = text.slice(wrong.index + wrong[0].length).trimStart();
  // The isolates keep a word that is written from the right from moving the rest of the message.
  const fault = `“\u2068${wrong[0]}\u2069” cannot come here`;
  return { ...judgement, fault, offer: instead };
}

/** Tells of a text that ends in the mere beginning of a word, as an offer of numbers may have. */
export async function endsInsideAWord(subject: Subject, text: string, signal: AbortSignal): Promise<boolean> {
  const [parsed, longer] = await Promise.all([parse(subject, `${text} `, signal), offerAt(subject, text, signal)]);
  return parsed.parseFailed !== undefined && longer.words.length > 0;
}
