// How often the statistics mislead, on data whose truth is known. Seeded, so the figures repeat.

import { agreementRows } from "../../src/analysis/app-versus-api.ts";
import { groupBySeries } from "../../src/analysis/batches.ts";
import { type Change, isClear } from "../../src/analysis/change/before-and-after.ts";
import { trendOf } from "../../src/analysis/change/between-periods.ts";
import { latestPairs } from "../../src/analysis/change/between-runs.ts";
import { compareRates } from "../../src/analysis/change/comparison.ts";
import { detectableChange } from "../../src/analysis/change/detectable-change.ts";
import { type MilestoneResult, testMilestone } from "../../src/analysis/change/milestones.ts";
import { findMovers, type Mover } from "../../src/analysis/change/movers.ts";
import { standings } from "../../src/analysis/gaps.ts";
import type { AnalysisOptions } from "../../src/analysis/options.ts";
import { pooledGaps } from "../../src/analysis/pooled-gaps.ts";
import { brandRows, rankingOf } from "../../src/analysis/ranking.ts";
import { type Rate, rateOf } from "../../src/analysis/rates.ts";
import { mean } from "../../src/core/counting.ts";
import { day } from "../../src/core/durations.ts";
import { memoize } from "../../src/core/memoize.ts";
import { seededRandom } from "../../src/core/random.ts";
import type { Batch } from "../../src/core/types.ts";
import { evidenceOf } from "../../src/scoring/summarize-batch.ts";
import { optionsFor, type Plan, type Random, simulate } from "./market.ts";

export type Scenario = {
  name: string;
  bounds: [least: number, most: number];
  trial(random: Random): boolean;
  /** A slow scenario gets a tenth of the trials. */
  isSlow?: boolean;
};

const always = (): boolean => true;
const weekly: Plan = { runs: 8 };
const daily: Plan = { prompts: 6, samples: 1, runs: 56, daysApart: 1 };
const wobbly: Plan = { ...weekly, wobble: 0.2 };
const rise = (by: number): Plan => ({ rateAt: (rate, _, isLater) => rate + (isLater ? by : 0) });

/** The first prompts go from one rate to another. The rest keep theirs, or have `others`. */
function moving(prompts: number, from: number, to: number, others?: number): Plan {
  return { rateAt: (rate, prompt, isLater) => (prompt < prompts ? (isLater ? to : from) : (others ?? rate)) };
}

function history(random: Random, plan: Plan): { batches: Batch[]; options: AnalysisOptions } {
  const { batches } = simulate(random, plan);
  return { batches, options: optionsFor(batches) };
}

function change(random: Random, plan: Plan): Change | null {
  const { batches, options } = history(random, plan);
  return compareRates(latestPairs(batches, always, options), options.noise);
}

function trend(random: Random, plan: Plan): Change | null {
  const { batches, options } = history(random, plan);
  return trendOf(batches, options);
}

/** After the fourth weekly run, on the first eight prompts. */
function milestone(random: Random, plan: Plan): MilestoneResult {
  const { batches, options } = history(random, { tagged: 8, ...plan });
  return testMilestone(
    { date: new Date(25 * day).toISOString(), label: "", tags: ["work"] },
    batches,
    options,
  );
}

function movers(random: Random, plan: Plan): Mover[] {
  const { batches, options } = history(random, plan);
  return findMovers(batches, always, options).map(({ mover }) => mover);
}

function isFirstPrompt({ prompt }: Mover): boolean {
  return prompt === "prompt 0";
}

/** In 16 weekly runs, the first prompt has another rate for two to four weeks. That ended two to seven weeks ago. */
function endedSpike(random: Random, usual: number, during: number): Plan {
  const end = 9 + Math.floor(random() * 6);
  const start = end - 2 - Math.floor(random() * 3);
  const firstRate = (run: number): number => (run >= start && run < end ? during : usual);
  return { runs: 16, rateAt: (rate, prompt, _, { run }) => (prompt === 0 ? firstRate(run) : rate) };
}

