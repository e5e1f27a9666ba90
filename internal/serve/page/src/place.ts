// Where the user is. It is kept in the address, so that a reload, a link and the Back button all restore it.

/** An empty field leaves the choice to the page. */
export interface Place {
  view: string;
  grammar: string;
  language: string;
  category: string;
  text: string;
  rule: string;
}

export function readPlace(): Place {
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (name: keyof Place) => fields.get(name) ?? "";
  return {
    view: field("view"),
    grammar: field("grammar"),
    language: field("language"),
    category: field("category"),
    text: field("text"),
    rule: field("rule"),
  };
}

export function addressOf(place: Place): string {
  const given = Object.entries(place).filter(([, value]) => value !== "");
  return `#${new URLSearchParams(given)}`;
}

/** A step is a move that Back undoes. */
export function writePlace(place: Place, isStep: boolean): void {
  try {
    history[isStep ? "pushState" : "replaceState"](null, "", addressOf(place));
  } catch {
    // Safari refuses more than a few changes a second. The next one makes up for this.
  }
}
