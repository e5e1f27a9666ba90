// The functions by their number of rules.

import { button, html, plural } from "./dom";
import type { RuleCount } from "./protocol";

const firstRows = 20;
const moreRows = 200;

function drawRow(count: RuleCount, most: number): HTMLElement {
  const place = count.line > 0 ? `${count.file}:${count.line}` : count.file;
  const expanded = (count.estimate ? "≈ " : "") + BigInt(count.expanded).toLocaleString("en");
  const bar = html("td", { class: "bar" }, expanded);
  bar.style.setProperty("--share", `${(100 * Number(count.expanded)) / most}%`);
  return html(
    "tr",
    {},
    html("th", { scope: "row", title: place }, count.fun),
    html("td", {}, count.rules < 0 ? "too many" : count.rules.toLocaleString("en")),
    bar,
  );
}

export function showCounts(region: HTMLElement, counts: RuleCount[], rows = firstRows): void {
  const most = Math.max(1, Number(counts[0]?.expanded ?? 0));
  const head = html(
    "tr",
    {},
    html("th", { scope: "col" }, "Function"),
    html("th", { scope: "col", title: "In the unification grammar, before unfolding" }, "Rules"),
    html("th", { scope: "col", title: "With parameters and variants multiplied out" }, "Expanded"),
  );
  const body = counts.slice(0, rows).map((count) => drawRow(count, most));
  region.replaceChildren(html("table", { class: "counts" }, html("thead", {}, head), html("tbody", {}, ...body)));

  if (rows < counts.length) {
    const showMore = () => {
      showCounts(region, counts, rows + moreRows);
      region.focus({ preventScroll: true });
    };
    region.append(button({ class: "more" }, plural(counts.length - rows, "more function"), showMore));
  }
}