/** The prompts with a clear gap, and the tags with one. Null stands for all prompts together. */
function clearGaps(random: Random, plan: Plan): { prompts: string[]; pooled: (string | null)[] } {
  const { batches, options } = history(random, { runs: 4, ...plan });
  const { prompts } = standings(groupBySeries(batches), batches, options);
  return {
    prompts: prompts.filter(({ clear }) => clear).map(({ prompt }) => prompt),
    pooled: pooledGaps(prompts, batches, options).map(({ tag }) => tag),
  };
}

function hasClearGap(random: Random, plan: Plan): boolean {
  return Object.values(clearGaps(random, plan)).flat().length > 0;
}

/** On the first prompts one rival is at 80% and the brand at 20%. Otherwise `rivals` equal it, and `absent` never appear. */
function realGaps(prompts: number, rivals: number, absent = 0): Plan {
  const withGap = [0.2, 0.8, ...Array(rivals - 1).fill(0.2)];
  return {
    brands: (rate, prompt) => [
      ...(prompt < prompts ? withGap : withGap.map(() => rate)),
      ...Array(absent).fill(0),
    ],
  };
}

function appVerdict(random: Random, plan: Plan): string | undefined {
  const { batches, options } = history(random, { runs: 4, appAndApi: true, ...plan });
  const lookups = { evidenceOf: () => evidenceOf([], ""), unknownIn: () => 1 };
  return agreementRows(groupBySeries(batches), lookups, options)[0]?.visibility?.verdict;
}

/** Each prompt gains a lasting amount of its own, from 0 to 30 points. */
function unevenRise(random: Random): Plan {
  const gainOf = memoize((_prompt: number) => random() * 0.3);
  return { rateAt: (rate, prompt, isLater) => rate + (isLater ? gainOf(prompt) : 0) };
}

function findsStatedChange(random: Random, plan: Plan): boolean {
  const { batches, options } = history(random, { ...plan, runs: 1 });
  const first = groupBySeries(batches);
  return (
    change(random, { ...plan, ...rise(detectableChange(first, [], null, options) ?? 0) })?.verdict === "up"
  );
}

function coversRate(random: Random, plan: Plan): boolean {
  const { batches, rates } = simulate(random, { ...plan, runs: 1 });
  return covers(rateOf(groupBySeries(batches), 0, optionsFor(batches)), mean(rates));
}

function covers(interval: Pick<Rate, "low" | "high"> | null, truth: number): boolean {
  return (interval?.low ?? 1) <= truth && truth <= (interval?.high ?? -1);
}

function isGapClear(random: Random, brands: (rate: number) => number[]): boolean {
  const { batches } = simulate(random, { prompts: 1, runs: 4, brands });
  return standings(groupBySeries(batches.slice(-2)), batches, optionsFor(batches)).prompts[0]?.clear ?? false;
}

function namesLeader(random: Random, brands: (rate: number) => number[]): boolean {
  const { batches, options } = history(random, { runs: 1, brands });
  const groups = groupBySeries(batches);
  return rankingOf(groups, brandRows(groups, groups, options), options).leaders.length === 1;
}

const rare = (name: string, trial: Scenario["trial"]): Scenario => ({ name, bounds: [0, 0.06], trial });
const atLeast = (least: number, name: string, trial: Scenario["trial"]): Scenario => ({
  name,
  bounds: [least, 1],
  trial,
});
const atMost = (most: number, name: string, trial: Scenario["trial"]): Scenario => ({
  name,
  bounds: [0, most],
  trial,
});
const slow = (scenario: Scenario): Scenario => ({ ...scenario, isSlow: true });
const repeating: Plan = { ...daily, prompts: 25, repeats: 0.3 };
const nearZero = [0, 0.01, 0.03];

