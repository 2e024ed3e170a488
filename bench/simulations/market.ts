// Simulated histories whose true rates are known, as scored batches.

import { lastTwoPeriods } from "../../src/analysis/batches.ts";
import { estimateNoise } from "../../src/analysis/noise.ts";
import type { AnalysisOptions } from "../../src/analysis/options.ts";
import { countIndex, emptyCounts, type Measure } from "../../src/core/brand-counts.ts";
import { day } from "../../src/core/durations.ts";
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
  /** Both engines of a prompt move together by up to this much. */
  promptWobble?: number;
  /** Each series' rate wanders, by a step of up to this much in each run. */
  drift?: number;
  /** The chance that a series gives the same answers as in its previous run. */
  repeats?: number;
  /** The two engines are an assistant's API and its app. */
  appAndApi?: boolean;
  /** The chance that a series is missing from a run. */
  gaps?: number;
  /** The true rate in a run, given the usual one. `isLater` is for the later half of the runs. */
  rateAt?(rate: number, prompt: number, isLater: boolean, at: { run: number; engine: number }): number;
  /** Every brand's chance, given the user's. */
  brands?(rate: number, prompt: number): number[];
  /** So many of the first prompts are tagged "work". */
  tagged?: number;
};

export function optionsFor(batches: Batch[]): AnalysisOptions {
  const brands = (batches[0]?.tally.counts.length ?? 0) / emptyCounts(1).length;
  return {
    noise: estimateNoise(Object.values(lastTwoPeriods(batches)).flat(), brands, "mentioned"),
    count: "mentioned",
    names: Array.from({ length: brands }, (_, index) => `brand ${index}`),
    brandsInPrompt: () => [],
    namesOwnBrand: () => false,
    countsOwnBrand: () => false,
    isNeutral: () => true,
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

const appOrApiAt = memoize(
  (index: number): Series => ({
    ...seriesAt(index),
    ...(index % 2 === 0 ? { provider: "openai" } : { provider: "dataforseo", model: "chatgpt" }),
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
    promptWobble = 0,
    drift = 0,
    repeats = 0,
    gaps = 0,
    tagged = 0,
    rateAt = (rate) => rate,
    brands = (rate) => [rate],
  } = plan;
  const upTo = (size: number): number => size && (2 * random() - 1) * size;
  const rates = Array.from(
    { length: prompts * 2 },
    () => choices[Math.floor(random() * choices.length)] ?? 0,
  );
  const drifts = rates.map(() => 0);
  const tallies: Tally[] = [];
  const batches = Array.from({ length: runs }).flatMap((_, run) => {
    const shift = upTo(runShift);
    const promptShifts = Array.from({ length: prompts }, () => upTo(promptWobble));
    return rates.flatMap((rate, index): Batch | [] => {
      if (random() < gaps) return [];
      const prompt = index >> 1;
      drifts[index] = (drifts[index] ?? 0) + upTo(drift);
      const offset = shift + (promptShifts[prompt] ?? 0) + drifts[index] + upTo(wobble);
      const chance = rateAt(rate, prompt, run >= runs / 2, { run, engine: index % 2 }) + offset;
      const repeated = random() < repeats ? tallies[index] : undefined;
      tallies[index] = repeated ?? sample(random, samples, brands(chance, prompt));
      return {
        id: 0,
        run: runOn(run * daysApart),
        series: (plan.appAndApi ? appOrApiAt : seriesAt)(index),
        tags: prompt < tagged ? ["work"] : [],
        tally: tallies[index],
      };
    });
  });
  return { batches, rates };
}

function sample(random: Random, answers: number, chances: number[]): Tally {
  const counts = emptyCounts(chances.length);
  const add = (measure: Measure, brand: number): void => {
    counts[countIndex(measure, brand)] = (counts[countIndex(measure, brand)] ?? 0) + 1;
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
