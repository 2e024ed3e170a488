// What lies behind one prompt's figures, before and since a change. These are counts, and show no cause.

import { siteOwner } from "../citations/sites/brand-sites.ts";
import { pageOwner } from "../citations/sites/pages.ts";
import { addUp } from "../core/brand-counts.ts";
import { mostFirst, sum } from "../core/counting.ts";
import type { Batch, ScoredAnswer } from "../core/types.ts";
import { aboutBrand, type Example } from "./about/about.ts";
import { unknownSourceCounter } from "./answers-with-unknown-sources.ts";
import { answersIn } from "./batches.ts";
import type { Mover } from "./change/movers.ts";
import { sumEvidence } from "./evidence-totals.ts";
import { type FunnelCounts, funnelOf } from "./funnel.ts";
import { leadingCounts, type PromptRow } from "./gaps.ts";
import { promptPeriods } from "./prompt-periods.ts";
import { ownIndex } from "./rates.ts";
import type { Window } from "./scope.ts";
import { isSampled, type StoredAnswer, type StoredAnswers } from "./stored-answers.ts";
import { typicalAnswer } from "./typical-answer.ts";

/** Without a change there is no `before`, and `after` is the last 28 days. */
export type BeforeAndAfter<Value> = { before: Value | null; after: Value };

export type PromptSummary = { change: Mover | null; funnels: BeforeAndAfter<FunnelCounts> };

/** The parts for which answers and their sources must be read. Counts are of answers. */
export type PromptEvidence = {
  reasons: { brand: string; text: string; answers: number; example: Example }[];
  searches: (BeforeAndAfter<number> & { query: string })[];
  pages: (BeforeAndAfter<number> & { page: string; brand: string | null })[];
  examples: BeforeAndAfter<StoredAnswer | null>;
};

export type PromptReader = {
  summaryOf(row: PromptRow): PromptSummary;
  evidenceOf(row: PromptRow): PromptEvidence;
};

const most = { reasons: 3, searches: 6, pages: 8 };
/** Where a window is only sampled, so are each prompt's answers. */
const sampledAnswers = 10;

/** `untracked` are the names of other companies, at which a passage about the rival ends. */
export function promptReader(
  input: StoredAnswers & { window: Window },
  movers: Mover[],
  untracked: string[],
): PromptReader {
  const { brands, window } = input;
  const periodsOf = promptPeriods(window.history, movers);
  const unknownIn = unknownSourceCounter(window.history);
  const ownerOf = siteOwner(brands);
  const maxAnswers = isSampled(window.batches) ? sampledAnswers : undefined;

  const reasonsFor = (brand: string | null, batches: Batch[]): PromptEvidence["reasons"] => {
    if (brand === null) return [];
    const place = brands.findIndex(({ name }) => name === brand);
    return aboutBrand(batches, input, untracked, { brandsInPrompt: () => [] }, { place, maxAnswers })
      .passages.slice(0, most.reasons)
      .map(({ text, answers, example }) => ({ brand, text, answers, example }));
  };
  const countsIn = (batches: Batch[]): Record<"pages" | "queries", Map<string, number>> => {
    const known = batches.filter((batch) => unknownIn(batch) < batch.tally.answers);
    const totals = sumEvidence(known, input.evidenceOf);
    const cited = totals.pages.filter(({ answers }) => answers > 0);
    return {
      pages: new Map(cited.map(({ page, answers }) => [page, answers])),
      queries: (known.length === batches.length ? totals : sumEvidence(batches, input.evidenceOf)).queries,
    };
  };
  const exampleIn = (batches: Batch[], namesYou = isMostlyNamed(batches)): StoredAnswer | null => {
    const fits = ({ mentioned }: ScoredAnswer): boolean =>
      mentioned.includes(brands[ownIndex]?.name ?? "") === namesYou;
    return typicalAnswer(batches, input, fits, maxAnswers) ?? null;
  };

  return {
    summaryOf({ prompt }) {
      const { change = null, before, now } = periodsOf(prompt);
      return {
        change,
        funnels: { before: change && funnelOf(before, unknownIn), after: funnelOf(now, unknownIn) },
      };
    },
    evidenceOf(row) {
      const { change, before, now } = periodsOf(row.prompt);
      const [earlier, later] = [change && countsIn(before), countsIn(now)];
      const isLoss = change && change.direction === "down";
      return {
        reasons: reasonsFor(leadingCounts(row).leader, now),
        searches: sideBySide(earlier?.queries, later.queries, most.searches).map(([query, counts]) => ({
          query,
          ...counts,
        })),
        pages: sideBySide(earlier?.pages, later.pages, most.pages).map(([page, counts]) => ({
          page,
          brand: brands[pageOwner(ownerOf, page) ?? -1]?.name ?? null,
          ...counts,
        })),
        examples: { before: exampleIn(before, isLoss), after: exampleIn(now, change && !isLoss) },
      };
    },
  };
}

function isMostlyNamed(batches: Batch[]): boolean {
  return addUp(batches, "mentioned", ownIndex) >= answersIn(batches) / 2;
}

/** Each side is weighed by its own total, so that a long past does not crowd out what is new. */
function sideBySide(
  before: Map<string, number> | undefined,
  after: Map<string, number>,
  limit: number,
): [string, BeforeAndAfter<number>][] {
  const shares = new Map<string, number>();
  for (const side of before ? [before, after] : [after]) {
    const total = sum([...side.values()]);
    for (const [key, count] of side) shares.set(key, Math.max(shares.get(key) ?? 0, count / total));
  }
  return mostFirst(shares)
    .slice(0, limit)
    .map(([key]) => [key, { before: before ? (before.get(key) ?? 0) : null, after: after.get(key) ?? 0 }]);
}
