// Simulated histories whose true rates are known, as scored batches.
import type { AnalysisOptions } from "../../src/analysis/options.ts";
import { day } from "../../src/analysis/rates.ts";
import type { Measure } from "../../src/core/brand-counts.ts";
import { emptyCounts, slot } from "../../src/core/brand-counts.ts";
import { memoize } from "../../src/core/memoize.ts";
import type { Batch, Run, Series, Tally } from "../../src/core/types.ts";

export type Random = () => number;

export const usualRates = [0.03, 0.1, 0.3, 0.5, 0.7];

export type Plan = {
  prompts?: number;
  samples?: number;
  runs?: number;
  daysApart?: number;
  /** Each series' true rate is drawn from these. */
  rates?: number[];
  /** Each series' rate moves by up to this much from run to run, by itself. */
  wobble?: number;
  /** All series of a run move together by up to this much. */
  runShift?: number;
  /** The chance that a series is missing from a run. */
  gaps?: number;
  /** The true rate in a run, given the usual one. `isLater` is for the later half of the runs. */
  rateAt?(rate: number, prompt: number, isLater: boolean): number;
  /** Every brand's chance, given the user's. */
  brands?(rate: number): number[];
  /** So many of the first prompts are tagged "work". */
  tagged?: number;
};

export function optionsFor(brands: number): AnalysisOptions {
  return {
    count: "mentioned",
    names: Array.from({ length: brands }, (_, index) => `brand ${index}`),
    brandsInPrompt: () => [],
    canCount: () => true,
  };
}

const seriesAt = memoize(
  (index: number): Series => ({
    prompt_id: `${index}`,
    prompt_text: `prompt ${index >> 1}`,
    provider: `engine ${index % 2}`,
    model: "m",
    web_search: true,
    location: null,
  }),
);

const runOn = memoize((days: number): Run => {
  const started_at = new Date(days * day).toISOString();
  return { run_id: started_at, started_at, finished_at: started_at, imported: false, flags: {} };
});

/** Two engines for each prompt. `rates` are the series' usual true rates. */
export function simulate(random: Random, plan: Plan): { batches: Batch[]; rates: number[] } {
  const { prompts = 25, samples = 3, runs = 2, daysApart = 7, rates: choices = usualRates } = plan;
  const {
    wobble = 0,
    runShift = 0,
    gaps = 0,
    tagged = 0,
    rateAt = (rate) => rate,
    brands = (rate) => [rate],
  } = plan;
  const upTo = (size: number): number => (2 * random() - 1) * size;
  const rates = Array.from(
    { length: prompts * 2 },
    () => choices[Math.floor(random() * choices.length)] ?? 0,
  );
  const batches = Array.from({ length: runs }).flatMap((_, run) => {
    const shift = upTo(runShift);
    return rates.flatMap((rate, index): Batch | [] => {
      if (random() < gaps) return [];
      const chance = rateAt(rate, index >> 1, run >= runs / 2) + shift + upTo(wobble);
      const tags = index >> 1 < tagged ? ["work"] : [];
      return {
        id: 0,
        run: runOn(run * daysApart),
        series: seriesAt(index),
        tags,
        tally: sample(random, samples, brands(chance)),
      };
    });
  });
  return { batches, rates };
}

function sample(random: Random, answers: number, chances: number[]): Tally {
  const counts = emptyCounts(chances.length);
  const add = (measure: Measure, brand: number): void => {
    counts[slot(measure, brand)] = (counts[slot(measure, brand)] ?? 0) + 1;
  };
  for (let answer = 0; answer < answers; answer++) {
    const named = chances.map((chance) => random() < chance);
    for (const brand of named.keys()) {
      if (named[brand]) add("mentioned", brand);
      if (named[brand] && named[0]) add("mentioned with own", brand);
    }
  }
  return { answers, counts, unsearched: 0, failures: {}, cost: 0, unpriced: 0, servedModels: [] };
}
