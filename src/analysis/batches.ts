// Batches by series, by prompt and by period.

import { sum } from "../core/counting.ts";
import { day, hour } from "../core/durations.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, Series } from "../core/types.ts";
import { countryCodeIfKnown } from "../input/parse-values.ts";

/** One series' batches, oldest first. */
export type SeriesGroup = { series: Series; batches: Batch[]; answers: number };

/** The length of each side of a trend or a milestone. */
export const periodSpan: number = 28 * day;

/** Just under 28 days, so that a weekly run's few minutes of drift never make it five runs. */
const recentSpan = periodSpan - hour;

const parseTime = memoize(Date.parse, 5000);

export function timeOf(batch: Batch): number {
  return parseTime(batch.run.started_at);
}

export function answersIn(batches: readonly Batch[]): number {
  return sum(batches.map(({ tally }) => tally.answers));
}

/** Groups by series, leaving out batches without an answer: a failure is in no denominator. */
export function groupBySeries(batches: readonly Batch[]): SeriesGroup[] {
  const answered = batches.filter((batch) => batch.tally.answers > 0);
  return [...Map.groupBy(answered, (batch) => batch.series)].map(([series, its]) => ({
    series,
    batches: its,
    answers: answersIn(its),
  }));
}

export function groupByPrompt<Item extends { series: Series }>(items: readonly Item[]): Map<string, Item[]> {
  return Map.groupBy(items, ({ series }) => series.prompt_text);
}

export function countPrompts(items: readonly { series: Series }[]): number {
  return groupByPrompt(items).size;
}

/** The 28 days up to the latest answer, which need not be today. */
export function recentBatches(history: Batch[]): { start: number; batches: Batch[] } {
  const latest = history.findLast(hasAnswers);
  const start = (latest ? timeOf(latest) : 0) - recentSpan;
  return { start, batches: history.filter((batch) => timeOf(batch) >= start) };
}

/** The last 28 days, and the 28 before them. After a longer pause, those end with the last run before it. */
export function lastTwoPeriods(history: Batch[]): { earlier: Batch[]; later: Batch[] } {
  const { start, batches: later } = recentBatches(history);
  const previous = history.findLast((batch) => timeOf(batch) < start && hasAnswers(batch));
  const end = previous && timeOf(previous) < start - periodSpan ? timeOf(previous) + 1 : start;
  return {
    earlier: history.filter((batch) => timeOf(batch) >= end - periodSpan && timeOf(batch) < end),
    later,
  };
}

export function lastEightWeeks(history: Batch[]): Batch[] {
  const { earlier, later } = lastTwoPeriods(history);
  return [...earlier, ...later];
}

/** Whether the engine answered, even if the answers cannot be counted. */
export function hasAnswers({ tally }: Batch): boolean {
  return tally.answers > 0 || tally.leftOut !== undefined;
}

/** An import can have stored it as "UK". It stays so, since it is part of the series' id. */
export function countryOf({ location }: Pick<Series, "location">): string | undefined {
  return location?.country && countryCodeIfKnown(location.country).toUpperCase();
}
