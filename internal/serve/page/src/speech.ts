// The view of the speech grammar.

import { showCounts } from "./counts";
import { drawDiagnostic } from "./diagnostics";
import { byId, html, note, plural, problem } from "./dom";
import { Job } from "./job";
import type { SpeechGrammar } from "./protocol";
import { type RuleEvents, RuleList } from "./rules";
import { ask, type Subject } from "./service";

function verdictOf(grammar: SpeechGrammar): [kind: string, name: string, meaning: string] {
  const more = "It may accept sentences that the GF grammar does not have.";
  const fewer = "It lacks the sentences that the warnings name.";
  if (grammar.failed) {
    return ["error", "Not built", "This language has no speech grammar from this category."];
  }
  if (grammar.overgenerates) {
    return ["warning", "Overgenerates", grammar.incomplete ? `${more} ${fewer}` : more];
  }
  if (grammar.incomplete) {
    return ["warning", "Incomplete", fewer];
  }
  return ["good", "Equivalent", "It accepts the sentences of the GF grammar, and no others."];
}

function drawVerdict(grammar: SpeechGrammar): HTMLElement[] {
  const [kind, name, meaning] = verdictOf(grammar);
  const size = grammar.failed ? "" : `${plural(grammar.size, "rule")} in ${plural(grammar.rules.length, "diagram")}.`;
  const badge = html("span", { class: `badge ${kind}` }, name);
  return [
    html("p", {}, badge, " ", html("b", {}, size), " ", meaning),
    html("ul", { class: "diagnostics" }, ...grammar.diagnostics.map(drawDiagnostic)),
  ];
}

export class SpeechView {
  private readonly verdict = byId("speech-verdict", HTMLElement);
  private readonly counts = byId("counts", HTMLElement);
  private readonly rulesJob = new Job(this.verdict, (message) => this.fail(message));
  private readonly countsJob = new Job(this.counts);
  private readonly rules: RuleList;

  private subject: Subject | null = null;
  private rule = "";

  constructor(events: RuleEvents) {
    this.rules = new RuleList(events);
  }

  show(subject: Subject, rule: string): void {
    const previous = this.subject;
    this.subject = subject;
    this.rule = rule;
    if (subject === previous) {
      this.rules.reveal(rule);
      return;
    }

    // After a save the old diagrams stay until the new ones come, and the page stays where it was scrolled to.
    const { grammar, language, category } = subject;
    const isSave = previous?.grammar === grammar && previous.language === language && previous.category === category;
    if (!isSave) {
      this.verdict.replaceChildren(note("Building the speech grammar…"));
      this.rules.show([]);
      this.counts.replaceChildren();
    }
    this.rulesJob.start(async (signal) => {
      const speech = await ask(grammar, "speech", { from: language, cat: category }, signal);
      this.verdict.replaceChildren(...drawVerdict(speech));
      this.rules.show(speech.rules);
      if (!isSave) {
        this.rules.reveal(this.rule);
      }
    });
    this.countsJob.start(async (signal) => {
      showCounts(this.counts, await ask(grammar, "rulecounts", { from: language }, signal));
    });
  }

  private fail(message: string): void {
    this.verdict.replaceChildren(problem(message));
    this.rules.show([]);
    this.subject = null; // Coming back to the view tries again.
  }
}
