// src/dom.ts
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}
function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}
function button(attributes, label, action) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${type.name} called ${id}`);
  }
  return element;
}
function note(text) {
  return html("p", { class: "note" }, text);
}
function problem(message) {
  return html("p", { class: "problem" }, message);
}
function plural(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

// src/job.ts
var Job = class {
  /** A failure is shown in the region, unless something else is to be done with it. */
  constructor(region, fail = (message) => region.replaceChildren(problem(message))) {
    this.region = region;
    this.fail = fail;
  }
  region;
  fail;
  running = new AbortController();
  start(work) {
    this.stop();
    const { signal } = this.running;
    this.region.setAttribute("aria-busy", "true");
    work(signal).catch((error) => {
      if (!signal.aborted) {
        this.fail(error instanceof Error ? error.message : String(error));
      }
    }).finally(() => {
      if (!signal.aborted) {
        this.region.removeAttribute("aria-busy");
      }
    });
  }
  stop() {
    this.running.abort();
    this.running = new AbortController();
    this.region.removeAttribute("aria-busy");
  }
};

// src/live.ts
var retryMilliseconds = 1e3;
function nextVisibilityChange() {
  return new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
}
async function followServer(changed) {
  let waiting = new AbortController();
  document.addEventListener("visibilitychange", () => waiting.abort());
  let revision = "";
  for (; ; ) {
    if (document.hidden && revision !== "") {
      await nextVisibilityChange();
    }
    waiting = new AbortController();
    const state2 = await stateAfter(revision, waiting.signal);
    if (state2 === null && !waiting.signal.aborted) {
      revision = "";
      changed(null);
      await new Promise((resolve) => setTimeout(resolve, retryMilliseconds));
    } else if (state2 !== null && state2.revision !== revision) {
      revision = state2.revision;
      changed(state2);
    }
  }
}
async function stateAfter(revision, signal) {
  try {
    const response = await fetch(`state?after=${revision}`, { signal });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

// src/place.ts
function readPlace() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (name) => fields.get(name) ?? "";
  return {
    view: field("view"),
    grammar: field("grammar"),
    language: field("language"),
    category: field("category"),
    text: field("text"),
    rule: field("rule")
  };
}
function addressOf(place2) {
  const given = Object.entries(place2).filter(([, value]) => value !== "");
  return `#${new URLSearchParams(given)}`;
}
function writePlace(place2, isStep) {
  try {
    history[isStep ? "pushState" : "replaceState"](null, "", addressOf(place2));
  } catch {
  }
}

// src/service.ts
function grammarAddress(grammar) {
  return `grammars/${encodeURIComponent(grammar)}`;
}
async function post(grammar, parameters, signal) {
  const body = new URLSearchParams(parameters);
  const response = await fetch(grammarAddress(grammar), { method: "POST", body, signal });
  if (!response.ok) {
    throw new Error((await response.text()).trim());
  }
  return response;
}
async function ask(grammar, command, parameters, signal) {
  const response = await post(grammar, { command, ...parameters }, signal);
  const answer = await response.json();
  signal.throwIfAborted();
  return answer;
}
async function askForPicture(grammar, parameters, signal) {
  const response = await post(grammar, { format: "svg", ...parameters }, signal);
  const picture = await response.text();
  signal.throwIfAborted();
  return picture;
}
function shortName(info, language) {
  const suffix = language.startsWith(info.name) ? language.slice(info.name.length) : "";
  return suffix || language;
}
function codeOf(info, language) {
  return info.languages.find((known) => known.name === language)?.languageCode ?? "";
}

