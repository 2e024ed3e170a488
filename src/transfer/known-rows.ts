// Which rows were imported before, so that a sheet that has grown adds only what is new.

import { increment } from "../core/counting.ts";
import { memoize, once } from "../core/memoize.ts";
import { promptKey, unknownModel } from "../core/series-id.ts";
import { type ImportedCall, importedCalls } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import type { RowCall } from "./row-to-call.ts";

/** The same for an answer however its file was saved. */
function fingerprint(prompt: string, answer: string): number {
  return Number(
    Bun.hash(`${promptKey(prompt)}\n${answer.normalize("NFC").replace(/\s+/g, " ").trim()}`) >> 12n,
  );
}

/** `isUndated` is for a file whose rows all got the moment of their import. */
export type StoredRow = Omit<ImportedCall, "prompt_text" | "response_text" | "ts" | "isOneMoment"> & {
  day: string;
  isUndated: boolean;
};

/** The run for a file's rows that have no date. */
export function wholeFileRun(hash: string): string {
  return `import-${hash.slice(0, 16)}`;
}

function isWholeFile(runId: string): boolean {
  return /^import-[\da-f]{16}$/.test(runId);
}

export type KnownRows = {
  /** Called for every row of the file, before any is claimed. */
  see(prompt: string, answer: string): void;
  /** The stored row that this one is. Each is given out once. A row that `hasRun` is looked for only there. */
  claim(call: RowCall, hasRun: boolean): StoredRow | undefined;
  /** Whether an undated import has the same answer, though it seems to be another file. */
  isRepeat(call: RowCall): boolean;
};

/** A file that has this share of an earlier file's rows is a later version of it. */
const minSharedRows = 0.8;

export function knownRows(store: Store): KnownRows {
  const stored = new Map<number, StoredRow[]>();
  const sizes = new Map<string, number>();
  // Most rows have the same run, day and engine as many others.
  const shared = memoize((json: string): StoredRow => JSON.parse(json), 10_000);
  for (const { prompt_text, response_text, ts, isOneMoment, ...row } of importedCalls(store)) {
    const key = fingerprint(prompt_text, response_text);
    const isUndated = Boolean(isOneMoment) && isWholeFile(row.run_id) && !ts.endsWith(":00.000Z");
    const entry = shared(JSON.stringify({ ...row, isUndated, day: ts.slice(0, 10) }));
    if (!stored.get(key)?.push(entry)) stored.set(key, [entry]);
    if (isWholeFile(row.run_id)) increment(sizes, row.run_id);
  }
  const timesSeen = new Map<number, number>();
  const earlierVersions = once(() => {
    const found = new Map<string, number>();
    for (const [key, times] of timesSeen)
      for (const [run, its] of Map.groupBy(stored.get(key) ?? [], ({ run_id }) => run_id))
        increment(found, run, Math.min(times, its.length));
    return new Set(
      [...sizes].filter(([run, size]) => (found.get(run) ?? 0) >= size * minSharedRows).map(([run]) => run),
    );
  });
  const rowsLike = (call: RowCall): StoredRow[] =>
    stored.get(fingerprint(call.prompt_text, call.response_text)) ?? [];
  return {
    see(prompt, answer) {
      const key = sizes.size > 0 ? fingerprint(prompt, answer) : 0;
      if (stored.has(key)) increment(timesSeen, key);
    },
    claim(call, hasRun) {
      const [versions, rows, day] = [earlierVersions(), rowsLike(call), call.ts?.slice(0, 10)];
      // An earlier release read fewer columns, so what it left empty is not compared.
      const isSameSeries = (row: StoredRow): boolean =>
        row.provider === call.provider &&
        [call.model, unknownModel].includes(row.model) &&
        [call.location?.country, null].includes(row.country);
      const tests = [
        (row: StoredRow) => row.run_id === call.run_id && (!hasRun || isSameSeries(row)),
        (row: StoredRow) => row.day === day && isSameSeries(row),
        (row: StoredRow) =>
          versions.has(row.run_id) &&
          (row.day === day || row.isUndated || !day) &&
          (isSameSeries(row) || call.response_text.length > 200),
      ];
      const index = tests
        .slice(0, hasRun ? 1 : undefined)
        .map((test) => rows.findIndex(test))
        .find((found) => found >= 0);
      return index === undefined ? undefined : rows.splice(index, 1)[0];
    },
    isRepeat: (call) => rowsLike(call).some((row) => row.isUndated && row.provider === call.provider),
  };
}
