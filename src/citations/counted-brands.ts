// The brands that one answer counts for, under each count mode.

import type { Call, CountMode, Score, Source } from "../core/types.ts";

/** It was asked without search, or most of what it cites hides its site. */
export function hasHiddenSources({ web_search }: Pick<Call, "web_search">, sources: Source[]): boolean {
  const cited = sources.filter((source) => source.cited);
  return !web_search || cited.filter(({ host }) => host === null).length > cited.length / 2;
}

export function brandsCounted({ mentioned, cited }: Score, mode: CountMode, isHidden: boolean): string[] {
  if (mode === "mentioned") return mentioned;
  if (mode === "either") return [...new Set([...mentioned, ...cited])];
  // Counting only the hits among hidden sources would raise the rate.
  return isHidden ? [] : cited;
}
