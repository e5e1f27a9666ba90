// The trees of the sentence, and all that is shown of the chosen one.

import { directionOf } from "./direction";
import { byId, html, note } from "./dom";
import { Job } from "./job";
import { mostTrees } from "./judge";
import { Picture } from "./picture";
import type { Linearization } from "./protocol";
import { ask, type Subject } from "./service";
import { drawTranslations, type TranslationEvents } from "./translations";

/** Leaves out what may differ between two spellings of one variant. */
function lettersOf(text: string): string {
  return text
    .replace(/\s|&[+|]/g, "")
    .normalize()
    .toLowerCase();
}

export class Readings {
  private readonly list = byId("trees", HTMLElement);
  private readonly pictures = byId("pictures", HTMLElement);
  private readonly translations = byId("translations", HTMLElement);
  private readonly job = new Job(this.translations);
  private readonly arcs = new Picture("arcs");
  private readonly abstractTree = new Picture("abstract-tree");
  private readonly parseTree = new Picture("parse-tree");

  /** The tree that is shown, or the one to prefer when the next trees come. */
  chosen = "";
  private texts: Linearization[] = [];

  constructor(private readonly events: TranslationEvents) {}

  /** Gives the chosen tree's text, if there is one. */
  textIn(language: string): string | undefined {
    return this.texts.find((text) => text.to === language && !text.missing)?.text;
  }

  show(subject: Subject, trees: string[], typed: string): void {
    const shown = trees.slice(0, mostTrees);
    const chosen = shown.includes(this.chosen) ? this.chosen : shown[0];
    if (chosen === undefined) {
      this.clear();
      return;
    }

    const choices = shown.map((tree) => {
      const radio = html("input", { type: "radio", name: "tree" });
      radio.checked = tree === chosen;
      radio.hidden = shown.length === 1;
      radio.addEventListener("change", () => this.showTree(subject, tree, typed));
      return html("label", {}, radio, html("code", {}, tree));
    });
    this.list.replaceChildren(...choices);
    this.list.scrollTop = choices[shown.indexOf(chosen)]?.offsetTop ?? 0;
    this.showTree(subject, chosen, typed);
  }

  clear(): void {
    this.job.stop();
    this.texts = [];
    this.list.replaceChildren();
    this.translations.replaceChildren(note("A whole sentence gets its translations and its trees here."));
    this.pictures.hidden = true;
    for (const picture of [this.arcs, this.abstractTree, this.parseTree]) {
      picture.clear();
    }
  }

  private showTree(subject: Subject, tree: string, typed: string): void {
    const { grammar, language } = subject;
    this.chosen = tree;
    this.texts = [];
    this.job.start(async (signal) => {
      this.texts = await ask(grammar, "linearize", { tree }, signal);
      this.translations.replaceChildren(drawTranslations(subject, this.texts, this.events));
      if (lettersOf(this.textIn(language) ?? "") !== lettersOf(typed)) {
        this.translations.append(note("You wrote another variant. These texts and the pictures have the first."));
      }
    });

    const direction = directionOf(typed);
    this.pictures.hidden = false;
    this.arcs.show(grammar, { command: "deptree", to: language, tree }, direction);
    this.abstractTree.show(grammar, { command: "abstrtree", tree }, "ltr");
    this.parseTree.show(grammar, { command: "parsetree", from: language, nofun: "true", tree }, direction);
  }
}
