// From a counted page back to the answers that have it.

import { allSources, scoredSources } from "../citations/score-answer.ts";
import { cleanUrl, pagesOf } from "../citations/sites/pages.ts";
import type { Brand, ScoredAnswer, Source } from "../core/types.ts";

/** The answers that have a page among their sources. */
export function* usesOf(
  page: string,
  answers: Iterable<ScoredAnswer>,
  brands: Brand[],
): Generator<{ mentioned: string[]; source: Source }> {
  for (const answer of answers) {
    // Most pages are in the list of sources, which is quicker to read than the text.
    const source =
      pagesOf(allSources(answer, [])).get(page) ?? pagesOf(scoredSources(answer, brands)).get(page);
    if (source) yield { mentioned: answer.mentioned, source };
  }
}

/** As an engine wrote it: without its "www." or its last slash, a good page can give a 404. */
export function addressOf(
  page: string,
  answers: Iterable<ScoredAnswer>,
  brands: Brand[],
): Pick<Source, "url" | "title"> {
  const [use] = usesOf(page, answers, brands);
  return { url: use ? cleanUrl(use.source.url) : `https://${page}`, title: use?.source.title ?? null };
}
