// Which planned series take the place of stored ones, and so start a new history.

import { promptKey } from "../core/series-id.ts";
import type { Series } from "../core/types.ts";
import type { StoredSeries } from "../store/calls.ts";

export type SeriesChanges = {
  /** The same prompt, written or asked in another way. */
  edits: { before: Series; after: Series }[];
  /** Prompts that came while others went. Whether one is a rewording of another cannot be known. */
  added: string[];
  dropped: string[];
};

/** All that makes a series, in the user's words. */
export const seriesParts = {
  spelling: (series) => series.prompt_text.trim(),
  provider: (series) => series.provider,
  model: (series) => series.model,
  "web search": (series) => (series.web_search ? "on" : "off"),
  country: (series) => series.location?.country,
  region: (series) => series.location?.region,
  city: (series) => series.location?.city,
  "time zone": (series) => series.location?.timezone,
  language: (series) => series.location?.language,
} satisfies Record<string, (series: Series) => string | undefined>;

export type SeriesPart = keyof typeof seriesParts;

export function changedParts(before: Series, after: Series): SeriesPart[] {
  const parts = Object.keys(seriesParts) as SeriesPart[];
  return parts.filter((part) => seriesParts[part](before) !== seriesParts[part](after));
}

/**
 * `planned` is about to be asked, and `configured` is all that the config asks. `stored` has the latest first.
 * Only adding, or only removing, breaks no history and is no change.
 */
export function seriesChanges(
  planned: Series[],
  configured: Series[],
  stored: StoredSeries[],
): SeriesChanges {
  const storedIds = new Set(stored.map(({ series }) => series.prompt_id));
  const configuredIds = new Set(configured.map(({ prompt_id }) => prompt_id));
  const ended = stored.filter(({ series, isOurs }) => isOurs && !configuredIds.has(series.prompt_id));
  const endedByPrompt = Map.groupBy(ended, ({ series }) => keyOf(series));
  const fresh = planned.filter(({ prompt_id }) => !storedIds.has(prompt_id));

  const edits = fresh.flatMap((after) => {
    const [before] = (endedByPrompt.get(keyOf(after)) ?? [])
      .filter(({ series, isRecent }) => isRecent || series.provider === after.provider)
      .map(({ series }) => series)
      .sort((first, second) => changedParts(first, after).length - changedParts(second, after).length);
    return before ? { before, after } : [];
  });
  const recent = ended.filter(({ isRecent }) => isRecent).map(({ series }) => series);
  const ours = stored.filter(({ isOurs }) => isOurs).map(({ series }) => series);
  const [added, dropped] = [promptsMissingFrom(ours, fresh), promptsMissingFrom(configured, recent)];
  return added.length > 0 && dropped.length > 0
    ? { edits, added, dropped }
    : { edits, added: [], dropped: [] };
}

function keyOf({ prompt_text }: Series): string {
  return promptKey(prompt_text);
}

function promptsMissingFrom(known: Series[], candidates: Series[]): string[] {
  const keys = new Set(known.map(keyOf));
  return [
    ...new Set(candidates.filter((series) => !keys.has(keyOf(series))).map(({ prompt_text }) => prompt_text)),
  ];
}
