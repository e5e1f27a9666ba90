import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

const onigLib = oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma);
const registry = new textmate.Registry({
  onigLib,
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync("syntaxes/gf.tmLanguage.json", "utf8"), "gf.json"),
});

async function tokens(source: string) {
  const grammar = (await registry.loadGrammar("source.gf"))!;
  let state = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.filter((t) => t.scopes.length > 1).map((t) => `${line.slice(t.startIndex, t.endIndex)}=${t.scopes.at(-1)!.split(".")[0]}`);
  }).join(" ");
}

for (const [source, want] of [
  ["concrete C of A", "concrete=storage C=entity of=keyword A=variable"],
  ["oper linear, lin', 'lin', größe : Str", "oper=storage linear=variable lin'=variable 'lin'=variable größe=variable Str=support"],
  ['"a--\\"" ++ p1 ! 2.5', '"=string a--=string \\"=constant "=string ++=keyword p1=variable !=keyword 2.5=constant'],
  ['"open\nlin', '"=string open=string lin=storage'],
  ["--# -path=.\n{- lin\n-} fun -- cat", "--# -path=.=meta {-=comment  lin=comment -}=comment fun=storage -- cat=comment"],
]) {
  test(source, async () => assert.equal(await tokens(source), want));
}
