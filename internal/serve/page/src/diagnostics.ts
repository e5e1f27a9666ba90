// Diagnostics, laid out as on the terminal.

import { html } from "./dom";
import type { Diagnostic, Location } from "./protocol";

function placeOf(at: Location): HTMLElement {
  return html("span", { class: "place" }, `${at.file}:${at.line}:${at.column}`);
}

export function drawDiagnostic(diagnostic: Diagnostic): HTMLElement {
  const label = html("span", { class: "severity" }, `${diagnostic.severity}[${diagnostic.code}]`);
  const item = html(
    "li",
    { class: `diagnostic ${diagnostic.severity}` },
    html("div", {}, label, " ", placeOf(diagnostic)),
    html("div", { class: "message" }, diagnostic.message),
  );

  const { before, marked, after } = diagnostic.excerpt;
  if ((before + marked + after).trim() !== "") {
    const number = html("span", { class: "line-number" }, String(diagnostic.line));
    // An empty place, such as the end of a line, still gets a mark.
    item.append(html("pre", {}, number, before, html("mark", {}, marked || " "), after));
  }
  for (const related of diagnostic.related) {
    item.append(html("div", { class: "related" }, placeOf(related), " ", related.message));
  }
  return item;
}
