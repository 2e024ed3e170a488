// What a review looks at: the latest answers, the names in them, and the sites that they cite.

import { groupByPrompt } from "../analysis/batches.ts";
import type { EvidenceTotals } from "../analysis/evidence-totals.ts";
import { inTurns } from "../core/in-turns.ts";
import type { Batch, Brand, Claim, ScoredAnswer, SiteKind } from "../core/types.ts";
import type { IgnoreList } from "../discovery/ignore-list.ts";
import type { MissingAlias } from "../discovery/tracked-spellings.ts";
import type { Discovered } from "../landscape/window-discovery.ts";
import type { Reviewed } from "../store/review.ts";
import type { Said } from "./claims.ts";

export type Market = Pick<EvidenceTotals, "sites" | "pages"> & {
  /** The user's own first. */
  brands: Brand[];
  answers: ScoredAnswer[];
  /** The kind that the config's `sites` give. */
  configuredKind(host: string): SiteKind | undefined;
  /** What our own rules take for rivals, and for tracked brands' spellings and sites. */
  discovered: Discovered[];
  guesses: MissingAlias[];
  /** Unreviewed names that keep the report from giving a rank. */
  doubted: string[];
  /** What the answers say about the brand, the config's true sentences about it, and earlier reviews' claims. */
  said: Said[];
  facts: string[];
  claims: Claim[];
  ignore: IgnoreList;
  reviewed: Reviewed;
};

/** More answers name no more companies, and would only make the review slow. */
const maxAnswers = 3000;

/** The newest batches, with every prompt among them. */
export function latestBatches(history: Batch[]): Batch[] {
  const byPrompt = groupByPrompt(history.toReversed());
  const batches: Batch[] = [];
  let answers = 0;
  for (const batch of inTurns([...byPrompt.values()].map((its) => its.values()))) {
    if (answers >= maxAnswers) break;
    answers += batch.tally.answers;
    batches.push(batch);
  }
  return batches.sort((first, second) => first.id - second.id);
}
