// Rates over time, for drawing. Daily runs are put together by week, since a day's few answers mostly show chance.

import { counterOf } from "../core/brand-counts.ts";
import { mean } from "../core/counting.ts";
import { day, week } from "../core/durations.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, CountMode } from "../core/types.ts";
import { timeOf } from "./batches.ts";
import { questionKey } from "./change/current-series.ts";
import type { HistoryPoint } from "./history.ts";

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

/**
 * One prompt's periods, and any brand's rate in each. A prompt has too few engines for one to be filled in, as it is
 * in the whole history. So the rates are as measured, and `isUneven` says that periods differ in their engines.
 */
export function promptTimeline(
  batches: Batch[],
  count: CountMode,
): { times: number[]; isUneven(): boolean; ratesOf(brand: number): (number | null)[] } {
  const periods = timelineSteps(
    batches.filter(({ tally }) => tally.answers > 0),
    timeOf,
  );
  return {
    times: periods.map(({ time }) => time),
    isUneven() {
      const asked = periods.map(({ items }) => new Set(items.map(({ series }) => questionKey(series))));
      return asked.some((questions) => !Bun.deepEquals(questions, asked[0]));
    },
    ratesOf: memoize((brand) => {
      const hitsIn = counterOf(count, brand);
      return periods.map(({ items }) => mean(items.map((batch) => hitsIn(batch) / batch.tally.answers)));
    }),
  };
}