export const scenarios: Scenario[] = [
  rare("False change, each rate wobbling by ±20 points", (random) =>
    isClear(change(random, { wobble: 0.2 })),
  ),
  rare("The same, with 4 prompts × 20 samples", (random) =>
    isClear(change(random, { wobble: 0.2, prompts: 4, samples: 20 })),
  ),
  atMost(0.08, "The same, with 25 prompts whose two engines wobble together", (random) =>
    isClear(change(random, { promptWobble: 0.2 })),
  ),
  rare("False trend, wobbling", (random) => isClear(trend(random, wobbly))),
  rare("False trend, when whole runs also shift by ±5 points", (random) =>
    isClear(trend(random, { ...wobbly, runShift: 0.05 })),
  ),
  rare("The same, daily with 6 prompts, one sample, and a fifth of the answers missing", (random) =>
    isClear(trend(random, { ...daily, wobble: 0.2, runShift: 0.05, gaps: 0.2 })),
  ),
  slow(
    rare("False trend, when a daily answer repeats the last 3 times in 10", (random) =>
      isClear(trend(random, repeating)),
    ),
  ),
  rare("False milestone, wobbling", (random) => isClear(milestone(random, wobbly).change)),
  rare("False credit for a milestone, when every prompt rises 20 points", (random) =>
    isClear(milestone(random, { ...wobbly, ...rise(0.2) }).net),
  ),
  rare("The same, when each prompt rises by 0 to 30 points", (random) =>
    isClear(milestone(random, { ...weekly, ...unevenRise(random) }).net),
  ),
  rare("Any false mover, wobbling", (random) => movers(random, wobbly).length > 0),
  rare(
    "The same, with 20 samples",
    (random) => movers(random, { ...wobbly, prompts: 10, samples: 20 }).length > 0,
  ),
  rare(
    "The same, daily with 6 prompts and one sample",
    (random) => movers(random, { ...daily, wobble: 0.2 }).length > 0,
  ),
  slow(
    rare(
      "Any false mover, when a daily answer repeats the last 3 times in 10",
      (random) => movers(random, repeating).length > 0,
    ),
  ),
  slow(
    atMost(
      1,
      "Any mover, when each rate drifts by up to 3 points a day",
      (random) => movers(random, { ...daily, prompts: 25, drift: 0.03 }).length > 0,
    ),
  ),
  slow(
    rare("A spike from 10% to 90% that has ended is a mover", (random) =>
      movers(random, endedSpike(random, 0.1, 0.9)).some(isFirstPrompt),
    ),
  ),
  slow(
    rare("A dip from 90% to 10% that has ended is a mover", (random) =>
      movers(random, endedSpike(random, 0.9, 0.1)).some(isFirstPrompt),
    ),
  ),
  rare("A leader is named between two equal brands", (random) => namesLeader(random, (rate) => [rate, rate])),
  rare("A gap is clear, with 15 rivals equal to the brand", (random) =>
    isGapClear(random, (rate) => Array(16).fill(rate)),
  ),
  rare("A gap is clear, with 1 rival equal to the brand", (random) =>
    isGapClear(random, (rate) => [rate, rate]),
  ),
  atMost(0.08, "Any clear gap on 25 prompts, a topic or all together, with an equal rival", (random) =>
    hasClearGap(random, { tagged: 8, wobble: 0.2, brands: (rate) => [rate, rate] }),
  ),
  slow(
    rare(
      "An app and its API differ, though they are equal",
      (random) => appVerdict(random, { rates: [0.3], wobble: 0.2 }) === "differ",
    ),
  ),

  atLeast(
    0.95,
    "Found: named at 80% on 4 prompts and nowhere else, then never",
    (random) => change(random, moving(4, 0.8, 0, 0))?.verdict === "down",
  ),
  atLeast(
    0.9,
    "Found: every prompt rises 20 points, run against run",
    (random) => change(random, rise(0.2))?.verdict === "up",
  ),
  atLeast(
    0.95,
    "Found as a trend: 2 of 6 prompts go from 10% to 70%; daily, one sample",
    (random) => trend(random, { ...daily, ...moving(2, 0.1, 0.7) })?.verdict === "up",
  ),
  atLeast(
    0.85,
    "Found as a trend: every prompt rises 10 points; weekly",
    (random) => trend(random, { ...weekly, ...rise(0.1) })?.verdict === "up",
  ),
  atLeast(0.9, "Listed as a mover: a prompt goes from 10% to 80%; weekly", (random) =>
    movers(random, { ...weekly, ...moving(1, 0.1, 0.8) }).some(
      ({ prompt, direction }) => prompt === "prompt 0" && direction === "up",
    ),
  ),
  slow(
    atLeast(0.9, "The same, when a daily answer repeats the last 3 times in 10", (random) =>
      movers(random, { ...repeating, ...moving(1, 0.1, 0.8) }).some(isFirstPrompt),
    ),
  ),
  atLeast(
    0.85,
    "Credited to a milestone: its 8 prompts go from 20% to 50%",
    (random) => milestone(random, { ...weekly, ...moving(8, 0.2, 0.5) }).net?.verdict === "up",
  ),
  atLeast(0.9, "A leader is named at 20 points ahead", (random) =>
    namesLeader(random, (rate) => [rate, rate + 0.2]),
  ),
  atLeast(0.9, "A gap is clear, at 80% against 20% among 15 rivals", (random) =>
    isGapClear(random, () => [0.2, 0.8, ...Array(14).fill(0.2)]),
  ),
  slow(
    atLeast(0.6, "The same, as the only gap among 25 prompts", (random) =>
      clearGaps(random, realGaps(1, 15)).prompts.includes("prompt 0"),
    ),
  ),
  slow(
    atLeast(0.6, "The same, with 70 more rivals that these prompts never show", (random) =>
      clearGaps(random, realGaps(1, 15, 70)).prompts.includes("prompt 0"),
    ),
  ),
  slow(
    atLeast(
      0.95,
      "Six or more gaps are clear, where 8 of 25 prompts have one",
      (random) => clearGaps(random, realGaps(8, 1)).prompts.length >= 6,
    ),
  ),
  atLeast(
    0.9,
    "A topic's gap is clear in a first run: 85% against 5% on 8 of 40 prompts, one sample",
    (random) =>
      clearGaps(random, {
        prompts: 40,
        runs: 1,
        samples: 1,
        tagged: 8,
        brands: (rate, prompt) => (prompt < 8 ? [0.05, 0.85] : [rate, rate]),
      }).pooled.includes("work"),
  ),
  slow(
    atLeast(
      0.95,
      "An app at 30% and its API at 7% differ",
      (random) =>
        appVerdict(random, {
          rateAt: (_rate, _prompt, _isLater, { engine }) => (engine === 1 ? 0.3 : 0.07),
        }) === "differ",
    ),
  ),
  {
    name: "Found: a rise as large as the stated detectable change",
    bounds: [0.75, 0.97],
    trial: (random) => findsStatedChange(random, {}),
  },
  {
    name: "The same, from rates of 0 to 3%",
    bounds: [0.7, 0.97],
    trial: (random) => findsStatedChange(random, { rates: nearZero }),
  },
  {
    name: "The same, with 4 prompts from rates of 0 to 3%",
    bounds: [0.7, 0.97],
    trial: (random) => findsStatedChange(random, { prompts: 4, rates: nearZero }),
  },

  {
    name: "The interval of a rate covers the truth",
    bounds: [0.93, 0.99],
    trial: (random) => coversRate(random, {}),
  },
  atLeast(0.93, "The same, with 5 prompts", (random) => coversRate(random, { prompts: 5 })),
  atLeast(0.93, "The same, with rates of 0 to 3%", (random) => coversRate(random, { rates: nearZero })),
  atLeast(0.93, "The same, with 5 prompts and rates of 0 to 3%", (random) =>
    coversRate(random, { prompts: 5, rates: nearZero }),
  ),
  atLeast(0.93, "The same, with rates of 2% and 98%", (random) =>
    coversRate(random, { rates: [0.02, 0.98] }),
  ),
  atLeast(0.93, "The interval of a change covers a rise of 20 points", (random) =>
    covers(change(random, rise(0.2)), 0.2),
  ),
  atLeast(0.93, "The interval of a trend covers a rise of 10 points", (random) =>
    covers(trend(random, { ...weekly, ...rise(0.1) }), 0.1),
  ),
];

export function frequency({ name, trial, isSlow }: Scenario, trials: number): number {
  const random = seededRandom(name);
  return mean(Array.from({ length: isSlow ? Math.ceil(trials / 10) : trials }, () => Number(trial(random))));
}
