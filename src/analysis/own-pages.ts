// The user's own pages: how often engines read and cite each, and for which prompts.

import { siteOwner } from "../citations/sites/brand-sites.ts";
import { isHomePage, pageOwner } from "../citations/sites/pages.ts";
import { addUp } from "../core/brand-counts.ts";
import { increment } from "../core/counting.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, Brand, Evidence } from "../core/types.ts";
import { ownIndex } from "./rates.ts";
import type { StoredAnswers } from "./stored-answers.ts";

/** Counts are of answers, and `retrieved` read the page without citing it. The prompt that uses it most comes first. */
export type OwnPage = { page: string; cited: number; retrieved: number; prompts: string[] };

type Uses = { cited: number; retrieved: number; byPrompt: Map<string, number> };

export function ownPageTest(brands: Brand[]): (page: string) => boolean {
  const ownerOf = siteOwner(brands);
  return memoize((page) => pageOwner(ownerOf, page) === ownIndex, 5000);
}

/** Gives the pages that some batches use, the most cited first. In a tie, a page says more than a home page. */
export function ownPageCounter({
  brands,
  evidenceOf,
}: Pick<StoredAnswers, "brands" | "evidenceOf">): (batches: Batch[]) => OwnPage[] {
  const isOwn = ownPageTest(brands);
  const usesIn = (batches: Batch[]): Map<string, Uses> => {
    const byPage = new Map<string, Uses>();
    for (const batch of batches.filter(usesOwnSite)) {
      for (const [page, cited, retrieved] of evidenceOf(batch).pages) {
        if (!isOwn(page)) continue;
        const uses = byPage.get(page) ?? { cited: 0, retrieved: 0, byPrompt: new Map() };
        byPage.set(page, uses);
        uses.cited += cited;
        uses.retrieved += retrieved;
        increment(uses.byPrompt, batch.series.prompt_text, cited + retrieved);
      }
    }
    return byPage;
  };
  return (batches) =>
    [...usesIn(batches)]
      .map(([page, { cited, retrieved, byPrompt }]) => ({
        page,
        cited,
        retrieved,
        prompts: promptsByUse(byPrompt),
      }))
      .sort(
        (first, second) =>
          second.cited - first.cited ||
          second.retrieved - first.retrieved ||
          Number(isHomePage(first.page)) - Number(isHomePage(second.page)) ||
          (first.page < second.page ? -1 : 1),
      );
}

export function citationsOf(page: string, { pages }: Evidence): number {
  return pages.find(([one]) => one === page)?.[1] ?? 0;
}

/** The tally tells, so that most batches' evidence is never read. */
function usesOwnSite(batch: Batch): boolean {
  return addUp([batch], "cited", ownIndex) > 0 || Boolean(batch.tally.ownOnlyRead);
}

function promptsByUse(counts: Map<string, number>): string[] {
  return [...counts].sort((first, second) => second[1] - first[1]).map(([key]) => key);
}
