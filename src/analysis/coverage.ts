import type { Batch } from "../core/types.ts";
import type { AnalysisOptions } from "./options.ts";
import { groupBySeries, type Leader, leaderOf, own, type Rate, rateOf } from "./rates.ts";
import { sum } from "./statistics.ts";

export type Coverage = {
  runs: number;
  prompts: number;
  answers: number;
  failed: number;
  /** Answers given without a search, though search was on. */
  unsearched: number;
  no_overview: number;
  /** Calls whose cost is unknown. */
  unpriced: number;
  failures: { code: string; calls: number }[];
};

export type ProviderRow = Rate & {
  provider: string;
  model: string;
  web_search: boolean;
  leader: Leader | null;
  coverage: Coverage;
  served_models: string[];
  cost_usd: number | null;
};

export function coverageOf(batches: Batch[]): Coverage {
  const byCode = new Map<string, number>();
  for (const { tally } of batches) {
    for (const [code, calls] of Object.entries(tally.failures))
      byCode.set(code, (byCode.get(code) ?? 0) + calls);
  }
  const failures = [...byCode]
    .filter(([code]) => code !== "no_overview")
    .map(([code, calls]) => ({ code, calls }));
  return {
    runs: new Set(batches.map((batch) => batch.run)).size,
    prompts: new Set(batches.map((batch) => batch.series.prompt_text)).size,
    answers: sum(batches.map(({ tally }) => tally.answers)),
    failed: sum(failures.map(({ calls }) => calls)),
    unsearched: sum(batches.map(({ tally }) => tally.unsearched)),
    no_overview: byCode.get("no_overview") ?? 0,
    unpriced: sum(batches.map(({ tally }) => tally.unpriced)),
    failures: failures.sort((first, second) => second.calls - first.calls),
  };
}

/** The known cost; null where nothing is known, which is not the same as free. */
export function knownCost(batches: Batch[]): number | null {
  const cost = sum(batches.map(({ tally }) => tally.cost));
  return cost === 0 && batches.some(({ tally }) => tally.unpriced > 0) ? null : Math.round(cost * 1e8) / 1e8;
}

export function servedModels(batches: Batch[]): string[] {
  return [...new Set(batches.flatMap(({ tally }) => tally.servedModels))];
}

export function providerRows(batches: Batch[], options: AnalysisOptions): ProviderRow[] {
  const byEngine = Map.groupBy(
    batches,
    ({ series }) => `${series.provider}\n${series.model}\n${series.web_search}`,
  );
  const rows = [...byEngine.values()].flatMap((its) => {
    const [first] = its;
    if (!first) return [];
    const { provider, model, web_search } = first.series;
    const groups = groupBySeries(its);
    const figures = {
      ...rateOf(groups, own, options),
      leader: leaderOf(groups, options),
      coverage: coverageOf(its),
    };
    return {
      provider,
      model,
      web_search,
      ...figures,
      served_models: servedModels(its),
      cost_usd: knownCost(its),
    };
  });
  return rows.sort((first, second) =>
    first.provider === second.provider ? 0 : first.provider < second.provider ? -1 : 1,
  );
}
