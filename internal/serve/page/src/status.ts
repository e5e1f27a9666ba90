// What the top of the page says of the server and of the sources.

import { drawDiagnostic } from "./diagnostics";
import { byId, html, plural } from "./dom";
import type { ServerState } from "./protocol";

const status = byId("status", HTMLElement);
const banner = byId("banner", HTMLElement);
const panel = byId("diagnostics", HTMLDetailsElement);
const summary = byId("diagnostics-summary", HTMLElement);
const list = byId("diagnostics-list", HTMLElement);

let wasBroken = false;

function say(kind: string, label: string, warning: string): void {
  status.className = kind;
  status.textContent = label;
  // A screen reader would say the same warning again.
  if (banner.textContent !== warning) {
    banner.textContent = warning;
  }
  banner.hidden = warning === "";
}

function warningOf(state: ServerState, grammar: string): string {
  const shown = state.grammars.find((known) => known.name === grammar);
  if (!state.broken) {
    return "";
  }
  if (shown === undefined) {
    return "There is no grammar to try until the errors are mended.";
  }
  if (shown.stale) {
    return "The grammar has errors. You are trying the last good one.";
  }
  return "Some files have errors, and are left out of what you are trying.";
}

export function showStatus(state: ServerState | null, grammar: string): void {
  if (state === null) {
    say("error", "No server", "The server does not answer. The page goes on when it is back.");
    return;
  }
  const warning = warningOf(state, grammar);
  if (state.building) {
    say("busy", "Compiling…", warning);
  } else if (state.broken) {
    say("error", "Errors", warning);
  } else {
    say("good", "Up to date", warning);
  }
  showDiagnostics(state);
}

function showDiagnostics(state: ServerState): void {
  const severities = [...state.errors.map(() => "error"), ...state.diagnostics.map((d) => d.severity)];
  const counts = [...new Set(severities)].map((name) => plural(severities.filter((s) => s === name).length, name));
  if (state.more > 0) {
    counts.push(`${state.more} more, which grafter check lists`);
  }
  summary.textContent = counts.join(", ");
  list.replaceChildren(
    ...state.errors.map((message) => html("li", { class: "diagnostic error message" }, message)),
    ...state.diagnostics.map(drawDiagnostic),
  );
  panel.hidden = severities.length === 0;

  // Errors open the list, and their end closes it. In between it is the user's to open and close.
  if (state.broken !== wasBroken) {
    panel.open = state.broken;
    wasBroken = state.broken;
  }
}
