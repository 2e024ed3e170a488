// How often the statistics mislead, on data whose truth is known. Seeded, so the figures repeat.
import { detectableChange, latestChange } from "../src/analysis/change.ts";
import { standings } from "../src/analysis/gaps.ts";
import type { AnalysisOptions } from "../src/analysis/options.ts";
import { groupBySeries, rateOf } from "../src/analysis/rates.ts";
import { mean } from "../src/analysis/statistics.ts";
import { emptyCounts, slot } from "../src/core/brand-counts.ts";
import { seededRandom } from "../src/core/random.ts";
import type { Batch, Series } from "../src/core/types.ts";

type Random = () => number;
const usualRates = [0.03, 0.1, 0.3, 0.5, 0.7];

function optionsFor(brands: number): AnalysisOptions {
  return {
    count: "mentioned",
    names: Array.from({ length: brands }, (_, index) => `brand ${index}`),
    brandsInPrompt: () => [],
  };
}

/** Two engines for each prompt, each series with a true rate drawn from `rates`. */
function market(random: Random, prompts: number, rates: number[]): { series: Series; rate: number }[] {
  return Array.from({ length: prompts * 2 }, (_, index) => ({
    series: {
      prompt_id: `${index}`,
      prompt_text: `prompt ${index >> 1}`,
      provider: `engine ${index % 2}`,
      model: "m",
      web_search: true,
      location: null,
    },
    rate: rates[Math.floor(random() * rates.length)] ?? 0,
  }));
}

/** One run of three samples. `chances` go by brand. */
function sample(random: Random, series: Series, week: number, chances: number[]): Batch {
  const answers = [0, 1, 2].map(() => chances.map((chance) => random() < chance));
  const counts = emptyCounts(chances.length);
  for (const brand of chances.keys()) {
    counts[slot("mentioned", brand)] = answers.filter((named) => named[brand]).length;
    counts[slot("mentioned with own", brand)] = answers.filter((named) => named[brand] && named[0]).length;
  }
  const started_at = new Date(week * 7 * 86_400_000).toISOString();
  const run = { run_id: started_at, started_at, finished_at: started_at, imported: false, flags: {} };
  const rest = { unsearched: 0, failures: {}, cost: 0, unpriced: 0, servedModels: [] };
  return {
    id: 0,
    run,
    series,
    tags: [],
    tally: { answers: 3, counts, ...rest },
  };
}

/** `shift` may be worked out from the first run. */
function verdict(
  random: Random,
  shift: number | ((first: Batch[]) => number),
  wobble = 0,
  rates = usualRates,
): string | undefined {
  const all = market(random, 25, rates);
  const run = (week: number, by: number): Batch[] =>
    all.map(({ series, rate }) => sample(random, series, week, [rate + by + (2 * random() - 1) * wobble]));
  const first = run(0, 0);
  return latestChange(
    [...first, ...run(1, typeof shift === "number" ? shift : shift(first))],
    () => true,
    optionsFor(1),
  )?.verdict;
}

function statedChange(first: Batch[]): number {
  return detectableChange(groupBySeries(first), optionsFor(1)) ?? 0;
}

function covers(random: Random, prompts: number, rates: number[]): boolean {
  const all = market(random, prompts, rates);
  const { low, high } = rateOf(
    groupBySeries(all.map(({ series, rate }) => sample(random, series, 0, [rate]))),
    0,
    optionsFor(1),
  );
  const truth = mean(all.map(({ rate }) => rate));
  return (low ?? 1) <= truth && truth <= (high ?? 0);
}

function isClear(random: Random, chancesAt: (rate: number) => number[]): boolean {
  const all = market(random, 1, usualRates);
  const batches = [0, 1, 2, 3].flatMap((week) =>
    all.map(({ series, rate }) => sample(random, series, week, chancesAt(rate))),
  );
  return (
    standings(groupBySeries(batches.slice(-2)), batches, optionsFor(chancesAt(0).length)).prompts[0]?.clear ??
    false
  );
}

export type Scenario = {
  name: string;
  bounds: [least: number, most: number];
  trial(random: Random): boolean;
};

export const scenarios: Scenario[] = [
  {
    name: "False alarm, nothing changed",
    bounds: [0, 0.06],
    trial: (random) => verdict(random, 0) !== "noise",
  },
  {
    name: "False alarm, each rate wobbling by up to 20 points",
    bounds: [0, 0.06],
    trial: (random) => verdict(random, 0, 0.2) !== "noise",
  },
  { name: "A 20-point rise is found", bounds: [0.9, 1], trial: (random) => verdict(random, 0.2) === "up" },
  {
    name: "The stated smallest detectable change is found",
    bounds: [0.75, 0.97],
    trial: (random) => verdict(random, statedChange) === "up",
  },
  {
    name: "The same, from rates of 0 to 3%",
    bounds: [0.7, 0.97],
    trial: (random) => verdict(random, statedChange, 0, [0, 0.01, 0.03]) === "up",
  },
  {
    name: "The interval covers the truth",
    bounds: [0.93, 0.99],
    trial: (random) => covers(random, 25, usualRates),
  },
  { name: "The same, with 5 prompts", bounds: [0.93, 1], trial: (random) => covers(random, 5, usualRates) },
  {
    name: "The same, with rates of 0 to 3%",
    bounds: [0.93, 1],
    trial: (random) => covers(random, 25, [0, 0.01, 0.03]),
  },
  {
    name: "The same, with 5 prompts and rates of 0 to 3%",
    bounds: [0.93, 1],
    trial: (random) => covers(random, 5, [0, 0.01, 0.03]),
  },
  {
    name: "The same, with rates of 2% and 98%",
    bounds: [0.93, 1],
    trial: (random) => covers(random, 25, [0.02, 0.98]),
  },
  {
    name: "A gap is clear, with 15 rivals truly equal to the brand",
    bounds: [0, 0.06],
    trial: (random) => isClear(random, (rate) => Array(16).fill(rate)),
  },
  {
    name: "A gap is clear, with 1 rival truly equal to the brand",
    bounds: [0, 0.06],
    trial: (random) => isClear(random, (rate) => [rate, rate]),
  },
  {
    name: "A gap is clear, at 80% against 20% among 15 rivals",
    bounds: [0.9, 1],
    trial: (random) => isClear(random, () => [0.2, 0.8, ...Array(14).fill(0.2)]),
  },
];

export function frequency({ name, trial }: Scenario, trials: number): number {
  const random = seededRandom(name);
  return mean(Array.from({ length: trials }, () => Number(trial(random))));
}

if (import.meta.main)
  for (const scenario of scenarios)
    console.log(`${(frequency(scenario, 10_000) * 100).toFixed(1).padStart(5)}%  ${scenario.name}`);
