// The prompts on which the brand clearly gained or lost, in the last eight weeks.

import { once } from "../../core/memoize.ts";
import { engineIdOf, isSameEngine } from "../../core/series-id.ts";
import type { Batch, EngineId } from "../../core/types.ts";
import {
  groupByPrompt,
  groupBySeries,
  lastEightWeeks,
  periodSpan,
  type SeriesGroup,
  timeOf,
} from "../batches.ts";
import type { AnalysisOptions } from "../options.ts";
import { ownIndex, withoutBranded } from "../rates.ts";
import { type Count, rateIn, significanceLevel, total } from "../statistics/basics.ts";
import { benjaminiHochberg } from "../statistics/exact-tests.ts";
import { changeIn, observe, type Pair, pairSeries } from "./before-and-after.ts";
import { type ChangePoint, findChangePoint } from "./change-point.ts";
import { pValueOfChange } from "./comparison.ts";
import { currentSeries } from "./current-series.ts";

export type Mover = {
  prompt: string;
  /** Null for all engines together. */
  provider: string | null;
  app: string | null;
  direction: "up" | "down";
  before: Count;
  after: Count;
  /** When the first run after the change started. */
  first_seen: string;
  runs_after: number;
};

export type Move = { mover: Mover; pairs: Pair[] };

/** Prompts, and prompts on one engine, are two lists of tests. Each is held to this share of false movers. */
const falseDiscoveryRate = 0.04;
/** An engine that moved by less than this share of the largest move is taken to have stayed where it was. */
const minShareOfMove = 1 / 3;

type Test = ChangePoint & { prompt: string; provider: EngineId | null; groups: SeriesGroup[] };

/** The largest move first. Only series that are still asked in the window are looked at. */
export function findMovers(
  history: Batch[],
  isInWindow: (batch: Batch) => boolean,
  options: AnalysisOptions,
): Move[] {
  const recent = groupBySeries(lastEightWeeks(history));
  const asked = withoutBranded(currentSeries(recent), ownIndex, options).filter(({ batches }) =>
    batches.slice(-1).some(isInWindow),
  );
  const bySeries = once(() => Map.groupBy(history, ({ series }) => series));
  const test = (prompt: string, provider: EngineId | null, groups: SeriesGroup[]): Test[] => {
    const point = findChangePoint(
      groups.map(({ batches }) => batches.map((batch) => observe(batch, options))),
      options.noise,
    );
    if (!point) return [];
    const found = { ...point, prompt, provider, groups };
    if (point.pValue > falseDiscoveryRate) return [found];
    const past = groups.flatMap(({ series }) => bySeries().get(series) ?? []);
    return [isReturnToEarlierRate(pairsAt(found, options), past, options) ? { ...found, pValue: 1 } : found];
  };
  const prompts = [...groupByPrompt(asked)];
  const promptTests = prompts.flatMap(([prompt, groups]) => test(prompt, null, groups));
  const engineTests = prompts.flatMap(([prompt, groups]) =>
    [...Map.groupBy(groups, ({ series }) => engineIdOf(series))].flatMap(([provider, its]) =>
      test(prompt, provider, its),
    ),
  );
  const passed = [
    ...benjaminiHochberg(promptTests, falseDiscoveryRate),
    ...benjaminiHochberg(engineTests, falseDiscoveryRate),
  ];
  return [...Map.groupBy(passed, ({ prompt }) => prompt)]
    .flatMap(([prompt, its]) =>
      describePrompt(
        its,
        promptTests.find((other) => other.prompt === prompt),
        options,
      ),
    )
    .sort(
      (first, second) =>
        sizeOfMove(second) - sizeOfMove(first) || (first.mover.prompt < second.mover.prompt ? -1 : 1),
    );
}

/** The one that stands for a prompt. A loss matters more than a gain. */
export function moverOf<Row extends Mover>(prompt: string, movers: Row[]): Row | undefined {
  const its = movers.filter((mover) => mover.prompt === prompt);
  return its.find(({ direction }) => direction === "down") ?? its[0];
}

/**
 * The end of a spike or a dip is a step too, but back to where the rate was. So a step must keep half its size
 * against the earlier half of the runs in the eight weeks before it. `past` is the whole history of its series.
 */
function isReturnToEarlierRate(pairs: Pair[], past: Batch[], options: AnalysisOptions): boolean {
  const end = Math.max(...pairs.flatMap(({ runs }) => runs.before.map(({ batch }) => timeOf(batch))));
  const before = past.filter((batch) => timeOf(batch) <= end && timeOf(batch) > end - 2 * periodSpan);
  const earlier = groupBySeries(before).flatMap(({ batches }) =>
    batches.slice(0, Math.ceil(batches.length / 2)),
  );
  const after = pairs.flatMap(({ runs }) => runs.after.map(({ batch }) => batch));
  return changeIn(pairSeries(earlier, after, options)) / changeIn(pairs) < 0.5;
}

/** One row if all engines moved together, and otherwise a row for each engine that did. */
function describePrompt(passed: Test[], whole: Test | undefined, options: AnalysisOptions): Move[] {
  const engines = passed
    .filter(({ provider }) => provider !== null)
    .flatMap((test) => moveOf(test, pairsAt(test, options)));
  if (!whole || !passed.includes(whole)) return engines;
  const pairs = pairsAt(whole, options);
  const sign = Math.sign(changeIn(pairs));
  const byEngine = [...Map.groupBy(pairs, ({ series }) => engineIdOf(series))];
  const largest = Math.max(...byEngine.map(([, its]) => sign * changeIn(its)));
  const moved = byEngine.filter(([, its]) => sign * changeIn(its) >= largest * minShareOfMove);
  if (moved.length === byEngine.length && moved.length > 1) return moveOf(whole, pairs);
  const others = moved
    .filter(
      ([provider, its]) =>
        !engines.some(({ mover }) => isSameEngine(mover, provider)) &&
        pValueOfChange(its, options.noise) <= significanceLevel,
    )
    .flatMap(([provider, its]) => moveOf({ ...whole, provider }, its));
  return engines.length + others.length > 0 ? [...engines, ...others] : moveOf(whole, pairs);
}

function pairsAt({ groups, time }: Test, options: AnalysisOptions): Pair[] {
  const all = groups.flatMap(({ batches }) => batches);
  return pairSeries(
    all.filter((batch) => timeOf(batch) < time),
    all.filter((batch) => timeOf(batch) >= time),
    options,
  );
}

function moveOf({ prompt, provider, time }: Test, pairs: Pair[]): Move[] {
  const [before, after] = [total(pairs.map((pair) => pair.before)), total(pairs.map((pair) => pair.after))];
  const change = rateIn(after) - rateIn(before);
  // With a very different mix of engines on the two sides, the totals can point the wrong way.
  if (change * changeIn(pairs) <= 0) return [];
  const mover: Mover = {
    prompt,
    ...(provider ?? { provider: null, app: null }),
    direction: change > 0 ? "up" : "down",
    before,
    after,
    first_seen: new Date(time).toISOString(),
    runs_after: Math.max(...pairs.map(({ runs }) => runs.after.length)),
  };
  return [{ mover, pairs }];
}

function sizeOfMove({ mover: { before, after } }: Move): number {
  return Math.abs(rateIn(after) - rateIn(before));
}
