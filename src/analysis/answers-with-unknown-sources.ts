// Which answers can say who was cited. An answer whose sources are unknown is not an uncited one.

import { memoize, once } from "../core/memoize.ts";
import { engineKey } from "../core/series-id.ts";
import type { Batch, CountMode, Run, Tally } from "../core/types.ts";
import { groupByPrompt } from "./batches.ts";

/** Gives, for a batch of this history, the number of its answers whose sources cannot be known. */
export function unknownSourceCounter(history: Batch[]): (batch: Batch) => number {
  const byEngine = once(() => Map.groupBy(history, ({ series }) => engineKey(series)));
  const runsWithSources = memoize((engine: string): Set<Run> => {
    const batches = (byEngine().get(engine) ?? []).filter(({ tally }) => tally.answers > 0);
    const showing = batches.filter(({ tally }) => answersWithSources(tally) > 0);
    const runs = new Set(showing.map(({ run }) => run));
    const hasLists = showing.some(({ tally }) => answersWithSources(tally) > (tally.linksOnly ?? 0));
    // A link in the text now and then does not make an engine one that shows its sources.
    const linksOften = runs.size >= new Set(batches.map(({ run }) => run)).size / 2;
    return hasLists || linksOften ? runs : new Set();
  });
  return ({ run, series, tally }) => {
    if (!tally.noSources && !tally.linksOnly) return tally.hiddenSources ?? 0;
    // An answer without sources really has none if its engine showed some in the same run.
    return runsWithSources(engineKey(series)).has(run) ? (tally.hiddenSources ?? 0) : tally.answers;
  };
}

function answersWithSources({ answers, hiddenSources = 0, noSources = 0 }: Tally): number {
  return answers - hiddenSources - noSources;
}

/** The batches as a count mode sees them: answers that it cannot count move from `answers` to `leftOut`. */
export function countedBatches(
  batches: Batch[],
  mode: CountMode,
  unknownIn: (batch: Batch) => number,
): Batch[] {
  if (mode === "mentioned") return batches;
  const leaveOut = (batch: Batch, answers: number): Batch =>
    answers === 0
      ? batch
      : { ...batch, tally: { ...batch.tally, answers: batch.tally.answers - answers, leftOut: answers } };
  if (mode === "cited") return batches.map((batch) => leaveOut(batch, unknownIn(batch)));
  // A series that never shows sources is counted by names. One that only sometimes does would seem to drop.
  const isUnknown = (batch: Batch): boolean => unknownIn(batch) === batch.tally.answers;
  const showing = new Set(batches.filter((batch) => !isUnknown(batch)).map(({ series }) => series));
  return batches.map((batch) =>
    showing.has(batch.series) && isUnknown(batch) ? leaveOut(batch, batch.tally.answers) : batch,
  );
}

export function countedByPrompt(history: Batch[], mode: CountMode): Map<string, Batch[]> {
  return groupByPrompt(countedBatches(history, mode, unknownSourceCounter(history)));
}
