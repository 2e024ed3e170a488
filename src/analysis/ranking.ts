// Who leads. Every brand is measured on the same answers: those to prompts that name no tracked brand.

import { addUp, type Measure } from "../core/brand-counts.ts";
import { mean, sum } from "../core/counting.ts";
import type { Batch, CountMode } from "../core/types.ts";
import { countPrompts, type SeriesGroup } from "./batches.ts";
import type { AnalysisOptions } from "./options.ts";
import {
  inflationIn,
  type Leader,
  leaderOf,
  neutralOnly,
  notNaming,
  ownIndex,
  plainRate,
  type Rate,
  rateOf,
  totalIn,
} from "./rates.ts";
import { roundFloatError, z95 } from "./statistics/basics.ts";

export type BrandRow = Rate & {
  name: string;
  own: boolean;
  cited_rate: number | null;
  share_of_voice: number | null;
  position: number | null;
};

export type Ranking = {
  /** What the leaderboard is based on. */
  prompts: number;
  answers: number;
  /** The top tracked brand, and those that are too close to it to call. Empty if no brand appears. */
  leaders: string[];
  /** Unreviewed names that are named more often than you. */
  untracked_ahead: number;
  /** Those that are named as often, or a little less. */
  untracked_close: number;
};

/** A competitor, with your own rate on the same answers. */
export type TopCompetitor = Leader & { own_rate: number };

/**
 * Highest rate first. `citable` holds the same series, with only the answers whose sources are known.
 * If every prompt names a tracked brand, each brand is measured on those that do not name it, and none is ranked.
 */
export function brandRows(all: SeriesGroup[], citable: SeriesGroup[], options: AnalysisOptions): BrandRow[] {
  const neutral = neutralOnly(all, options);
  const isRanked = neutral.length > 0;
  const [groups, citableGroups] = isRanked ? [neutral, neutralOnly(citable, options)] : [all, citable];
  const totalOf = (measure: Measure, brand: number): number =>
    sum(notNaming(groups, brand, options).map((group) => totalIn(group, measure, brand)));
  const rates = options.names.map((_, brand) => rateOf(groups, brand, options));
  // From rates, not hits, so that shares are in the same order as the leaderboard.
  const voices =
    isRanked && rates.filter(({ rate }) => rate !== null).length > 1
      ? sum(rates.map(({ rate }) => rate ?? 0))
      : 0;
  const rows = rates.map((rate, brand) => {
    const named = totalOf("mentioned", brand);
    return {
      name: options.names[brand] ?? "",
      own: brand === ownIndex,
      ...rate,
      cited_rate: plainRate(citableGroups, brand, { ...options, count: "cited" }),
      share_of_voice: voices > 0 && rate.rate !== null ? rate.rate / voices : null,
      position: named > 0 ? totalOf("position", brand) / named : null,
    };
  });
  return rows.sort((first, second) => roundFloatError((second.rate ?? -1) - (first.rate ?? -1)));
}

export function rankingOf(all: SeriesGroup[], rows: BrandRow[], options: AnalysisOptions): Ranking {
  const groups = neutralOnly(all, options);
  const untracked = { untracked_ahead: 0, untracked_close: 0 };
  if (groups.length === 0) return { prompts: 0, answers: 0, leaders: [], ...untracked };
  const [top = ownIndex, ...others] = rows
    .filter(({ rate }) => rate !== null)
    .map(({ name }) => options.names.indexOf(name));
  // A brand below one that is clearly behind is no contender, however noisy its own rate.
  const firstBehind = others.findIndex((brand) => isClearlyAhead(top, brand, groups, options));
  const close = firstBehind < 0 ? others : others.slice(0, firstBehind);
  return {
    prompts: countPrompts(groups),
    answers: sum(groups.map(({ answers }) => answers)),
    leaders: rows[0]?.rate ? [top, ...close].map((brand) => options.names[brand] ?? "") : [],
    ...untracked,
  };
}

export function topCompetitor(all: SeriesGroup[], options: AnalysisOptions): TopCompetitor | null {
  const groups = neutralOnly(all, options);
  const leader = leaderOf(groups, options);
  return leader && { ...leader, own_rate: plainRate(groups, ownIndex, options) ?? 0 };
}

/** McNemar's test with each series weighted equally. Only answers that have one brand and not the other count. */
export function isClearlyAhead(
  first: number,
  second: number,
  groups: SeriesGroup[],
  options: AnalysisOptions,
): boolean {
  const mode = options.count;
  let [lead, variance] = [0, 0];
  for (const { batches, answers } of groups) {
    const [wins, losses] = [addUp(batches, mode, first), addUp(batches, mode, second)];
    lead += (wins - losses) / answers;
    variance += (wins + losses - 2 * answersWithBoth(first, second, batches, mode)) / answers ** 2;
  }
  const continuity = mean(groups.map(({ answers }) => 1 / answers)) / 2;
  return lead - continuity > z95 * Math.sqrt(Math.max(0, variance) * inflationIn(groups, options));
}

/** Tallies record this only for your own brand. For two competitors it is what chance gives within each batch. */
function answersWithBoth(first: number, second: number, batches: Batch[], mode: CountMode): number {
  if (first === ownIndex || second === ownIndex)
    return addUp(batches, `${mode} with own`, first === ownIndex ? second : first);
  return sum(
    batches.map(
      (batch) => (addUp([batch], mode, first) * addUp([batch], mode, second)) / batch.tally.answers,
    ),
  );
}

/** A brand's rank among those that have a rate. */
export function placeAmong(
  row: BrandRow,
  rows: BrandRow[],
): { place: number; isShared: boolean; of: number } {
  const gaps = rows.flatMap(({ rate }) => (rate === null ? [] : roundFloatError(rate - (row.rate ?? 0))));
  return {
    place: 1 + gaps.filter((gap) => gap > 0).length,
    isShared: gaps.filter((gap) => gap === 0).length > 1,
    of: gaps.length,
  };
}
