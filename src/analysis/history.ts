import { engineIdOf, unknownModel } from "../core/series-id.ts";
import type { Batch, EngineId } from "../core/types.ts";
import { groupBySeries, hasAnswers, recentBatches, type SeriesGroup, timeOf } from "./batches.ts";
import { knownCost, servedModels } from "./coverage.ts";
import { likeForLike } from "./like-for-like.ts";
import type { AnalysisOptions } from "./options.ts";
import { ownIndex, plainRate, plainRates, type Rate, rateOf } from "./rates.ts";
import { type SetChange, setChanges } from "./set-changes.ts";

/** `configured`: the user switched models. `served`: the same model name was answered by another. */
export type ModelChange = EngineId & { kind: "configured" | "served"; from: string; to: string };

export type HistoryPoint = Rate & {
  run_id: string;
  ts: string;
  /** It holds far fewer series than the run before, so its rate is not comparable. */
  partial: boolean;
  cost_usd: number | null;
  model_changes: ModelChange[];
  /** The rate over the window's prompts and engines, so that all points can be compared. */
  like_for_like: number | null;
  set_changes: SetChange[];
  /** `like_for_like` is on the leaderboard's prompts here. */
  brands: { name: string; rate: number | null; like_for_like: number | null }[];
  providers: (EngineId & { rate: number | null; like_for_like: number | null })[];
};

/** A run with a smaller share of its neighbours' series is partial. */
const minSeriesShare = 0.75;

/** One point for each run, oldest first. `window` holds the series that every point is made comparable with. */
export function historyOf(batches: Batch[], window: SeriesGroup[], options: AnalysisOptions): HistoryPoint[] {
  const lastSeen = new Map<EngineId, Batch[]>();
  const runs = [...Map.groupBy(batches, (batch) => batch.run)]
    .map(([run, its]) => ({ run, its, groups: groupBySeries(its) }))
    .filter(({ its }) => its.some(hasAnswers));
  const comparable = likeForLike(
    runs.map(({ groups }) => groups),
    stillAsked(window, recentBatches(batches).start),
    options,
  );
  const changes = setChanges(runs.map(({ its }) => its.filter(hasAnswers).map(({ series }) => series)));
  return runs.map(({ run, its, groups }, index) => {
    const byProvider = [...Map.groupBy(groups, ({ series }) => engineIdOf(series))];
    const model_changes = byProvider.flatMap(([provider, asked]) => {
      const earlier = lastSeen.get(provider) ?? [];
      const now = asked.filter(({ series }) => series.model !== unknownModel).flatMap((one) => one.batches);
      if (now.length > 0) lastSeen.set(provider, now);
      return modelChange(provider, earlier, now) ?? [];
    });
    // A lasting cut in the prompt list is the new normal from its second run on.
    const [before, after] = [runs[index - 1], runs[index + 1]].map((other) => other?.groups.length);
    const rateOfBrand = plainRates(groups, options);
    return {
      run_id: run.run_id,
      ts: run.started_at,
      ...rateOf(groups, ownIndex, options),
      partial: before !== undefined && groups.length < minSeriesShare * Math.min(before, after ?? before),
      cost_usd: knownCost(its),
      model_changes,
      like_for_like: comparable[index]?.own ?? null,
      set_changes: changes[index] ?? [],
      brands: options.names.map((name, brand) => ({
        name,
        rate: rateOfBrand(brand),
        like_for_like: comparable[index]?.brands[brand] ?? null,
      })),
      providers: byProvider.map(([provider, asked]) => ({
        ...provider,
        rate: plainRate(asked, ownIndex, options),
        like_for_like: comparable[index]?.providers.get(provider) ?? null,
      })),
    };
  });
}

/** An engine that was dropped long ago would hold the line at its last result. */
function stillAsked(window: SeriesGroup[], since: number): SeriesGroup[] {
  return window.filter(({ batches }) => batches.some((batch) => timeOf(batch) >= since));
}

function modelChange(provider: EngineId, earlier: Batch[], now: Batch[]): ModelChange | undefined {
  const configured = (batches: Batch[]): string[] => [...new Set(batches.map(({ series }) => series.model))];
  for (const [kind, modelsOf] of [
    ["configured", configured],
    ["served", servedModels],
  ] as const) {
    const [was, is] = [modelsOf(earlier), modelsOf(now)];
    const [gone, added] = [
      was.filter((model) => !is.includes(model)),
      is.filter((model) => !was.includes(model)),
    ];
    if (gone.length > 0 && added.length > 0)
      return { ...provider, kind, from: gone.join(", "), to: added.join(", ") };
  }
  return undefined;
}
