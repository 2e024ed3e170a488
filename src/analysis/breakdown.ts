// Visibility by topic and by country, each also by engine.

import { byEngineId, engineIdOf } from "../core/series-id.ts";
import type { EngineId } from "../core/types.ts";
import { countryOf, type SeriesGroup } from "./batches.ts";
import type { AnalysisOptions } from "./options.ts";
import { type TopCompetitor, topCompetitor } from "./ranking.ts";
import { ownIndex, type Rate, rateOf } from "./rates.ts";

export type Breakdown = Rate & { leader: TopCompetitor | null; providers: (Rate & EngineId)[] };

export type TagRow = Breakdown & { tag: string };
export type MarketRow = Breakdown & { country: string };

/** An item with several tags is under each. Tags that differ only in letter case are one. */
export function groupByTag<Item>(
  items: Item[],
  tagsOf: (item: Item) => string[],
): { tag: string; its: Item[] }[] {
  const uses = items.flatMap((item) => [...new Set(tagsOf(item))].map((tag) => ({ tag, item })));
  return [...Map.groupBy(uses, ({ tag }) => tag.toLowerCase()).values()].map((same) => ({
    tag: same[0]?.tag ?? "",
    its: [...new Set(same.map(({ item }) => item))],
  }));
}

export function tagRows(groups: SeriesGroup[], options: AnalysisOptions): TagRow[] {
  const byTag = groupByTag(groups, ({ batches }) => batches.flatMap(({ tags }) => tags));
  return highestFirst(byTag.map(({ tag, its }) => ({ tag, ...breakdownOf(its, options) })));
}

/** Answers that were asked without a country are in no row. */
export function marketRows(groups: SeriesGroup[], options: AnalysisOptions): MarketRow[] {
  const byCountry = Map.groupBy(groups, ({ series }) => countryOf(series));
  return highestFirst(
    [...byCountry].flatMap(([country, its]) => (country ? { country, ...breakdownOf(its, options) } : [])),
  );
}

function breakdownOf(groups: SeriesGroup[], options: AnalysisOptions): Breakdown {
  const providers = [...Map.groupBy(groups, ({ series }) => engineIdOf(series))]
    .sort(([first], [second]) => byEngineId(first, second))
    .map(([provider, its]) => ({ ...provider, ...rateOf(its, ownIndex, options) }));
  return { ...rateOf(groups, ownIndex, options), leader: topCompetitor(groups, options), providers };
}

function highestFirst<Row extends Rate>(rows: Row[]): Row[] {
  return rows.sort((first, second) => (second.rate ?? -1) - (first.rate ?? -1));
}
