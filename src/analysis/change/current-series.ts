import { memoize } from "../../core/memoize.ts";
import { engineIdOf, unknownModel } from "../../core/series-id.ts";
import type { Series } from "../../core/types.ts";
import { type SeriesGroup, timeOf } from "../batches.ts";

/** One prompt on one engine, whichever model answered it. */
export const questionKey: (series: Series) => string = memoize(
  (series) => JSON.stringify([engineIdOf(series), series.prompt_text, series.web_search, series.location]),
  50_000,
);

/** Leaves out series that another model has replaced, since their last change is old news. */
export function currentSeries(groups: SeriesGroup[]): SeriesGroup[] {
  const byQuestion = Map.groupBy(groups, ({ series }) => questionKey(series));
  return groups.filter(
    (group) => !byQuestion.get(questionKey(group.series))?.some((other) => replaces(other, group)),
  );
}

/** Models that were asked in the same run are used side by side. */
function replaces(other: SeriesGroup, { series, batches }: SeriesGroup): boolean {
  const [last, otherLast] = [batches.at(-1), other.batches.at(-1)];
  if (!last || !otherLast || [series.model, unknownModel].includes(other.series.model)) return false;
  return timeOf(otherLast) > timeOf(last) && !other.batches.some(({ run }) => run === last.run);
}