// src/counts.ts
var firstRows = 20;
var moreRows = 200;
function drawRow(count, most) {
  const place2 = count.line > 0 ? `${count.file}:${count.line}` : count.file;
  const expanded = (count.estimate ? "\u2248 " : "") + BigInt(count.expanded).toLocaleString("en");
  const bar = html("td", { class: "bar" }, expanded);
  bar.style.setProperty("--share", `${100 * Number(count.expanded) / most}%`);
  return html(
    "tr",
    {},
    html("th", { scope: "row", title: place2 }, count.fun),
    html("td", {}, count.rules < 0 ? "too many" : count.rules.toLocaleString("en")),
    bar
  );
}
function showCounts(region, counts, rows = firstRows) {
  const most = Math.max(1, Number(counts[0]?.expanded ?? 0));
  const head = html(
    "tr",
    {},
    html("th", { scope: "col" }, "Function"),
    html("th", { scope: "col", title: "In the unification grammar, before unfolding" }, "Rules"),
    html("th", { scope: "col", title: "With parameters and variants multiplied out" }, "Expanded")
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

// src/diagnostics.ts
function placeOf(at) {
  return html("span", { class: "place" }, `${at.file}:${at.line}:${at.column}`);
}
function drawDiagnostic(diagnostic) {
  const label = html("span", { class: "severity" }, `${diagnostic.severity}[${diagnostic.code}]`);
  const item = html(
    "li",
    { class: `diagnostic ${diagnostic.severity}` },
    html("div", {}, label, " ", placeOf(diagnostic)),
    html("div", { class: "message" }, diagnostic.message)
  );
  const { before, marked, after } = diagnostic.excerpt;
  if ((before + marked + after).trim() !== "") {
    const number = html("span", { class: "line-number" }, String(diagnostic.line));
    item.append(html("pre", {}, number, before, html("mark", {}, marked || " "), after));
  }
  for (const related of diagnostic.related) {
    item.append(html("div", { class: "related" }, placeOf(related), " ", related.message));
  }
  return item;
}

// src/direction.ts
var scripts = ["Arabic", "Hebrew", "Syriac", "Thaana", "Nko", "Adlam", "Samaritan", "Mandaic", "Hanifi_Rohingya"];
var rightToLeft = new RegExp(`[${scripts.map((script) => `\\p{Script=${script}}`).join("")}]`, "gu");
function directionOf(text) {
  const letters = text.match(/\p{Letter}/gu)?.join("") ?? "";
  const fromTheRight = letters.match(rightToLeft)?.length ?? 0;
  return 2 * fromTheRight > letters.length ? "rtl" : "ltr";
}

// src/tracks.ts
var radius = 8;
var gapAcross = 12;
var gapDown = 8;
var boxHeight = 26;
function rail(path) {
  return svg("path", { d: path });
}
var straight = { width: 0, above: 0, below: 0, draw: () => [] };
function station(text, textWidth, rounding, wrapper) {
  const padding = 10;
  const width = Math.ceil(textWidth) + 2 * padding;
  const half = boxHeight / 2;
  const draw = (x, y) => {
    const box = svg("rect", { x, y: y - half, width, height: boxHeight, rx: rounding });
    wrapper.replaceChildren(box, svg("text", { x: x + width / 2, y }, text));
    return [wrapper];
  };
  return { width, above: half, below: half, draw };
}
function series(tracks) {
  const width = tracks.reduce((sum, track) => sum + track.width + gapAcross, 0) - gapAcross;
  const draw = (x, y) => {
    const drawn = [];
    let left = x;
    for (const track of tracks) {
      if (left > x) {
        drawn.push(rail(`M${left - gapAcross} ${y}h${gapAcross}`));
      }
      drawn.push(...track.draw(left, y));
      left += track.width + gapAcross;
    }
    return drawn;
  };
  return {
    width: Math.max(width, 0),
    above: Math.max(0, ...tracks.map((track) => track.above)),
    below: Math.max(0, ...tracks.map((track) => track.below)),
    draw
  };
}
function bend(x, y, side, drop) {
  const across = side * radius;
  const down = Math.sign(drop) * radius;
  if (drop === 0) {
    return `M${x} ${y}h${2 * across}`;
  }
  return `M${x} ${y}q${across} 0 ${across} ${down}v${drop - 2 * down}q0 ${down} ${across} ${down}`;
}
function parallel(tracks, main) {
  const inner = tracks.reduce((widest, track) => Math.max(widest, track.width), 0);
  const width = inner + 4 * radius;
  let level = 0;
  const levels = tracks.map((track, place2) => {
    const previous = tracks[place2 - 1];
    level += previous ? Math.max(2 * radius, previous.below + gapDown + track.above) : 0;
    return level;
  });
  const mainLevel = levels[main] ?? 0;
  const draw = (x, y) => tracks.flatMap((track, place2) => {
    const drop = (levels[place2] ?? 0) - mainLevel;
    const entry = rail(bend(x, y, 1, drop));
    const exit = rail(`${bend(x + width, y, -1, drop)}h${track.width - inner}`);
    return [entry, exit, ...track.draw(x + 2 * radius, y + drop)];
  });
  return {
    width,
    above: mainLevel + (tracks[0]?.above ?? 0),
    below: level - mainLevel + (tracks.at(-1)?.below ?? 0),
    draw
  };
}
function diagram(track) {
  const margin = 8;
  const lead = 16;
  const y = margin + track.above;
  const end = margin + lead + track.width;
  const width = end + lead + margin;
  const height = y + track.below + margin;
  const picture = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    rail(`M${margin} ${y}h${lead}M${end} ${y}h${lead}m0 -6v12`),
    svg("circle", { cx: margin, cy: y, r: 4 })
  );
  for (const element of track.draw(margin + lead, y)) {
    picture.append(element);
  }
  return picture;
}

// src/railroad.ts
var firstAlternatives = 12;
var moreAlternatives = 200;
var fonts = { words: "14px system-ui, sans-serif", reference: "13px ui-monospace, monospace" };
var ruler = document.createElement("canvas").getContext("2d");
function measure(text, font) {
  if (ruler === null) {
    return 9 * text.length;
  }
  ruler.font = font;
  return ruler.measureText(text).width;
}
function leavesOf(part) {
  return "text" in part ? [part] : (part.parts ?? []).flatMap(leavesOf);
}
function hasWords(part, sought) {
  return sought !== "" && leavesOf(part).some((leaf) => leaf.kind === "words" && leaf.text.toLowerCase().includes(sought));
}
var Railroad = class {
  constructor(region, body, options) {
    this.region = region;
    this.body = body;
    this.options = options;
  }
  region;
  body;
  options;
  /** How many alternatives are shown of each choice that has been opened. */
  opened = /* @__PURE__ */ new Map();
  draw() {
    this.region.replaceChildren(diagram(this.trackOf(this.body)));
  }
  trackOf(part) {
    switch (part.kind) {
      case "words": {
        const wrapper = svg("g", { class: hasWords(part, this.options.sought) ? "words found" : "words" });
        return station(part.text, measure(part.text, fonts.words), 13, wrapper);
      }
      case "reference": {
        const link = svg("a", { class: "reference" });
        this.options.link(link, part.text);
        return station(part.text, measure(part.text, fonts.reference), 3, link);
      }
      case "sequence":
        return series(this.tracksOf(part.parts));
      case "optional":
        return parallel([straight, series(this.tracksOf(part.parts))], 1);
      case "choice":
        return this.choiceOf(part, part.parts ?? []);
    }
  }
  tracksOf(parts = []) {
    return parts.map((part) => this.trackOf(part));
  }
  choiceOf(choice, alternatives) {
    if (alternatives.length === 0) {
      return remark("nothing gets through", svg("g"));
    }
    const count = this.opened.get(choice) ?? firstAlternatives;
    const isFound = (alternative) => hasWords(alternative, this.options.sought);
    const shown = [...alternatives.slice(0, count), ...alternatives.slice(count).filter(isFound).slice(0, count)];
    const tracks = this.tracksOf(shown);
    const left = alternatives.length - shown.length;
    if (left > 0) {
      tracks.push(remark(`${left} more\u2026`, this.opener(choice, count + moreAlternatives)));
    }
    return parallel(tracks, 0);
  }
  opener(choice, count) {
    const link = svg("a", { href: "#", role: "button" });
    link.addEventListener("click", (event) => {
      event.preventDefault();
      this.opened.set(choice, count);
      this.draw();
      this.region.focus({ preventScroll: true });
    });
    return link;
  }
};
function remark(text, wrapper) {
  wrapper.classList.add("remark");
  return station(text, measure(text, fonts.words), 3, wrapper);
}

// src/rules.ts
var pageSize = 40;
var mostUsers = 12;
var RuleList = class {
  constructor(events) {
    this.events = events;
    this.search.addEventListener("input", () => this.drawRange(0, pageSize));
  }
  events;
  region = byId("rules", HTMLElement);
  search = byId("find-rule", HTMLInputElement);
  rules = [];
  /** The rules that refer to each. */
  users = /* @__PURE__ */ new Map();
  direction = "ltr";
  /** The rules that are drawn, as places among those that match the search. */
  from = 0;
  to = pageSize;
  cards = /* @__PURE__ */ new Map();
  show(rules) {
    this.rules = rules;
    this.users = new Map(rules.map((rule) => [rule.name, []]));
    const words = [];
    for (const rule of rules) {
      for (const leaf of leavesOf(rule.body)) {
        const users = this.users.get(leaf.text);
        if (leaf.kind === "words") {
          words.push(leaf.text);
        } else if (users?.at(-1) !== rule.name) {
          users?.push(rule.name);
        }
      }
    }
    this.direction = directionOf(words.join(" "));
    const isPastEnd = this.from >= this.matching().length;
    this.drawRange(isPastEnd ? 0 : this.from, isPastEnd ? pageSize : this.to);
  }
  /** Brings a rule into sight, and gives it the focus. */
  reveal(name) {
    const place2 = this.rules.findIndex((rule) => rule.name === name);
    if (place2 >= 0 && !this.cards.has(name)) {
      this.search.value = "";
      const from = place2 - place2 % pageSize;
      this.drawRange(from, from + pageSize);
    }
    this.cards.get(name)?.focus({ preventScroll: true });
    this.cards.get(name)?.scrollIntoView({ block: "start" });
  }
  get sought() {
    return this.search.value.trim().toLowerCase();
  }
  matching() {
    const { sought } = this;
    return this.rules.filter((rule) => rule.name.toLowerCase().includes(sought) || hasWords(rule.body, sought));
  }
  drawRange(from, to) {
    this.from = from;
    this.to = to;
    const matching = this.matching();
    this.cards = new Map(matching.slice(from, to).map((rule) => [rule.name, this.drawRule(rule)]));
    this.region.replaceChildren(...this.cards.values());
    const extend = (label, newFrom, newTo, next) => button({ class: "more" }, label, () => {
      this.drawRange(newFrom, newTo);
      this.reveal(next?.name ?? "");
    });
    if (from > 0) {
      const label = plural(from, "earlier diagram");
      this.region.prepend(extend(label, Math.max(0, from - pageSize), to, matching[from - 1]));
    }
    if (to < matching.length) {
      this.region.append(extend(plural(matching.length - to, "more diagram"), from, to + pageSize, matching[to]));
    }
    if (matching.length === 0 && this.rules.length > 0) {
      this.region.append(note("No rule has that in its name or its words."));
    }
  }
  link(element, rule) {
    element.setAttribute("href", this.events.addressOf(rule));
    element.addEventListener("click", (event) => {
      const opensElsewhere = event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey);
      if (!opensElsewhere) {
        event.preventDefault();
        this.events.choseRule(rule);
      }
    });
  }
  drawRule(rule) {
    const region = html("div", { class: "railroad", dir: this.direction, tabindex: -1 });
    const options = { link: (element, name) => this.link(element, name), sought: this.sought };
    new Railroad(region, rule.body, options).draw();
    const heading2 = html(
      "div",
      { class: `rule-heading ${this.direction}` },
      html("h3", {}, rule.name),
      this.drawUsers(rule)
    );
    return html("section", { class: "rule", tabindex: -1, "aria-label": rule.name }, heading2, region);
  }
  drawUsers(rule) {
    const users = this.users.get(rule.name) ?? [];
    const line = html("span", { class: "note" }, users.length === 0 ? "where a sentence starts" : "used in ");
    for (const [place2, user] of users.slice(0, mostUsers).entries()) {
      const anchor = html("a", {}, user);
      this.link(anchor, user);
      line.append(place2 === 0 ? "" : ", ", anchor);
    }
    if (users.length > mostUsers) {
      line.append(` and ${users.length - mostUsers} more`);
    }
    return line;
  }
};

