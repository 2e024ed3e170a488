// Did it really change? Each series is compared only with itself, and prompts are the units of the test.
import type { Batch, Series } from "../types.ts";
import { countOf, type Lens, own, type Pool, pool, timeOf, withoutEchoes } from "./rates.ts";
import { type Count, differenceInterval, mean, meanRate, sum, tidy } from "./statistics.ts";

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
  const delta = tidy(mean(differences));
  const interval = differenceInterval(differences);
  // Identical differences would give an interval of no width. The rule of three sets the least.
  const least =
    3 / Math.min(sum(pairs.map((pair) => pair.before.answers)), sum(pairs.map((pair) => pair.after.answers)));
  const low = tidy(Math.max(-1, Math.min(interval.low, delta - least)));
  const high = tidy(Math.min(1, Math.max(interval.high, delta + least)));
  const verdict =
    prompts.length < fewestPrompts ? "insufficient" : low > 0 ? "up" : high < 0 ? "down" : "noise";
  const [before, after] = [
    mean(prompts.map((rates) => rates.before)),
    mean(prompts.map((rates) => rates.after)),
  ];
  return { delta, low, high, verdict, prompts: prompts.length, before, after };
}

export function compare(before: Batch[], after: Batch[], lens: Lens): Change | null {
  const earlier = new Map(pool(before).map((its) => [its.series, its]));
  const pairs = withoutEchoes(pool(after), own, lens).flatMap((later) => {
    const match = earlier.get(later.series);
    if (!match) return [];
    return {
      prompt: later.series.prompt_text,
      before: countOf(match, own, lens.count),
      after: countOf(later, own, lens.count),
    };
  });
  return testPairs(pairs);
}

/** Each series' latest run in the window, against its own previous run. `history` ends where the window does. */
export function latestChange(
  history: Batch[],
  inWindow: (batch: Batch) => boolean,
  lens: Lens,
): Change | null {
  const moved = current(pool(history)).filter(({ batches }) => batches.slice(-1).some(inWindow));
  return compare(
    moved.flatMap(({ batches }) => batches.slice(-2, -1)),
    moved.flatMap(({ batches }) => batches.slice(-1)),
    lens,
  );
}

/** Leaves out series that another model has since taken over: their last change is old news. */
export function current(pools: Pool[]): Pool[] {
  const slot = ({ provider, prompt_text, web_search, location }: Series): string =>
    JSON.stringify([provider, prompt_text, web_search, location]);
  const rivals = Map.groupBy(pools, ({ series }) => slot(series));
  return pools.filter(({ series, batches }) => {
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
export function changeAround(history: Batch[], moment: number, span: number, lens: Lens): Change | null {
  const between = (from: number, to: number): Batch[] =>
    history.filter((batch) => timeOf(batch) >= from && timeOf(batch) < to);
  return compare(between(moment - span, moment), between(moment, moment + span), lens);
}

/** The smallest change from one run to the next that would be found about four times in five. */
export function detectableChange(pools: Pool[], lens: Lens): number | null {
  const counted = withoutEchoes(pools, own, lens);
  const prompts = new Set(counted.map(({ series }) => series.prompt_text)).size;
  if (prompts < fewestPrompts) return null;
  const counts = counted.map((its) => countOf(its, own, lens.count));
  const overall = meanRate(counts) * (1 - meanRate(counts));
  // The variance of one answer within its series, which a lone answer cannot show.
  const spread = mean(
    counts.map(({ hits, answers }) =>
      answers > 1 ? (hits * (answers - hits)) / (answers * (answers - 1)) : overall,
    ),
  );
  const perRun = sum(counted.map(({ answers, batches }) => answers / batches.length));
  // 2.8 standard errors for a normal test. The sign-flip test needs more, and at least six prompts that move.
  const errors = 2.8 + 6 / prompts;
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
