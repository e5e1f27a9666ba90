// The JSON that the server sends. docs/serve.md describes it.

export interface ServerState {
  revision: string;
  building: boolean;
  broken: boolean;
  grammars: { name: string; revision: string; stale: boolean }[];
  diagnostics: Diagnostic[];
  more: number;
  errors: string[];
}

export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic extends Location {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  related: (Location & { message: string })[];
  excerpt: { before: string; marked: string; after: string };
}

export interface GrammarInfo {
  name: string;
  userLanguage: string;
  startcat: string;
  categories: string[];
  languages: { name: string; languageCode: string }[];
}

export interface Phrase {
  cat: string;
  fid: number;
  index: number;
  fun: string;
  children: Bracket[];
}

export type Bracket = { token: string } | Phrase;

export interface Parse {
  trees?: string[];
  parseFailed?: number;
  typeErrors?: { msg: string }[];
  literals?: string[];
}

export interface Linearization {
  to: string;
  text: string;
  missing?: boolean;
  brackets: Bracket[];
}

export interface Cell {
  params: string;
  texts: string[];
}

export type Part =
  { kind: "words" | "reference"; text: string } | { kind: "sequence" | "choice" | "optional"; parts?: Part[] };

export interface Rule {
  name: string;
  body: Part;
}

export interface SpeechGrammar {
  failed: boolean;
  diagnostics: Diagnostic[];
  size: number;
  overgenerates: boolean;
  incomplete: boolean;
  rules: Rule[];
}

export interface RuleCount {
  fun: string;
  file: string;
  line: number;
  rules: number;
  expanded: string;
  estimate: boolean;
}

/** The answer of each command. A list of one is for a command that is asked about one language. */
export interface Answers {
  grammar: GrammarInfo;
  parse: [Parse];
  complete: [{ completions: string[]; text: string }];
  linearize: Linearization[];
  linearizeTable: [{ table: Cell[]; tree?: string }];
  random: [{ tree: string; linearizations: [{ texts: string[] }] }];
  lookupmorpho: { lemma: string; analysis: string }[];
  browse: { def: string };
  speech: SpeechGrammar;
  rulecounts: RuleCount[];
}
