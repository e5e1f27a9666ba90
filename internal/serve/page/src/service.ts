// Calls to the web service. The addresses are relative, so that a proxy may put the page under any path.

import type { Answers, GrammarInfo } from "./protocol";

/** What the views are about: one version of a grammar, with a language and a category. */
export interface Subject {
  /** The name in the grammar's address, such as Food.pgf. */
  grammar: string;
  revision: string;
  info: GrammarInfo;
  language: string;
  category: string;
}

type Parameters = Record<string, string>;

export function grammarAddress(grammar: string): string {
  return `grammars/${encodeURIComponent(grammar)}`;
}

async function post(grammar: string, parameters: Parameters, signal: AbortSignal): Promise<Response> {
  const body = new URLSearchParams(parameters);
  const response = await fetch(grammarAddress(grammar), { method: "POST", body, signal });
  if (!response.ok) {
    throw new Error((await response.text()).trim());
  }
  return response;
}

export async function ask<Command extends keyof Answers>(
  grammar: string,
  command: Command,
  parameters: Parameters,
  signal: AbortSignal,
): Promise<Answers[Command]> {
  const response = await post(grammar, { command, ...parameters }, signal);
  const answer = await response.json();
  signal.throwIfAborted();
  return answer;
}

export async function askForPicture(grammar: string, parameters: Parameters, signal: AbortSignal): Promise<string> {
  const response = await post(grammar, { format: "svg", ...parameters }, signal);
  const picture = await response.text();
  signal.throwIfAborted();
  return picture;
}

/** Gives Eng for FoodEng. */
export function shortName(info: GrammarInfo, language: string): string {
  const suffix = language.startsWith(info.name) ? language.slice(info.name.length) : "";
  return suffix || language;
}

export function codeOf(info: GrammarInfo, language: string): string {
  return info.languages.find((known) => known.name === language)?.languageCode ?? "";
}
