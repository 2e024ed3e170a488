// What our own matcher makes of the names in a reply.

import { detectLanguage } from "../citations/language/detect-language.ts";
import { buildNameTree, findNames } from "../citations/names/find-names.ts";
import { readOutline } from "../citations/outline/outline.ts";
import { once } from "../core/memoize.ts";
import type { ScoredAnswer } from "../core/types.ts";

/** Those of the spellings that stand in an answer's own words. */
export function occurring(spellings: string[], answers: ScoredAnswer[]): Set<string> {
  const tree = buildNameTree([[...new Set(spellings)]]);
  return new Set(
    answers.flatMap(({ response_text }) => {
      const { prose } = readOutline(response_text);
      return findNames(
        tree,
        prose,
        once(() => detectLanguage(prose)),
      ).map(({ form }) => form.written);
    }),
  );
}
