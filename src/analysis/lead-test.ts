// Whether the competitor that appears most in some answers is ahead of the brand by more than chance.

import { addUp } from "../core/brand-counts.ts";
import type { Batch } from "../core/types.ts";
import { answersIn, groupBySeries } from "./batches.ts";
import { correctPValue } from "./noise.ts";
import type { AnalysisOptions } from "./options.ts";
import { inflationIn, ownIndex, rivalsOn } from "./rates.ts";
import type { Count } from "./statistics/basics.ts";
import { mcNemarMidP } from "./statistics/exact-tests.ts";

/** Your counts, and the leading competitor's on the same answers. */
export type Lead = Count & { leader: string | null; leader_hits: number };

/**
 * Only answers that have one of the two brands and not the other say who leads. The best of many equal rivals
 * leads by luck, so the p-value is multiplied by their number. Rivals that these answers never show do not add to
 * that number, or tracking a whole market would hide every gap.
 */
export function testLead(
  batches: Batch[],
  brandsInPrompt: number[],
  options: AnalysisOptions,
): { lead: Lead; pValue: number } {
  const { names, count, canCount } = options;
  const hits = addUp(batches, count, ownIndex);
  const rivals = (canCount(ownIndex) ? rivalsOn(brandsInPrompt, options) : []).flatMap((brand) => {
    const theirs = addUp(batches, count, brand);
    if (theirs === 0) return [];
    const both = addUp(batches, `${count} with own`, brand);
    return { name: names[brand], hits: theirs, pValue: mcNemarMidP(theirs - both, hits - both) };
  });
  const [best] = rivals.sort((first, second) => second.hits - first.hits || first.pValue - second.pValue);
  const answers = answersIn(batches);
  const lead = { hits, answers, leader: best?.name ?? null, leader_hits: best?.hits ?? 0 };
  if (!best) return { lead, pValue: 1 };
  const pValue = correctPValue(best.pValue, inflationIn(groupBySeries(batches), options), 1);
  return { lead, pValue: Math.min(1, pValue * rivals.length) };
}
