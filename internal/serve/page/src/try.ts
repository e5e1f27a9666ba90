// The view in which a sentence is tried.

import { Composer } from "./composer";
import { byId, plural } from "./dom";
import { InflectionPanel } from "./inflection";
import { Job } from "./job";
import { endsInsideAWord, type Judgement, judge, mostTrees, type Offer } from "./judge";
import { Readings } from "./readings";
import { ask, type Subject } from "./service";

export interface TryEvents {
  wrote(text: string): void;
  choseLanguage(language: string): void;
}

const literalNames: Record<string, string> = { Int: "a whole number", Float: "a decimal number", String: "any word" };

function verdictOf(judgement: Judgement, text: string): [kind: string, message: string] {
  const { trees, fault, offer } = judgement;
  const literals = judgement.literals.map((category) => literalNames[category]).join(" or ");
  if (trees.length > mostTrees) {
    return ["good", `Accepted, with more than ${mostTrees} trees.`];
  }
  if (trees.length > 0) {
    return ["good", `Accepted, with ${plural(trees.length, "tree")}.`];
  }
  if (fault !== "") {
    const hint = offer.words.length > 0 ? " The words below can." : "";
    return ["error", `${fault}${literals && `, but ${literals} can`}.${hint}`];
  }
  if (literals !== "") {
    return ["", `Not complete yet. You can type ${literals} here.`];
  }
  if (text.trim() !== "") {
    return ["", "Not complete yet."];
  }
  return ["", offer.words.length > 0 ? "Type a sentence, or click its words." : "This category has no sentence."];
}

export class TryView {
  private readonly verdict = byId("verdict", HTMLElement);
  /** All that reads or changes the text is one job, so that typing abandons it. */
  private readonly job = new Job(byId("composer", HTMLElement), (message) => this.fail(message));
  private readonly inflection = new InflectionPanel();
  private readonly composer: Composer;
  private readonly readings: Readings;
  private subject: Subject | null = null;

  constructor(private readonly events: TryEvents) {
    this.composer = new Composer({
      typed: () => this.rewrite(async () => this.composer.text),
      chose: (offer, word) => this.accept(offer, word),
    });
    this.readings = new Readings({
      choseLanguage: (language) => {
        events.choseLanguage(language);
        this.composer.focus(); // The button that had the focus is about to be drawn again.
      },
      choseWord: (language, phrase) => {
        this.inflection.showClicked({ language, tree: this.readings.chosen, phrase });
      },
    });
    byId("random", HTMLElement).addEventListener("click", () => {
      this.rewrite((subject, signal) => this.randomSentence(subject, signal));
    });
    byId("clear", HTMLElement).addEventListener("click", () => {
      this.rewrite(async () => "");
      this.composer.focus();
    });
    this.readings.clear();
  }

  show(subject: Subject, text: string): void {
    const isFirst = this.subject === null;
    this.subject = subject;
    this.composer.text = text;
    this.rewrite(async () => text);
    this.inflection.show(subject);
    if (isFirst) {
      this.composer.focus();
    }
  }

  /** Gives the sentence in another language, if it is whole. */
  translationTo(language: string): string | undefined {
    return this.readings.textIn(language);
  }

  /** The word goes in at once, so that the next keys come after it. Its space is taken back if it must go on. */
  private accept(offer: Offer, word: string): void {
    const head = offer.before + word;
    const text = `${head} ${offer.after}`;
    this.composer.text = text;
    this.events.wrote(text);
    this.rewrite(async (subject, signal) => {
      const goesOn = offer.after === "" && (await endsInsideAWord(subject, head, signal));
      return goesOn ? head : text;
    });
  }

  /** Puts a text in the box, and shows what the grammar makes of it. */
  private rewrite(write: (subject: Subject, signal: AbortSignal) => Promise<string>): void {
    const { subject } = this;
    if (subject === null) {
      return;
    }
    this.job.start(async (signal) => {
      const text = await write(subject, signal);
      signal.throwIfAborted();
      this.composer.text = text;
      this.events.wrote(text);

      const judgement = await judge(subject, text, signal);
      this.say(...verdictOf(judgement, text));
      this.readings.show(subject, judgement.trees, text);
      this.composer.show(judgement.offer);
    });
  }

  private async randomSentence(subject: Subject, signal: AbortSignal): Promise<string> {
    // A tree may need a form that does not exist, and a small grammar often gives the same again.
    const tries = 8;
    let found: string | undefined;
    for (let tried = 0; tried < tries && (found === undefined || found === this.composer.text); tried++) {
      const [sample] = await ask(subject.grammar, "random", { cat: subject.category, to: subject.language }, signal);
      const { texts } = sample.linearizations[0];
      if (texts.length > 0) {
        found = texts[Math.floor(Math.random() * texts.length)];
        this.readings.chosen = sample.tree;
      }
    }
    if (found === undefined) {
      throw new Error(`None of ${tries} random trees has a text in ${subject.language}.`);
    }
    return found;
  }

  private say(kind: string, message: string): void {
    this.verdict.className = kind;
    this.verdict.textContent = message;
  }

  private fail(message: string): void {
    this.say("error", message);
    this.readings.clear();
    this.composer.show(null);
  }
}
