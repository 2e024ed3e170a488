// Questions that several parts of a report ask of its figures.

import type { Filters } from "../analysis/scope.ts";
import type { HistoryTimeline } from "../analysis/timeline.ts";
import { percent } from "../core/format.ts";
import type { Figures } from "./json-types.ts";

/** Without a site among its aliases, the brand cannot be seen to be cited. */
export function hasOwnSite({ brands }: Pick<Figures, "brands">): boolean {
  return brands.some(({ own, has_site }) => own && has_site);
}

export function isFiltered({ filters }: { filters: Filters }): boolean {
  return Object.values(filters).some((values) => values?.length);
}

/** Whether the ranking has another figure for you than the headline. */
export function hasOtherBasis({ brands, visibility, ranking }: Figures): boolean {
  return (
    ranking.prompts > 0 && brands.some((row) => row.own && percent(row.rate) !== percent(visibility.rate))
  );
}

/** A prompt that is ignored, or seems to be about another market, gets no task, brief or outreach. */
export function getsAdvice(
  prompt: string,
  { other_markets }: Pick<Figures, "other_markets">,
  { isIgnored }: { isIgnored(prompt: string): boolean },
): boolean {
  return !isIgnored(prompt) && !other_markets.includes(prompt);
}

const rivalsDrawn = 3;

/** For a chart. */
export function rivalsToDraw({ brands, ranking }: Pick<Figures, "brands" | "ranking">): string[] {
  const rivals = ranking.prompts > 0 ? brands.filter((row) => !row.own && row.rate) : [];
  return rivals.slice(0, rivalsDrawn).map(({ name }) => name);
}

/** On the prompts of the ranking. */
export function brandRates({ ratesOverTime }: HistoryTimeline, name: string): (number | null)[] {
  return ratesOverTime((point) => point.brands.find((brand) => brand.name === name)?.like_for_like);
}
