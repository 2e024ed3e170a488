// Did it really change? Each series is compared only with itself, and prompts are the units of the test.
import type { Batch, Series } from "../core/types.ts";
import type { AnalysisOptions } from "./options.ts";
import { countOf, groupBySeries, own, type SeriesGroup, timeOf, withoutBranded } from "./rates.ts";
import { type Count, differenceInterval, mean, meanRate, roundFloatError, sum } from "./statistics.ts";

export type Change = {
  delta: number;
  low: number;
  high: number;
  verdict: "up" | "down" | "noise" | "insufficient";
  prompts: number;
  /** The rate on each side, over the paired prompts alone. */
  before: number;
  after: number;
};

/** With fewer, even all prompts moving one way happens by chance more than 5% of the time. */
export const fewestPrompts = 6;

export type Pair = { prompt: string; before: Count; after: Count };

export function testPairs(pairs: Pair[]): Change | null {
  if (pairs.length === 0) return null;
  const prompts = [...Map.groupBy(pairs, (pair) => pair.prompt).values()].map((its) => ({
    before: meanRate(its.map((pair) => pair.before)),
    after: meanRate(its.map((pair) => pair.after)),
  }));
  const differences = prompts.map(({ before, after }) => after - before);
  const delta = roundFloatError(mean(differences));
  const interval = differenceInterval(differences);
  // Identical differences would give an interval of no width. The rule of three sets the least.
  const least =
    3 / Math.min(sum(pairs.map((pair) => pair.before.answers)), sum(pairs.map((pair) => pair.after.answers)));
  const low = roundFloatError(Math.max(-1, Math.min(interval.low, delta - least)));
  const high = roundFloatError(Math.min(1, Math.max(interval.high, delta + least)));
  const verdict =
    prompts.length < fewestPrompts ? "insufficient" : low > 0 ? "up" : high < 0 ? "down" : "noise";
  const [before, after] = [
    mean(prompts.map((rates) => rates.before)),
    mean(prompts.map((rates) => rates.after)),
  ];
  return { delta, low, high, verdict, prompts: prompts.length, before, after };
}

export function compare(before: Batch[], after: Batch[], options: AnalysisOptions): Change | null {
  const earlier = new Map(groupBySeries(before).map((its) => [its.series, its]));
  const pairs = withoutBranded(groupBySeries(after), own, options).flatMap((later) => {
    const match = earlier.get(later.series);
    if (!match) return [];
    return {
      prompt: later.series.prompt_text,
      before: countOf(match, own, options.count),
      after: countOf(later, own, options.count),
    };
  });
  return testPairs(pairs);
}

/** Each series' latest run in the window, against its own previous run. `history` ends where the window does. */
export function latestChange(
  history: Batch[],
  inWindow: (batch: Batch) => boolean,
  options: AnalysisOptions,
): Change | null {
  const moved = current(groupBySeries(history)).filter(({ batches }) => batches.slice(-1).some(inWindow));
  return compare(
    moved.flatMap(({ batches }) => batches.slice(-2, -1)),
    moved.flatMap(({ batches }) => batches.slice(-1)),
    options,
  );
}

/** Leaves out series that another model has since taken over: their last change is old news. */
export function current(groups: SeriesGroup[]): SeriesGroup[] {
  const slot = ({ provider, prompt_text, web_search, location }: Series): string =>
    JSON.stringify([provider, prompt_text, web_search, location]);
  const rivals = Map.groupBy(groups, ({ series }) => slot(series));
  return groups.filter(({ series, batches }) => {
    const last = Math.max(...batches.slice(-1).map(timeOf));
    return !rivals
      .get(slot(series))
      ?.some(
        (other) =>
          other.series.model !== series.model &&
          other.batches.slice(0, 1).some((first) => timeOf(first) > last),
      );
  });
}

/** The runs in the `span` on either side of a moment. */
export function changeAround(
  history: Batch[],
  moment: number,
  span: number,
  options: AnalysisOptions,
): Change | null {
  const between = (from: number, to: number): Batch[] =>
    history.filter((batch) => timeOf(batch) >= from && timeOf(batch) < to);
  return compare(between(moment - span, moment), between(moment, moment + span), options);
}

/** z for a two-sided 5% test (1.96), plus z for 80% power (0.84). */
const errorsFor80PercentPower = 2.8;
/** The sign-flip test is weaker with few prompts. Fitted in `bench/simulations.ts`. */
const signFlipPenalty = 6;

/** The smallest change from one run to the next that would be found about four times in five. */
export function detectableChange(groups: SeriesGroup[], options: AnalysisOptions): number | null {
  const counted = withoutBranded(groups, own, options);
  const prompts = new Set(counted.map(({ series }) => series.prompt_text)).size;
  if (prompts < fewestPrompts) return null;
  const counts = counted.map((its) => countOf(its, own, options.count));
  const overall = meanRate(counts) * (1 - meanRate(counts));
  // The variance of one answer within its series, which a lone answer cannot show.
  const spread = mean(
    counts.map(({ hits, answers }) =>
      answers > 1 ? (hits * (answers - hits)) / (answers * (answers - 1)) : overall,
    ),
  );
  const perRun = sum(counted.map(({ answers, batches }) => answers / batches.length));
  const errors = errorsFor80PercentPower + signFlipPenalty / prompts;
  for (let points = 1; points < 100; points++) {
    const change = points / 100;
    const spreadAfter = spread + change * (1 - change) * Math.max(0, 1 - 4 * spread);
    const moved = prompts * (1 - (1 - change) ** (perRun / prompts));
    if (
      change >= errors * Math.sqrt((spread + spreadAfter) / perRun) &&
      moved >= Math.min(fewestPrompts + 2, prompts - 0.2)
    )
      return change;
  }
  return 1;
}
