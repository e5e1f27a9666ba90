// An inflection table, laid out as in a grammar book: the last parameter goes across, and the others go down.

import { directionOf } from "./direction";
import { html } from "./dom";
import type { Cell } from "./protocol";

const mostColumns = 6;

interface Row {
  heading: string;
  columns: string[];
  cells: Cell[];
}

/** Splits "s (AMod GPl) Nom" into "s (AMod GPl)" and "Nom". */
function splitLast(path: string): [string, string] {
  let depth = 0;
  for (let at = path.length - 1; at >= 0; at--) {
    depth += Number(")}".includes(path.charAt(at))) - Number("({".includes(path.charAt(at)));
    if (path[at] === " " && depth === 0) {
      return [path.slice(0, at), path.slice(at + 1)];
    }
  }
  return ["", path];
}

function rowsOf(cells: Cell[]): Row[] {
  const rows: Row[] = [];
  for (const cell of cells) {
    const [heading, column] = splitLast(cell.params);
    const last = rows.at(-1);
    if (last?.heading === heading) {
      last.columns.push(column);
      last.cells.push(cell);
    } else {
      rows.push({ heading, columns: [column], cells: [cell] });
    }
  }

  // Fields that have no parameter, and rows that would be too wide, are listed downwards.
  const standsAcross = (row: Row) => row.heading !== "" && row.cells.length > 1 && row.cells.length <= mostColumns;
  const alone = (cell: Cell): Row => ({ heading: cell.params, columns: [], cells: [cell] });
  return rows.flatMap((row) => (standsAcross(row) ? [row] : row.cells.map(alone)));
}

function drawCell(cell: Cell, isUsed: boolean): HTMLElement {
  if (cell.texts.length === 0) {
    return html("td", { class: "note", title: "This form does not exist." }, "—");
  }
  const text = cell.texts.map((variant) => variant || "[]").join(" / "); // That is GF's empty string.
  const form = html(isUsed ? "mark" : "span", { dir: directionOf(text) }, text);
  return html("td", {}, form);
}

/** Gives a table for each run of rows with the same columns. The forms of the used fields are marked. */
export function drawParadigm(cells: Cell[], used: string[]): HTMLElement[] {
  const tables: HTMLTableElement[] = [];
  let columns: string | null = null;
  for (const row of rowsOf(cells)) {
    if (row.columns.join("\n") !== columns) {
      columns = row.columns.join("\n");
      const headings = row.columns.map((column) => html("th", { scope: "col" }, column));
      const head = headings.length > 0 ? [html("tr", {}, html("td"), ...headings)] : [];
      tables.push(html("table", { class: "paradigm" }, ...head));
    }
    const forms = row.cells.map((cell) => drawCell(cell, used.includes(cell.params)));
    tables.at(-1)?.append(html("tr", {}, html("th", { scope: "row" }, row.heading), ...forms));
  }
  return tables;
}