// src/speech.ts
function verdictOf(grammar) {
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
function drawVerdict(grammar) {
  const [kind, name, meaning] = verdictOf(grammar);
  const size = grammar.failed ? "" : `${plural(grammar.size, "rule")} in ${plural(grammar.rules.length, "diagram")}.`;
  const badge = html("span", { class: `badge ${kind}` }, name);
  return [
    html("p", {}, badge, " ", html("b", {}, size), " ", meaning),
    html("ul", { class: "diagnostics" }, ...grammar.diagnostics.map(drawDiagnostic))
  ];
}
var SpeechView = class {
  verdict = byId("speech-verdict", HTMLElement);
  counts = byId("counts", HTMLElement);
  rulesJob = new Job(this.verdict, (message) => this.fail(message));
  countsJob = new Job(this.counts);
  rules;
  subject = null;
  rule = "";
  constructor(events) {
    this.rules = new RuleList(events);
  }
  show(subject2, rule) {
    const previous = this.subject;
    this.subject = subject2;
    this.rule = rule;
    if (subject2 === previous) {
      this.rules.reveal(rule);
      return;
    }
    const { grammar, language, category } = subject2;
    const isSave = previous?.grammar === grammar && previous.language === language && previous.category === category;
    if (!isSave) {
      this.verdict.replaceChildren(note("Building the speech grammar\u2026"));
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
  fail(message) {
    this.verdict.replaceChildren(problem(message));
    this.rules.show([]);
    this.subject = null;
  }
};

// src/status.ts
var status = byId("status", HTMLElement);
var banner = byId("banner", HTMLElement);
var panel = byId("diagnostics", HTMLDetailsElement);
var summary = byId("diagnostics-summary", HTMLElement);
var list = byId("diagnostics-list", HTMLElement);
var wasBroken = false;
function say(kind, label, warning) {
  status.className = kind;
  status.textContent = label;
  if (banner.textContent !== warning) {
    banner.textContent = warning;
  }
  banner.hidden = warning === "";
}
function warningOf(state2, grammar) {
  const shown = state2.grammars.find((known) => known.name === grammar);
  if (!state2.broken) {
    return "";
  }
  if (shown === void 0) {
    return "There is no grammar to try until the errors are mended.";
  }
  if (shown.stale) {
    return "The grammar has errors. You are trying the last good one.";
  }
  return "Some files have errors, and are left out of what you are trying.";
}
function showStatus(state2, grammar) {
  if (state2 === null) {
    say("error", "No server", "The server does not answer. The page goes on when it is back.");
    return;
  }
  const warning = warningOf(state2, grammar);
  if (state2.building) {
    say("busy", "Compiling\u2026", warning);
  } else if (state2.broken) {
    say("error", "Errors", warning);
  } else {
    say("good", "Up to date", warning);
  }
  showDiagnostics(state2);
}
function showDiagnostics(state2) {
  const severities = [...state2.errors.map(() => "error"), ...state2.diagnostics.map((d) => d.severity)];
  const counts = [...new Set(severities)].map((name) => plural(severities.filter((s) => s === name).length, name));
  if (state2.more > 0) {
    counts.push(`${state2.more} more, which grafter check lists`);
  }
  summary.textContent = counts.join(", ");
  list.replaceChildren(
    ...state2.errors.map((message) => html("li", { class: "diagnostic error message" }, message)),
    ...state2.diagnostics.map(drawDiagnostic)
  );
  panel.hidden = severities.length === 0;
  if (state2.broken !== wasBroken) {
    panel.open = state2.broken;
    wasBroken = state2.broken;
  }
}

// src/toolbar.ts
var views = ["try", "speech"];
var literals = ["Float", "Int", "String"];
function categoriesOf(info) {
  return info.categories.filter((category) => !literals.includes(category) || category === info.startcat);
}
function fill2(menu, values, chosen, label = (value) => value) {
  const present = [...menu.options].map((option) => option.value);
  if (present.join("\n") !== values.join("\n")) {
    menu.replaceChildren(...values.map((value) => html("option", { value }, label(value))));
  }
  menu.value = chosen;
}
var Toolbar = class {
  grammar = byId("grammar", HTMLSelectElement);
  language = byId("language", HTMLSelectElement);
  category = byId("category", HTMLSelectElement);
  download = byId("download", HTMLAnchorElement);
  constructor(events) {
    this.grammar.addEventListener("change", () => {
      events.moved({ grammar: this.grammar.value, language: "", category: "", text: "", rule: "" });
    });
    this.language.addEventListener("change", () => events.choseLanguage(this.language.value));
    this.category.addEventListener("change", () => events.moved({ category: this.category.value, rule: "" }));
    for (const view of views) {
      byId(`show-${view}`, HTMLElement).addEventListener("click", () => events.moved({ view, rule: "" }));
    }
  }
  show(grammars, subject2, shownView) {
    const { info } = subject2;
    const languages = info.languages.map((language) => language.name);
    fill2(this.grammar, grammars, subject2.grammar);
    fill2(this.language, languages, subject2.language, (language) => shortName(info, language));
    fill2(this.category, categoriesOf(info), subject2.category);
    byId("grammar-choice", HTMLElement).hidden = grammars.length < 2;
    document.title = `${info.name} \xB7 Grafter`;
    byId("title", HTMLElement).textContent = info.name;
    this.download.href = `${grammarAddress(subject2.grammar)}?command=download`;
    this.download.download = subject2.grammar;
    this.download.textContent = `Download ${subject2.grammar}`;
    for (const view of views) {
      byId(`show-${view}`, HTMLElement).setAttribute("aria-pressed", String(view === shownView));
      byId(`${view}-view`, HTMLElement).hidden = view !== shownView;
    }
  }
};

// src/judge.ts
var mostTrees = 20;
var mostWords = 200;
async function offerAt(subject2, text, signal) {
  const parameters = { from: subject2.language, cat: subject2.category, input: text, limit: String(mostWords + 1) };
  const [answer] = await ask(subject2.grammar, "complete", parameters, signal);
  const before = text.slice(0, text.length - answer.text.length);
  return { before, words: answer.completions, after: "", begun: answer.text };
}
async function offerAtEnd(subject2, text, signal) {
  const offer = await offerAt(subject2, text, signal);
  const isWhole = offer.begun !== "" && offer.words.every((word) => word === offer.begun);
  return isWhole ? offerAt(subject2, `${text} `, signal) : offer;
}
async function parse(subject2, text, signal) {
  const parameters = { from: subject2.language, cat: subject2.category, input: text, limit: String(mostTrees + 1) };
  const [answer] = await ask(subject2.grammar, "parse", parameters, signal);
  return answer;
}
async function judge(subject2, text, signal) {
  const [parsed, offer] = await Promise.all([parse(subject2, text, signal), offerAtEnd(subject2, text, signal)]);
  const judgement = {
    trees: parsed.trees ?? [],
    fault: parsed.typeErrors?.[0]?.msg ?? "",
    literals: parsed.literals ?? [],
    offer
  };
  if (parsed.parseFailed === void 0 || offer.words.length > 0) {
    return judgement;
  }
  const words = [...text.matchAll(/\S+/g)];
  const wrong = words[Math.min(parsed.parseFailed, words.length) - 1];
  if (wrong === void 0) {
    return judgement;
  }
  const instead = await offerAt(subject2, text.slice(0, wrong.index), signal);
  instead.after = text.slice(wrong.index + wrong[0].length).trimStart();
  const fault = `\u201C\u2068${wrong[0]}\u2069\u201D cannot come here`;
  return { ...judgement, fault, offer: instead };
}
async function endsInsideAWord(subject2, text, signal) {
  const [parsed, longer] = await Promise.all([parse(subject2, `${text} `, signal), offerAt(subject2, text, signal)]);
  return parsed.parseFailed !== void 0 && longer.words.length > 0;
}

// src/composer.ts
var none = -1;
var Composer = class {
  constructor(events) {
    this.events = events;
    this.input.addEventListener("input", () => {
      this.withdraw();
      events.typed();
    });
    this.input.addEventListener("keydown", (event) => this.press(event));
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }
  events;
  input = byId("sentence", HTMLInputElement);
  list = byId("next-words", HTMLElement);
  more = byId("more-words", HTMLElement);
  /** It is null from when the text changes until the offer for the new text comes. */
  offer = null;
  active = none;
  /** Enter was pressed before the offer had come. */
  wantsFirst = false;
  get text() {
    return this.input.value;
  }
  set text(text) {
    if (text !== this.input.value) {
      this.input.value = text;
      this.withdraw();
    }
  }
  focus() {
    this.input.focus();
  }
  show(offer) {
    const words = offer?.words.slice(0, mostWords) ?? [];
    this.offer = offer;
    this.list.replaceChildren(...words.map((word, place2) => this.drawWord(word, place2)));
    this.list.scrollTop = 0;
    this.more.hidden = words.length === (offer?.words.length ?? 0);
    this.input.setAttribute("aria-expanded", String(words.length > 0));
    this.activate(none);
    const direction = directionOf(this.text + words.join(" "));
    this.input.dir = direction;
    this.list.dir = direction;
    if (this.wantsFirst) {
      this.wantsFirst = false;
      this.choose(0);
    }
  }
  /** The old words stay in sight, so that the page does not flicker, but can no longer be chosen. */
  withdraw() {
    this.offer = null;
    this.wantsFirst = false;
    this.activate(none);
  }
  drawWord(word, place2) {
    const begun = this.offer?.begun ?? "";
    const typed = word.startsWith(begun) && directionOf(word) === "ltr" ? begun : "";
    const option = html("li", { role: "option", id: `word-${place2}` }, html("b", {}, typed), word.slice(typed.length));
    option.addEventListener("click", () => this.choose(place2));
    return option;
  }
  activate(place2) {
    this.list.children[this.active]?.removeAttribute("aria-selected");
    this.active = place2;
    const option = this.list.children[place2];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option?.id ?? "");
  }
  choose(place2) {
    const word = this.offer?.words[place2];
    if (this.offer !== null && word !== void 0) {
      this.events.chose(this.offer, word);
    }
  }
  press(event) {
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    const count = this.list.children.length;
    switch (event.key) {
      case "ArrowDown":
        this.activate(count === 0 ? none : (this.active + 1) % count);
        break;
      case "ArrowUp":
        this.activate(this.active <= 0 ? count - 1 : this.active - 1);
        break;
      case "Escape":
        this.activate(none);
        break;
      case "Enter":
        this.wantsFirst = this.offer === null;
        this.choose(Math.max(this.active, 0));
        break;
      default:
        return;
    }
    event.preventDefault();
  }
};

// src/paradigm.ts
var mostColumns = 6;
function splitLast(path) {
  let depth = 0;
  for (let at = path.length - 1; at >= 0; at--) {
    depth += Number(")}".includes(path.charAt(at))) - Number("({".includes(path.charAt(at)));
    if (path[at] === " " && depth === 0) {
      return [path.slice(0, at), path.slice(at + 1)];
    }
  }
  return ["", path];
}
function rowsOf(cells) {
  const rows = [];
  for (const cell of cells) {
    const [heading2, column] = splitLast(cell.params);
    const last = rows.at(-1);
    if (last?.heading === heading2) {
      last.columns.push(column);
      last.cells.push(cell);
    } else {
      rows.push({ heading: heading2, columns: [column], cells: [cell] });
    }
  }
  const standsAcross = (row) => row.heading !== "" && row.cells.length > 1 && row.cells.length <= mostColumns;
  const alone = (cell) => ({ heading: cell.params, columns: [], cells: [cell] });
  return rows.flatMap((row) => standsAcross(row) ? [row] : row.cells.map(alone));
}
function drawCell(cell, isUsed) {
  if (cell.texts.length === 0) {
    return html("td", { class: "note", title: "This form does not exist." }, "\u2014");
  }
  const text = cell.texts.map((variant) => variant || "[]").join(" / ");
  const form = html(isUsed ? "mark" : "span", { dir: directionOf(text) }, text);
  return html("td", {}, form);
}
function drawParadigm(cells, used) {
  const tables = [];
  let columns = null;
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

// src/inflection.ts
var mostEntries = 8;
var InflectionPanel = class {
  input = byId("lookup", HTMLInputElement);
  region = byId("inflection", HTMLElement);
  job = new Job(this.region);
  subject = null;
  clicked = null;
  constructor() {
    this.input.addEventListener("input", () => {
      this.clicked = null;
      this.refresh();
    });
  }
  show(subject2) {
    const hasLanguage = subject2.info.languages.some((known) => known.name === this.clicked?.language);
    if (subject2.grammar !== this.subject?.grammar || !hasLanguage) {
      this.clicked = null;
    }
    this.subject = subject2;
    this.input.placeholder = `Look up a word in ${shortName(subject2.info, subject2.language)}`;
    this.refresh();
  }
  showClicked(clicked) {
    this.input.value = "";
    this.clicked = clicked;
    this.refresh();
    this.region.scrollIntoView({ block: "nearest" });
  }
  refresh() {
    const { subject: subject2, clicked } = this;
    const word = this.input.value.trim();
    if (subject2 === null || clicked === null && word === "") {
      this.job.stop();
      this.region.replaceChildren(note("Click a word in a translation, or look one up."));
      return;
    }
    this.job.start(async (signal) => {
      const entries = clicked ? await drawClicked(subject2, clicked, signal) : await drawLookup(subject2, word, signal);
      this.region.replaceChildren(...entries);
    });
  }
};
function heading(title, subject2, language) {
  const name = html("span", { class: "note" }, shortName(subject2.info, language));
  return html("h3", {}, html("code", {}, title), " ", name);
}
async function drawClicked(subject2, clicked, signal) {
  const { language, tree, phrase } = clicked;
  const parameters = { to: language, tree, fid: String(phrase.fid) };
  const [answer] = await ask(subject2.grammar, "linearizeTable", parameters, signal);
  const used = answer.table[phrase.index]?.params ?? "";
  return [heading(`${answer.tree} : ${phrase.cat}`, subject2, language), ...drawParadigm(answer.table, [used])];
}
async function drawLookup(subject2, word, signal) {
  const analyses = await ask(subject2.grammar, "lookupmorpho", { from: subject2.language, input: word }, signal);
  const lemmas = [...new Set(analyses.map((analysis) => analysis.lemma))];
  if (lemmas.length === 0) {
    return [note(`${subject2.language} has no such word.`)];
  }
  const entries = lemmas.slice(0, mostEntries).map((lemma) => {
    const used = analyses.filter((analysis) => analysis.lemma === lemma).map((analysis) => analysis.analysis);
    return drawEntry(subject2, lemma, used, signal);
  });
  const drawn = (await Promise.all(entries)).flat();
  const others = lemmas.slice(mostEntries);
  if (others.length > 0) {
    drawn.push(note(`It is also in ${plural(others.length, "other function")}: ${others.join(", ")}.`));
  }
  return drawn;
}
async function drawEntry(subject2, lemma, used, signal) {
  const { def } = await ask(subject2.grammar, "browse", { id: lemma, format: "json" }, signal);
  const [declaration = ""] = def.replace(/^fun /, "").split("\n");
  const title = heading(declaration, subject2, subject2.language);
  if (declaration.slice(lemma.length).includes("->")) {
    return [title, note("This function puts the word among its arguments. Click it in a sentence to see its forms.")];
  }
  const [answer] = await ask(subject2.grammar, "linearizeTable", { to: subject2.language, tree: lemma }, signal);
  return [title, ...drawParadigm(answer.table, used)];
}

// src/picture.ts
var leastScale = 0.75;
function readPicture(source) {
  const unstyled = source.replace(/<style>.*?<\/style>/s, "");
  const picture = new DOMParser().parseFromString(unstyled, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement)) {
    throw new Error("The server's picture cannot be read.");
  }
  picture.style.minWidth = `${leastScale * Number(picture.getAttribute("width"))}px`;
  return picture;
}
var Picture = class {
  region;
  job;
  constructor(id) {
    this.region = byId(id, HTMLElement);
    this.job = new Job(this.region);
  }
  /** A picture of words that are written from the right is mirrored, and its texts are mirrored back. */
  show(grammar, parameters, direction) {
    this.job.start(async (signal) => {
      const picture = readPicture(await askForPicture(grammar, parameters, signal));
      this.region.dir = direction;
      this.region.replaceChildren(picture);
    });
  }
  clear() {
    this.job.stop();
    this.region.replaceChildren();
  }
};

// src/roving.ts
function rove(container, buttons) {
  const enter = (entered) => {
    for (const button2 of buttons) {
      button2.tabIndex = button2 === entered ? 0 : -1;
    }
  };
  enter(buttons[0]);
  container.addEventListener("keydown", (event) => {
    const rightwards = container.dir === "rtl" ? -1 : 1;
    const steps = { ArrowRight: rightwards, ArrowLeft: -rightwards };
    const step = steps[event.key];
    if (step === void 0 || event.altKey) {
      return;
    }
    event.preventDefault();
    const next = buttons[buttons.indexOf(event.target) + step];
    if (next !== void 0) {
      enter(next);
      next.focus();
    }
  });
}

// src/translations.ts
function leavesOf2(brackets, phrase) {
  return brackets.flatMap((b) => "token" in b ? [{ token: b.token, phrase }] : leavesOf2(b.children, b));
}
function asWritten(token, text) {
  const [first = "", ...rest] = token;
  const spellings = [token, first.toUpperCase() + rest.join(""), token.toUpperCase()];
  return spellings.find((spelling) => text.startsWith(spelling));
}
function drawSentence(linearization, events) {
  const sentence = html("td", { class: "sentence", dir: directionOf(linearization.text) });
  const buttons = [];
  let rest = linearization.text;
  for (const { token, phrase } of leavesOf2(linearization.brackets, null)) {
    const trimmed = rest.trimStart();
    const written = asWritten(token, trimmed);
    if (written === void 0) {
      continue;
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
function drawWord(written, phrase, action) {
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
function drawTranslations(subject2, all, events) {
  const rows = all.map((linearization) => {
    const language = linearization.to;
    const attributes = { title: `Write in ${language}`, "aria-pressed": String(language === subject2.language) };
    const name = button(attributes, shortName(subject2.info, language), () => events.choseLanguage(language));
    const sentence = linearization.missing ? html("td", { class: "note" }, "It needs a form that does not exist.") : drawSentence(linearization, events);
    sentence.lang = linearization.missing ? "en" : codeOf(subject2.info, language);
    return html("tr", {}, html("th", { scope: "row" }, name), sentence);
  });
  return html("table", { class: "translations" }, html("tbody", {}, ...rows));
}

// src/readings.ts
function lettersOf(text) {
  return text.replace(/\s|&[+|]/g, "").normalize().toLowerCase();
}
var Readings = class {
  constructor(events) {
    this.events = events;
  }
  events;
  list = byId("trees", HTMLElement);
  pictures = byId("pictures", HTMLElement);
  translations = byId("translations", HTMLElement);
  job = new Job(this.translations);
  arcs = new Picture("arcs");
  abstractTree = new Picture("abstract-tree");
  parseTree = new Picture("parse-tree");
  /** The tree that is shown, or the one to prefer when the next trees come. */
  chosen = "";
  texts = [];
  /** Gives the chosen tree's text, if there is one. */
  textIn(language) {
    return this.texts.find((text) => text.to === language && !text.missing)?.text;
  }
  show(subject2, trees, typed) {
    const shown = trees.slice(0, mostTrees);
    const chosen = shown.includes(this.chosen) ? this.chosen : shown[0];
    if (chosen === void 0) {
      this.clear();
      return;
    }
    const choices = shown.map((tree) => {
      const radio = html("input", { type: "radio", name: "tree" });
      radio.checked = tree === chosen;
      radio.hidden = shown.length === 1;
      radio.addEventListener("change", () => this.showTree(subject2, tree, typed));
      return html("label", {}, radio, html("code", {}, tree));
    });
    this.list.replaceChildren(...choices);
    this.list.scrollTop = choices[shown.indexOf(chosen)]?.offsetTop ?? 0;
    this.showTree(subject2, chosen, typed);
  }
  clear() {
    this.job.stop();
    this.texts = [];
    this.list.replaceChildren();
    this.translations.replaceChildren(note("A whole sentence gets its translations and its trees here."));
    this.pictures.hidden = true;
    for (const picture of [this.arcs, this.abstractTree, this.parseTree]) {
      picture.clear();
    }
  }
  showTree(subject2, tree, typed) {
    const { grammar, language } = subject2;
    this.chosen = tree;
    this.texts = [];
    this.job.start(async (signal) => {
      this.texts = await ask(grammar, "linearize", { tree }, signal);
      this.translations.replaceChildren(drawTranslations(subject2, this.texts, this.events));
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
};

// src/try.ts
var literalNames = { Int: "a whole number", Float: "a decimal number", String: "any word" };
function verdictOf2(judgement, text) {
  const { trees, fault, offer } = judgement;
  const literals2 = judgement.literals.map((category) => literalNames[category]).join(" or ");
  if (trees.length > mostTrees) {
    return ["good", `Accepted, with more than ${mostTrees} trees.`];
  }
  if (trees.length > 0) {
    return ["good", `Accepted, with ${plural(trees.length, "tree")}.`];
  }
  if (fault !== "") {
    const hint = offer.words.length > 0 ? " The words below can." : "";
    return ["error", `${fault}${literals2 && `, but ${literals2} can`}.${hint}`];
  }
  if (literals2 !== "") {
    return ["", `Not complete yet. You can type ${literals2} here.`];
  }
  if (text.trim() !== "") {
    return ["", "Not complete yet."];
  }
  return ["", offer.words.length > 0 ? "Type a sentence, or click its words." : "This category has no sentence."];
}
var TryView = class {
  constructor(events) {
    this.events = events;
    this.composer = new Composer({
      typed: () => this.rewrite(async () => this.composer.text),
      chose: (offer, word) => this.accept(offer, word)
    });
    this.readings = new Readings({
      choseLanguage: (language) => {
        events.choseLanguage(language);
        this.composer.focus();
      },
      choseWord: (language, phrase) => {
        this.inflection.showClicked({ language, tree: this.readings.chosen, phrase });
      }
    });
    byId("random", HTMLElement).addEventListener("click", () => {
      this.rewrite((subject2, signal) => this.randomSentence(subject2, signal));
    });
    byId("clear", HTMLElement).addEventListener("click", () => {
      this.rewrite(async () => "");
      this.composer.focus();
    });
    this.readings.clear();
  }
  events;
  verdict = byId("verdict", HTMLElement);
  /** All that reads or changes the text is one job, so that typing abandons it. */
  job = new Job(byId("composer", HTMLElement), (message) => this.fail(message));
  inflection = new InflectionPanel();
  composer;
  readings;
  subject = null;
  show(subject2, text) {
    const isFirst = this.subject === null;
    this.subject = subject2;
    this.composer.text = text;
    this.rewrite(async () => text);
    this.inflection.show(subject2);
    if (isFirst) {
      this.composer.focus();
    }
  }
  /** Gives the sentence in another language, if it is whole. */
  translationTo(language) {
    return this.readings.textIn(language);
  }
  /** The word goes in at once, so that the next keys come after it. Its space is taken back if it must go on. */
  accept(offer, word) {
    const head = offer.before + word;
    const text = `${head} ${offer.after}`;
    this.composer.text = text;
    this.events.wrote(text);
    this.rewrite(async (subject2, signal) => {
      const goesOn = offer.after === "" && await endsInsideAWord(subject2, head, signal);
      return goesOn ? head : text;
    });
  }
  /** Puts a text in the box, and shows what the grammar makes of it. */
  rewrite(write) {
    const { subject: subject2 } = this;
    if (subject2 === null) {
      return;
    }
    this.job.start(async (signal) => {
      const text = await write(subject2, signal);
      signal.throwIfAborted();
      this.composer.text = text;
      this.events.wrote(text);
      const judgement = await judge(subject2, text, signal);
      this.say(...verdictOf2(judgement, text));
      this.readings.show(subject2, judgement.trees, text);
      this.composer.show(judgement.offer);
    });
  }
  async randomSentence(subject2, signal) {
    const tries = 8;
    let found;
    for (let tried = 0; tried < tries && (found === void 0 || found === this.composer.text); tried++) {
      const [sample] = await ask(subject2.grammar, "random", { cat: subject2.category, to: subject2.language }, signal);
      const { texts } = sample.linearizations[0];
      if (texts.length > 0) {
        found = texts[Math.floor(Math.random() * texts.length)];
        this.readings.chosen = sample.tree;
      }
    }
    if (found === void 0) {
      throw new Error(`None of ${tries} random trees has a text in ${subject2.language}.`);
    }
    return found;
  }
  say(kind, message) {
    this.verdict.className = kind;
    this.verdict.textContent = message;
  }
  fail(message) {
    this.say("error", message);
    this.readings.clear();
    this.composer.show(null);
  }
};

// src/main.ts
var place = readPlace();
var state = null;
var subject = null;
var workspace = byId("workspace", HTMLElement);
var failure = byId("failure", HTMLElement);
var job = new Job(workspace, (message) => {
  workspace.hidden = true;
  failure.replaceChildren(problem(message));
});
var toolbar = new Toolbar({ moved, choseLanguage });
var tryView = new TryView({ wrote, choseLanguage });
var speechView = new SpeechView({
  addressOf: (rule) => addressOf({ ...place, rule }),
  choseRule: (rule) => moved({ rule })
});
function moved(changes) {
  place = { ...place, ...changes };
  writePlace(place, true);
  refresh(true);
}
function wrote(text) {
  place = { ...place, text };
  writePlace(place, false);
}
function choseLanguage(language) {
  moved({ language, text: tryView.translationTo(language) ?? place.text, rule: "" });
}
function choose(available, ...wishes) {
  return wishes.find((wish) => available.includes(wish)) ?? available[0] ?? "";
}
function subjectOf(grammar, revision, info) {
  const languages = info.languages.map((known) => known.name);
  const language = choose(languages, place.language, info.userLanguage);
  const category = choose(categoriesOf(info), place.category, info.startcat);
  if (subject?.info === info && subject.language === language && subject.category === category) {
    return subject;
  }
  return { grammar, revision, info, language, category };
}
function refresh(hasMoved) {
  const served = state?.grammars ?? [];
  const entry = served.find((known) => known.name === place.grammar) ?? served[0];
  showStatus(state, entry?.name ?? "");
  if (state === null) {
    subject = null;
    return;
  }
  if (entry === void 0) {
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
