// The engines, prompts and locations that a run added or left out, compared with the run before it.

import { place } from "../core/format.ts";
import { engineIdOf, engineIdText } from "../core/series-id.ts";
import type { Series } from "../core/types.ts";

export type SetChange = {
  kind: "added" | "removed";
  what: "engine" | "prompt" | "location";
  /** Engines such as "openai" or "dataforseo/chatgpt", prompt texts or places. */
  names: string[];
  /** False for a gap: these were asked before, or are asked again later. */
  lasting: boolean;
};

const nameOf: Record<SetChange["what"], (series: Series) => string | null> = {
  engine: (series) => engineIdText(engineIdOf(series)),
  prompt: ({ prompt_text }) => prompt_text,
  location: ({ location }) => (location && place(location)) || null,
};

/** `runs` holds each run's series, oldest first. */
export function setChanges(runs: Series[][]): SetChange[][] {
  const byKind = (["engine", "prompt", "location"] as const).map((what) =>
    changesOf(
      what,
      runs.map((series) => new Set(series.flatMap((one) => nameOf[what](one) ?? []))),
    ),
  );
  return runs.map((_, index) => byKind.flatMap((changes) => changes[index] ?? []));
}

function changesOf(what: SetChange["what"], runs: Set<string>[]): SetChange[][] {
  const [firstRun, lastRun] = [new Map<string, number>(), new Map<string, number>()];
  for (const [index, names] of runs.entries()) {
    for (const name of names) {
      if (!firstRun.has(name)) firstRun.set(name, index);
      lastRun.set(name, index);
    }
  }
  return runs.map((names, index) => {
    const previous = runs[index - 1] ?? names;
    const grouped = (
      kind: SetChange["kind"],
      changed: Set<string>,
      isLasting: (name: string) => boolean,
    ): SetChange[] =>
      [...Map.groupBy(changed, isLasting)].map(([lasting, its]) => ({ kind, what, names: its, lasting }));
    return [
      ...grouped("added", names.difference(previous), (name) => firstRun.get(name) === index),
      ...grouped("removed", previous.difference(names), (name) => lastRun.get(name) === index - 1),
    ];
  });
}
