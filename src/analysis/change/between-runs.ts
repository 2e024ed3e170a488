// One run against the one before.

import { day } from "../../core/durations.ts";
import type { Batch } from "../../core/types.ts";
import { groupBySeries, hasAnswers, timeOf } from "../batches.ts";
import type { AnalysisOptions } from "../options.ts";
import { type Pair, pairSeries } from "./before-and-after.ts";
import { currentSeries } from "./current-series.ts";

/** Just under a week, so that last week's run is never part of this week's. */
const latestSpan = 7 * day - day / 24;

/** The series of the latest runs, each with its own previous run. `history` ends where the window does. */
export function latestPairs(
  history: Batch[],
  isInWindow: (batch: Batch) => boolean,
  options: AnalysisOptions,
): Pair[] {
  const lastAnswered = new Map(history.filter(hasAnswers).map((batch) => [batch.series, batch]));
  const repeated = currentSeries(groupBySeries(history)).flatMap(({ series, batches }) => {
    const [before, after] = batches.slice(-2);
    // If the latest answers cannot be counted, the two runs before them are not "the latest change".
    return before && after && after === lastAnswered.get(series) && isInWindow(after)
      ? { before, after }
      : [];
  });
  const newest = repeated.reduce((time, { after }) => Math.max(time, timeOf(after)), 0);
  const recent = repeated.filter(({ after }) => timeOf(after) > newest - latestSpan);
  // A series that the latest run skipped has no latest change, unless that run asked only a few.
  const timesPrevious = Map.groupBy(recent, ({ before }) => before.run);
  const latest = recent.filter(
    ({ after }) => (timesPrevious.get(after.run)?.length ?? 0) <= recent.length / 2,
  );
  return pairSeries(
    latest.map(({ before }) => before),
    latest.map(({ after }) => after),
    options,
  );
}
