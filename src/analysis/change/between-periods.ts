// Several runs against several.

import type { Batch } from "../../core/types.ts";
import { hasAnswers, lastTwoPeriods, periodSpan, recentBatches, timeOf } from "../batches.ts";
import type { AnalysisOptions } from "../options.ts";
import { type Change, type Pair, pairSeries } from "./before-and-after.ts";
import { compareRates } from "./comparison.ts";

export function pairsAround(history: Batch[], moment: number, options: AnalysisOptions): Pair[] {
  const between = (from: number, to: number): Batch[] =>
    history.filter((batch) => timeOf(batch) >= from && timeOf(batch) < to);
  return pairSeries(between(moment - periodSpan, moment), between(moment, moment + periodSpan), options);
}

export function trendOf(history: Batch[], options: AnalysisOptions): Change | null {
  const { earlier, later } = lastTwoPeriods(history);
  return compareRates(pairSeries(earlier, later, options), options.noise);
}

/** Three runs on each side are the fewest that show how much runs swing. */
const minRunsForEarlyTrend = 6;

/** For a history that is too short for a trend: the later half of its runs against the earlier half. */
export function earlyTrend(history: Batch[], options: AnalysisOptions): (Change & { since: string }) | null {
  const answered = history.filter(hasAnswers);
  const runs = [...new Set(answered.map(({ run }) => run))];
  const middle = runs[runs.length >> 1];
  const [first] = answered;
  if (!first || !middle || runs.length < minRunsForEarlyTrend || timeOf(first) < recentBatches(history).start)
    return null;
  const change = compareRates(pairsAround(history, Date.parse(middle.started_at), options), options.noise);
  return change && { ...change, since: middle.started_at };
}

export type Comparisons = Record<"trend" | "month", Change | null> & {
  early_trend: (Change & { since: string }) | null;
  window: { month: string | null };
};

export type LongerComparison =
  | { kind: "month"; month: string; change: Change | null }
  | { kind: "trend"; change: Change }
  | { kind: "early trend"; change: Change & { since: string } };

/** The comparison that stands beside the latest run's. A month's report speaks only of the month before. */
export function longerComparison({
  window,
  month,
  trend,
  early_trend,
}: Comparisons): LongerComparison | undefined {
  if (window.month) return { kind: "month", month: window.month, change: month };
  if (trend) return { kind: "trend", change: trend };
  return early_trend ? { kind: "early trend", change: early_trend } : undefined;
}
