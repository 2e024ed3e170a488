// Which stored batches a report is about.

import { matchesFilter } from "../core/filter.ts";
import { memoize, once } from "../core/memoize.ts";
import { engineKey, promptKey } from "../core/series-id.ts";
import type { Asked, Batch, Period, Prompt, Series } from "../core/types.ts";
import { earlierLocation, sentLocation } from "../providers/registry.ts";
import { countryOf } from "./batches.ts";

export type Filters = { providers?: string[]; tags?: string[]; countries?: string[] };

/** The config's prompts and every imported one that was not `removed`, with the config's current tags. */
export function inScope<One extends Asked>(batches: One[], prompts: Prompt[], removed: string[] = []): One[] {
  const removedKeys = new Set(removed.map(promptKey));
  const tagsNow = configuredTags(prompts, () => batches);
  return batches.flatMap((batch) => {
    if (removed.length > 0 && removedKeys.has(promptKey(batch.series.prompt_text))) return [];
    const tags = tagsNow(batch.series, batch.run.imported);
    return tags ? { ...batch, tags: batch.run.imported ? [...new Set([...batch.tags, ...tags])] : tags } : [];
  });
}

/** The tags that the config now gives a series. Undefined for one of ours that it no longer lists. */
export function configuredTags(
  prompts: Prompt[],
  allBatches: () => Asked[],
): (series: Series, isImported: boolean) => string[] | undefined {
  const byText = Map.groupBy(prompts, (prompt) => promptKey(prompt.text));
  const wasOneOfSeveral = once(() => seriesAskedBesideAnotherLocation(allBatches()));
  const entriesFor = memoize((series: Series): Prompt[] => {
    const sameText = byText.get(promptKey(series.prompt_text)) ?? [];
    const samePlace = sameText.filter(({ location }) => Bun.deepEquals(location, series.location));
    // Some engines are given only a part of a location.
    if (series.location)
      return sameText.filter(
        (prompt) =>
          samePlace.includes(prompt) ||
          Bun.deepEquals(sentLocation(series, prompt.location), series.location) ||
          Bun.deepEquals(earlierLocation(series, prompt.location), series.location),
      );
    // An engine that takes no location answers once for all of a prompt's locations.
    return samePlace.length === sameText.length || !wasOneOfSeveral().has(series.prompt_id)
      ? sameText
      : samePlace;
  });
  const tagsOf = memoize((series: Series) => entriesFor(series).flatMap(({ tags }) => tags));
  const tagsOfImport = memoize((series: Series) => {
    const unplaced = byText.get(promptKey(series.prompt_text))?.filter(({ location }) => !location) ?? [];
    return entriesFor(series).length > 0 ? tagsOf(series) : unplaced.flatMap(({ tags }) => tags);
  });
  // Any edit, even of letter case, drops the old prompt and starts a new one.
  const isListed = memoize((series: Series) =>
    entriesFor(series).some(({ text }) => text === series.prompt_text.trim()),
  );
  return (series, isImported) => {
    if (isImported) return tagsOfImport(series);
    return isListed(series) ? tagsOf(series) : undefined;
  };
}

/** There, "no location" was a market of its own. */
function seriesAskedBesideAnotherLocation(batches: Asked[]): Set<string> {
  const keyOf = ({ run, series }: Asked): string =>
    `${run.run_id}\n${engineKey(series)}\n${series.prompt_text}`;
  const located = new Set(batches.filter(({ series }) => series.location).map(keyOf));
  return new Set(
    batches
      .filter((batch) => !batch.run.imported && located.has(keyOf(batch)))
      .map(({ series }) => series.prompt_id),
  );
}

export type Window = {
  /** Everything up to the window's end, oldest first. */
  history: Batch[];
  batches: Batch[];
  /** No run with an answer fell in the period, so the latest one is used instead. */
  isFallback: boolean;
  /** Runs after the last one with an answer. */
  unanswered: Batch[];
};

/** A run belongs to the period in which it started. Undefined if there is no answer up to `until`. */
export function windowOf(all: Batch[], period: Period, filters: Filters): Window | undefined {
  const history = all.filter(
    ({ run, series, tags }) =>
      run.started_at <= (period.until ?? "9999") &&
      matchesFilter(tags, filters.tags) &&
      matchesFilter([series.provider], filters.providers) &&
      matchesFilter([countryOf(series) ?? ""], filters.countries),
  );
  const latest = history.findLast(({ tally }) => tally.answers > 0);
  if (!latest) return undefined;
  const isFallback = latest.run.started_at < (period.since ?? "");
  const batches = history.filter(({ run }) =>
    isFallback ? run === latest.run : run.started_at >= (period.since ?? ""),
  );
  return {
    history,
    batches,
    isFallback,
    unanswered: history.filter(({ run }) => run.started_at > latest.run.started_at),
  };
}
