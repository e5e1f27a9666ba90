// Tells, for each sentence after the name of a GBNF file, whether XGrammar accepts it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

// Its bundle is made for a browser, and looks for these.
globalThis.require = createRequire(import.meta.url);
globalThis.__filename = new URL(import.meta.url).pathname;
globalThis.__dirname = new URL(".", import.meta.url).pathname;
const loaded = await import("@mlc-ai/web-xgrammar");
const { Grammar, Testings } = loaded.Grammar ? loaded : globalThis.xgrammar;

const [file, ...sentences] = process.argv.slice(2);
const grammar = await Grammar.fromEBNF(readFileSync(file, "utf8"));
for (const sentence of sentences) {
  console.log(await Testings.isGrammarAcceptString(grammar, sentence));
}
