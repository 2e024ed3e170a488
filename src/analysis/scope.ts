// Which stored batches a report is about.

import { matchesFilter } from "../core/filter.ts";
import { memoize } from "../core/memoize.ts";
import { promptKey } from "../core/series-id.ts";
import type { Batch, Period, Prompt, Series } from "../core/types.ts";

export type Filters = { providers?: string[]; tags?: string[] };

/** The config's prompts and every imported one, carrying the config's current tags. */
export function inScope(batches: Batch[], prompts: Prompt[]): Batch[] {
  const byText = Map.groupBy(prompts, (prompt) => promptKey(prompt.text));
  const listed = new Set(prompts.map((prompt) => prompt.text));
  const configuredTags = memoize((series: Series) => {
    const sameText = byText.get(promptKey(series.prompt_text));
    const samePlace = sameText?.filter(
      ({ location }) => series.location && JSON.stringify(location) === JSON.stringify(series.location),
    );
    return (samePlace?.length ? samePlace : sameText)?.flatMap((prompt) => prompt.tags) ?? [];
  });
  return batches.flatMap((batch) => {
    const configured = configuredTags(batch.series);
    if (batch.run.imported) return { ...batch, tags: [...new Set([...batch.tags, ...configured])] };
    // Any edit, even of letter case, drops the old prompt and starts a new one.
    return listed.has(batch.series.prompt_text.trim()) ? { ...batch, tags: configured } : [];
  });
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
      matchesFilter([series.provider], filters.providers),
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
