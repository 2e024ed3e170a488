// Stores the rows of a file whose columns are known, apart from those that are stored already.

import { increment } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { isObject } from "../core/json.ts";
import { unknownModel, withStraightQuotes } from "../core/series-id.ts";
import type { Call, Series } from "../core/types.ts";
import { isSpreadsheetError } from "../input/parse-values.ts";
import { allSeries, findCall, findSeries, nextSampleIndex, saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { restoreRun, saveImportedRun, saveImportShare } from "../store/runs.ts";
import type { Mapping } from "./columns.ts";
import { doubtWarnings, noDoubts, withCase } from "./doubts.ts";
import type { KnownRows } from "./known-rows.ts";
import type { RowReader } from "./read-rows.ts";
import { removedRunOf } from "./removed-runs.ts";
import { type RowCall, rowToCall } from "./row-to-call.ts";
import type { Survey } from "./scan-file.ts";

/** One prompt id was given to two series. */
export class SeriesConflict extends UserError {}

export type SurveyedFile = {
  name: string;
  rows: RowReader;
  survey: Survey;
  /** For rows that name none. */
  provider?: string;
  /** The run of rows that have neither a run nor a date. */
  undatedRun: string;
  earlier: KnownRows;
  mappingOf(values: Record<string, unknown>): Mapping;
  isGuessed(heading: string): boolean;
};

/** About the rows that were added. */
type Counts = {
  added: number;
  engines: Map<string, number>;
  first?: string;
  last?: string;
  undated: number;
  sources: number;
  rowsWithSources: number;
};

export type StoredRows = Counts & {
  known: number;
  skipped: number;
  /** How many runs the file's rows are in, and how many of those got new rows. */
  runs: number;
  runsAddedTo: number;
  /** Runs that hold some of the file's rows already, without their dates or sources. */
  poorerRuns: string[];
  warnings: string[];
};

export async function storeRows(store: Store, file: SurveyedFile): Promise<StoredRows> {
  const { name, survey, earlier, provider, isGuessed } = file;
  const now = new Date().toISOString();
  const place = placer(store, file.undatedRun, now);
  const spelling = firstSpellings(allSeries(store));
  const counts: Counts = { added: 0, undated: 0, sources: 0, rowsWithSources: 0, engines: new Map() };
  const doubts = noDoubts();
  const [runs, poorerRuns, restored] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const addedTo = new Map<string, number>();
  let known = 0;
  for await (const { where, values } of file.rows()) {
    const refuse = (cause: string): UserError => new UserError(`${name}, ${where}: ${cause}`);
    if (!isObject(values)) throw refuse("the row must be an object in { }.");
    const mapping = file.mappingOf(values);
    const removedRun = removedRunOf(values);
    const prompt = values[mapping.get("prompt_text")?.[0] ?? ""];
    if (!removedRun && typeof prompt === "string" && isSpreadsheetError(prompt)) {
      doubts.brokenPrompts = withCase(doubts.brokenPrompts, `"${prompt.trim()}" in ${where}`);
      continue;
    }
    let hasNoAnswer = false;
    const row = rowToCall(values, mapping, {
      ...survey,
      provider,
      spelling,
      isGuessed,
      refuse,
      allowsFuture: removedRun !== undefined,
      onNoAnswer() {
        hasNoAnswer = true;
      },
      onUnreadSources(text) {
        doubts.unreadSources = withCase(doubts.unreadSources, text);
      },
      onUnreadCell(heading, problem) {
        doubts.unreadCells.set(heading, withCase(doubts.unreadCells.get(heading), `${where}: ${problem}`));
      },
    });
    const hasRun = row.run_id !== null && survey.hasUsableRunIds;
    // A row of an export has its own key.
    const claimed = hasRun && row.sample_index !== null ? undefined : earlier.claim(row, hasRun);
    const call = place(hasRun ? row : { ...row, run_id: null, sample_index: null });
    runs.add((claimed ?? call).run_id);
    if (claimed && ((claimed.isUndated && row.ts) || (!claimed.hasSources && row.sources.length > 0)))
      poorerRuns.add(claimed.run_id);
    if (claimed || isKnown(store, call, `${name}, ${where}`)) {
      known++;
      continue;
    }
    if (removedRun && !restored.has(call.run_id)) {
      restoreRun(store, { ...removedRun, run_id: call.run_id });
      restored.add(call.run_id);
    }
    saveImportedRun(store, call.run_id, call.ts);
    saveCall(store, call);
    increment(addedTo, call.run_id);
    count(counts, row);
    if (hasNoAnswer) doubts.noAnswer++;
    if (!hasRun && earlier.isRepeat(row)) doubts.repeats++;
  }
  for (const [runId, rows] of addedTo)
    if (!restored.has(runId)) saveImportShare(store, runId, { file: name, at: now, rows });
  return {
    ...counts,
    known,
    skipped: doubts.brokenPrompts.count,
    runs: runs.size,
    runsAddedTo: addedTo.size,
    poorerRuns: [...poorerRuns],
    warnings: doubtWarnings(doubts, counts),
  };
}

function count(counts: Counts, { ts, sources, provider }: RowCall): void {
  counts.added++;
  counts.sources += sources.length;
  if (sources.length > 0) counts.rowsWithSources++;
  increment(counts.engines, provider);
  if (!ts) counts.undated++;
  if (ts && ts < (counts.first ?? "9999")) counts.first = ts;
  if (ts && ts > (counts.last ?? "")) counts.last = ts;
}

/** Prompts that differ only in the shape of their quotes are one. Any that is stored as written stays as it is. */
function firstSpellings(stored: Series[]): (prompt: string) => string {
  const exact = new Set(stored.map(({ prompt_text }) => prompt_text));
  const first = new Map([...exact].reverse().map((text) => [withStraightQuotes(text), text]));
  return (prompt) => {
    const key = withStraightQuotes(prompt);
    if (!first.has(key)) first.set(key, prompt);
    return exact.has(prompt) ? prompt : (first.get(key) ?? prompt);
  };
}

/** Gives a row its run, time and sample. Without a run id, a day is a run, and so are all of a file's undated rows. */
function placer(store: Store, undatedRun: string, now: string): (row: RowCall) => Call {
  const rowsSoFar = new Map<unknown, number>();
  return (row) => {
    const ts = row.ts ?? now;
    if (row.run_id === null) {
      const run_id = row.ts ? `import-${row.ts.slice(0, 10)}` : undatedRun;
      return { ...row, ts, run_id, sample_index: nextSampleIndex(store, run_id, row.prompt_id) };
    }
    const batch = Bun.hash(`${row.prompt_id}\n${row.run_id}`);
    const sample_index = row.sample_index ?? rowsSoFar.get(batch) ?? 0;
    increment(rowsSoFar, batch);
    return { ...row, ts, run_id: row.run_id, sample_index };
  };
}

/** What a row leaves out, it does not contradict. */
function contradicts(call: Call, series: Series): boolean {
  return (
    call.prompt_text.trim() !== series.prompt_text.trim() ||
    call.provider !== series.provider ||
    (call.model !== unknownModel && call.model !== series.model) ||
    (!call.web_search && series.web_search) ||
    (call.location !== null && !Bun.deepEquals(call.location, series.location))
  );
}

function isKnown(store: Store, call: Call, where: string): boolean {
  const series = findSeries(store, call.prompt_id);
  if (series && contradicts(call, series)) {
    throw new SeriesConflict(
      `${where}: prompt_id ${call.prompt_id} is already used for another prompt, provider, model or location. Remove it from the row, or leave that column unread with --column prompt_id=`,
    );
  }
  const stored = findCall(store, call);
  if (!stored) return false;
  // A failure never replaces anything, and an answer may fill a failure's place.
  if (call.error_code || stored.error_code) return call.error_code !== null;
  const plain = (answer: string): string => answer.replace(/\r\n?/g, "\n").trim();
  if (plain(stored.response_text) === plain(call.response_text)) return true;
  throw new UserError(
    `${where}: run ${call.run_id} already has another answer as sample ${call.sample_index} of this prompt. Give the row another run_id or sample_index.`,
  );
}
