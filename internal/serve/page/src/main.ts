// The page of grafter serve. This file joins the server's state and the user's place into the subject of the views.
//
// Run "npm run build" after a change here, and commit static/page.js with it.

import { byId, problem } from "./dom";
import { Job } from "./job";
import { followServer } from "./live";
import { addressOf, type Place, readPlace, writePlace } from "./place";
import type { GrammarInfo, ServerState } from "./protocol";
import { ask, type Subject } from "./service";
import { SpeechView } from "./speech";
import { showStatus } from "./status";
import { categoriesOf, Toolbar } from "./toolbar";
import { TryView } from "./try";

let place = readPlace();
let state: ServerState | null = null;
let subject: Subject | null = null;

const workspace = byId("workspace", HTMLElement);
const failure = byId("failure", HTMLElement);
const job = new Job(workspace, (message) => {
  workspace.hidden = true;
  failure.replaceChildren(problem(message));
});

const toolbar = new Toolbar({ moved, choseLanguage });
const tryView = new TryView({ wrote, choseLanguage });
const speechView = new SpeechView({
  addressOf: (rule) => addressOf({ ...place, rule }),
  choseRule: (rule) => moved({ rule }),
});

function moved(changes: Partial<Place>): void {
  place = { ...place, ...changes };
  writePlace(place, true);
  refresh(true);
}

function wrote(text: string): void {
  place = { ...place, text };
  writePlace(place, false);
}

function choseLanguage(language: string): void {
  moved({ language, text: tryView.translationTo(language) ?? place.text, rule: "" });
}

/** Gives the first of some wishes that can be met. A save may have taken away what the place names. */
function choose(available: string[], ...wishes: string[]): string {
  return wishes.find((wish) => available.includes(wish)) ?? available[0] ?? "";
}

/** Gives the same object while nothing changes, by which the views know that they have nothing to do. */
function subjectOf(grammar: string, revision: string, info: GrammarInfo): Subject {
  const languages = info.languages.map((known) => known.name);
  const language = choose(languages, place.language, info.userLanguage);
  const category = choose(categoriesOf(info), place.category, info.startcat);
  if (subject?.info === info && subject.language === language && subject.category === category) {
    return subject;
  }
  return { grammar, revision, info, language, category };
}

function refresh(hasMoved: boolean): void {
  const served = state?.grammars ?? [];
  const entry = served.find((known) => known.name === place.grammar) ?? served[0];
  showStatus(state, entry?.name ?? "");
  if (state === null) {
    subject = null; // Answers may have been lost, so all is asked again when the server is back.
    return;
  }
  if (entry === undefined) {
    job.stop();
    subject = null;
    workspace.hidden = true;
    return;
  }

  job.start(async (signal) => {
    const previous = subject;
    const isKnown = previous?.grammar === entry.name && previous.revision === entry.revision;
    const info = isKnown ? previous.info : await ask(entry.name, "grammar", {}, signal);
    if (info.languages.length === 0) {
      throw new Error(`${entry.name} has no language.`);
    }
    subject = subjectOf(entry.name, entry.revision, info);

    const view = place.view === "speech" ? "speech" : "try";
    const names = served.map((known) => known.name);
    toolbar.show(names, subject, view);
    failure.replaceChildren();
    workspace.hidden = false;
    if (subject === previous && !hasMoved) {
      return;
    }
    if (view === "speech") {
      speechView.show(subject, place.rule);
    } else {
      tryView.show(subject, place.text);
    }
  });
}

addEventListener("popstate", () => {
  place = readPlace();
  refresh(true);
});

void followServer((next) => {
  state = next;
  refresh(false);
});
