import { remembered } from "../memo.ts";
import { addUp } from "../tally.ts";
import type { Batch, CountMode, Series } from "../types.ts";
import { type Count, meanRate, rateInterval, sum } from "./statistics.ts";

/** How batches are read: what counts as a hit, and which brands a prompt itself names. */
export type Lens = { count: CountMode; names: string[]; echoes(prompt: string): number[] };

/** The rates are null when there is no answer to count. */
export type Rate = Count & { rate: number | null; low: number | null; high: number | null };

/** One series' batches, oldest first. */
export type Pool = { series: Series; batches: Batch[]; answers: number };

/** The user's own brand is first in every list. */
export const own = 0;

export const day = 86_400_000;

/** Just under 28 days, so that a weekly run's few minutes of drift never make it five runs. */
const recentSpan = 28 * day - day / 24;

const parseTime = remembered(Date.parse, 5000);

export function timeOf(batch: Batch): number {
  return parseTime(batch.run.started_at);
}

/** Groups by series, leaving out batches without an answer: a failure is in no denominator. */
export function pool(batches: readonly Batch[]): Pool[] {
  const answered = batches.filter((batch) => batch.tally.answers > 0);
  return [...Map.groupBy(answered, (batch) => batch.series)].map(([series, its]) => ({
    series,
    batches: its,
    answers: sum(its.map((batch) => batch.tally.answers)),
  }));
}

export function countOf({ batches, answers }: Pool, brand: number, mode: CountMode): Count {
  return { hits: addUp(batches, mode, brand), answers };
}

export function withoutEchoes(pools: Pool[], brand: number, lens: Lens): Pool[] {
  return pools.filter(({ series }) => !lens.echoes(series.prompt_text).includes(brand));
}

function countsOf(pools: Pool[], brand: number, lens: Lens): Count[] {
  return withoutEchoes(pools, brand, lens).map((its) => countOf(its, brand, lens.count));
}

export function total(counts: Count[]): Count {
  return { hits: sum(counts.map((count) => count.hits)), answers: sum(counts.map((count) => count.answers)) };
}

export function plainRate(pools: Pool[], brand: number, lens: Lens): number | null {
  // History asks this for every brand in every run, so it builds no lists.
  let [rates, counted] = [0, 0];
  for (const { series, batches, answers } of pools) {
    if (lens.echoes(series.prompt_text).includes(brand)) continue;
    rates += addUp(batches, lens.count, brand) / answers;
    counted++;
  }
  return counted > 0 ? rates / counted : null;
}

export function rateOf(pools: Pool[], brand: number, lens: Lens): Rate {
  const counts = countsOf(pools, brand, lens);
  if (counts.length === 0) return { rate: null, low: null, high: null, hits: 0, answers: 0 };
  return { rate: meanRate(counts), ...rateInterval(counts), ...total(counts) };
}

export type Leader = { name: string; rate: number } & Count;

/** The competitor with the highest rate; null if none appears. */
export function leaderOf(pools: Pool[], lens: Lens): Leader | null {
  let leader: Leader | null = null;
  for (const [brand, name] of lens.names.entries()) {
    const rate = brand === own ? 0 : (plainRate(pools, brand, lens) ?? 0);
    if (rate > (leader?.rate ?? 0) + 1e-12) leader = { name, rate, ...total(countsOf(pools, brand, lens)) };
  }
  return leader;
}

export type BrandRow = Rate & {
  name: string;
  own: boolean;
  cited_rate: number | null;
  share_of_voice: number | null;
  position: number | null;
};

/** The leaderboard, highest rate first. */
export function brandRows(pools: Pool[], lens: Lens): BrandRow[] {
  const rates = lens.names.map((_, brand) => rateOf(pools, brand, lens));
  const voices = sum(rates.map((rate) => rate.hits));
  const rows = rates.map((rate, brand) => {
    const batches = withoutEchoes(pools, brand, lens).flatMap((its) => its.batches);
    const named = addUp(batches, "mentioned", brand);
    return {
      name: lens.names[brand] ?? "",
      own: brand === own,
      ...rate,
      cited_rate: plainRate(pools, brand, { ...lens, count: "cited" }),
      share_of_voice: voices > 0 ? rate.hits / voices : null,
      position: named > 0 ? addUp(batches, "position", brand) / named : null,
    };
  });
  return rows.sort((first, second) => (second.rate ?? -1) - (first.rate ?? -1));
}

/** The 28 days up to the latest answer, which need not be today. */
export function recentBatches(history: Batch[]): { start: number; batches: Batch[] } {
  const latest = history.findLast(({ tally }) => tally.answers > 0);
  const start = (latest ? timeOf(latest) : 0) - recentSpan;
  return { start, batches: history.filter((batch) => timeOf(batch) >= start) };
}
