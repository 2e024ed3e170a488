// Rates over time, for drawing. Daily runs are put together by week, since a day's few answers mostly show chance.

import { counterOf } from "../core/brand-counts.ts";
import { mean } from "../core/counting.ts";
import { day, week } from "../core/durations.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, CountMode } from "../core/types.ts";
import { recentBatches } from "./batches.ts";
import type { HistoryPoint } from "./history.ts";
import { onSameQuestions } from "./like-for-like.ts";

/** Each period is dated by its last run. */
export type TimelineStep<Item> = { time: number; items: Item[] };

/** A shorter history is drawn run by run. */
const minSpanForWeeks = 3 * week;

/** `items` are oldest first. Weeks count back from the last, and end half a day after it, since runs start unevenly. */
export function timelineSteps<Item>(items: Item[], timeOfItem: (item: Item) => number): TimelineStep<Item>[] {
  const times = items.map(timeOfItem);
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  const keyOf = (time: number): number =>
    last - first < minSpanForWeeks ? time : Math.floor((last + day / 2 - time) / week);
  return [...Map.groupBy(items, (_, index) => keyOf(times[index] ?? 0)).values()].map((its) => ({
    time: timeOfItem(its.at(-1) as Item),
    items: its,
  }));
}

export type HistoryTimeline = {
  times: number[];
  ratesOverTime(rateAt: (point: HistoryPoint) => number | null | undefined): (number | null)[];
};

/** The latest periods of the runs' history, and any of their rates in each. */
export function historyTimeline(
  history: HistoryPoint[],
  maxPeriods: number = history.length,
): HistoryTimeline {
  const periods = timelineSteps(history, ({ ts }) => Date.parse(ts)).slice(-maxPeriods);
  return {
    times: periods.map(({ time }) => time),
    ratesOverTime: (rateAt) =>
      periods.map(({ items }) => {
        const known = items.flatMap((point) => rateAt(point) ?? []);
        return known.length > 0 ? mean(known) : null;
      }),
  };
}

/** One prompt's periods, and any brand's rate in each, on the engines that were asked lately. */
export function promptTimeline(
  batches: Batch[],
  count: CountMode,
): { times: number[]; ratesOf(brand: number): (number | null)[] } {
  const answered = batches.filter(({ tally }) => tally.answers > 0);
  const byRun = Map.groupBy(answered, ({ run }) => run);
  const times = [...byRun.keys()].map(({ started_at }) => Date.parse(started_at));
  const points = onSameQuestions([...byRun.values()], recentBatches(answered).batches)
    .map((filled, index) => ({ filled, time: times[index] ?? 0 }))
    .filter(({ filled }) => filled.length > 0);
  const periods = timelineSteps(points, ({ time }) => time).map(({ time, items }) => ({
    time,
    results: items.flatMap(({ filled }) => filled),
  }));
  return {
    times: periods.map(({ time }) => time),
    ratesOf: memoize((brand) => {
      const hitsIn = counterOf(count, brand);
      return periods.map(({ results }) => mean(results.map((batch) => hitsIn(batch) / batch.tally.answers)));
    }),
  };
}
