// Finding the prompt that the user means.

import { inScope } from "../analysis/scope.ts";
import type { Config } from "../config/load.ts";
import { firstFew, inQuotes, nearest, number, oneLine } from "../core/format.ts";
import { promptKey, promptsMeant } from "../core/series-id.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { allAsked } from "../store/calls.ts";
import { withDatabaseIfUsable } from "./database.ts";
import type { Project } from "./project.ts";

const maxChoicesShown = 8;

/** The config's prompts and the imported ones that reports count, and their tags. */
export async function knownPromptsAndTags(
  project: Project,
  { prompts = [], removed_prompts }: Partial<Config>,
): Promise<{ prompts: string[]; tags: string[] }> {
  const imported = (await withDatabaseIfUsable(project, allAsked))?.filter(({ run }) => run.imported) ?? [];
  const counted = inScope(imported, prompts, removed_prompts);
  return {
    prompts: [
      ...new Set([...prompts.map(({ text }) => text), ...counted.map(({ series }) => series.prompt_text)]),
    ],
    tags: [...new Set([...prompts, ...counted].flatMap(({ tags }) => tags))],
  };
}

/** Undefined unless the words mean exactly one prompt. */
export function promptMeant(words: string, prompts: string[]): string | undefined {
  if (prompts.includes(words)) return words;
  const [first, ...others] = promptsMeant(words, uniqueBy(prompts, promptKey));
  return others.length === 0 ? first : undefined;
}

/** What to say when `promptMeant` finds none. */
export function whichPrompt(words: string, prompts: string[]): string {
  const distinct = uniqueBy(prompts, promptKey);
  const matches = promptsMeant(words, distinct);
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
