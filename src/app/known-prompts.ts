// Finding the prompt that the user means.

import type { Config } from "../config/load.ts";
import { firstFew, inQuotes, nearest, number, oneLine } from "../core/format.ts";
import { isSamePrompt, promptContains, promptKey } from "../core/series-id.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { importedPrompts } from "../store/calls.ts";
import { withDatabaseIfUsable } from "./database.ts";
import type { Project } from "./project.ts";

const maxChoicesShown = 8;

/** The config's prompts and the imported ones. */
export async function knownPrompts(project: Project, { prompts = [] }: Partial<Config>): Promise<string[]> {
  const imported = await withDatabaseIfUsable(project, importedPrompts);
  return [...prompts.map(({ text }) => text), ...(imported ?? [])];
}

/** The whole text always chooses its prompt, also where a longer prompt contains it. Any part must be in only one. */
export function promptMeant(words: string, prompts: string[]): string | undefined {
  const matches = uniqueBy(prompts, promptKey).filter((text) => promptContains(text, words));
  if (prompts.includes(words)) return words;
  return matches.length === 1 ? matches[0] : matches.find((text) => isSamePrompt(text, words));
}

/** What to say when `promptMeant` finds none. */
export function whichPrompt(words: string, prompts: string[]): string {
  const distinct = uniqueBy(prompts, promptKey);
  const matches = distinct.filter((text) => promptContains(text, words));
  if (matches.length > 1)
    return `${number(matches.length)} prompts contain ${inQuotes(words)}. Give more words of the one that you mean:${choices(matches)}`;
  const near = nearest(words, distinct);
  const remedy = near
    ? `Did you mean "${oneLine(near)}"?`
    : distinct.length > 0
      ? `Give some words of one of these:${choices(distinct)}`
      : "Add it first.";
  return `No prompt contains ${inQuotes(words)}. ${remedy}`;
}

function choices(prompts: string[]): string {
  return firstFew(prompts, maxChoicesShown)
    .map((text) => `\n  ${oneLine(text, 160)}`)
    .join("");
}
