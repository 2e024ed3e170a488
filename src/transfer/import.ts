// Adds a file's rows to the database, all or nothing.

import { increment } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { oneLine, plural } from "../core/format.ts";
import { isObject } from "../core/json.ts";
import { unknownModel } from "../core/series-id.ts";
import type { Call, Series } from "../core/types.ts";
import { columnName } from "../input/table.ts";
import { allSeries, findCall, findSeries, nextSampleIndex, saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { inTransaction } from "../store/database.ts";
import { allRuns, saveImportedRun } from "../store/runs.ts";
import type { Choices } from "./columns.ts";
import { columnsFound, isFromOtherTool } from "./columns.ts";
import { knownRows, withStraightQuotes } from "./known-rows.ts";
import type { ImportFile } from "./read-rows.ts";
import { openRows } from "./read-rows.ts";
import type { RowCall } from "./row-to-call.ts";
import { rowToCall } from "./row-to-call.ts";
import type { Survey } from "./scan-file.ts";
import { mappingReader, surveyRows } from "./scan-file.ts";

export type ImportOptions = {
  /** For rows that name none. */
  provider?: string;
  columns?: Choices;
  /** Does everything, and then undoes it. */
  dryRun?: boolean;
};

/** All but `known` and `runs` are about the rows that were added. */
export type ImportResult = Pick<Survey, "read" | "unused"> & {
  added: number;
  known: number;
  runs: number;
  /** The runs that did not exist before, oldest first, and whether any other was added to. */
  newRuns: string[];
  areNewRunsInARow: boolean;
  /** Runs that hold some of the file's rows already, without their dates or sources. */
  poorerRuns: string[];
  extendsRuns: boolean;
  engines: Map<string, number>;
  first?: string;
  last?: string;
  undated: number;
  sources: number;
  rowsWithSources: number;
  warnings: string[];
};

export async function importFile(
  store: Store,
  file: ImportFile,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const { columns = {}, provider, dryRun } = options;
  const warnings: string[] = [];
  const rows = await openRows(file, columns, (message) => warnings.push(message));
  const earlier = knownRows(store);
  const hasher = new Bun.CryptoHasher("sha256");
  const survey = await surveyRows(rows, columns, (prompt, answer) => {
    earlier.see(prompt, answer);
    hasher.update(`${prompt.trim()}\0${answer.trim()}\0`);
  });
  const absent = Object.values(columns).find(
    (chosen) => chosen && !survey.headings.map(columnName).includes(columnName(chosen)),
  );
  if (absent && survey.headings.length > 0)
    throw new UserError(
      `${file.name} has no column "${absent}". ${columnsFound(survey.headings)} Check --column.`,
    );
  if (!survey.hasUsableRunIds)
    warnings.push("Each row has a run_id of its own, so rows are put into runs by their day.");

  const place = placer(store, `import-${hasher.digest("hex").slice(0, 16)}`);
  const mappingOf = mappingReader(columns);
  const spelling = firstSpellings(allSeries(store));
  const [before, runs, addedTo] = [
    new Set(allRuns(store).map(({ run_id }) => run_id)),
    new Set<string>(),
    new Set<string>(),
  ];
  const result = {
    added: 0,
    known: 0,
    undated: 0,
    sources: 0,
    rowsWithSources: 0,
    engines: new Map<string, number>(),
  };
  const doubts = { empty: 0, repeats: 0, unread: 0, example: "" };
  const poorerRuns = new Set<string>();
  const onUnreadSources = (text: string): void => {
    doubts.unread++;
    doubts.example ||= oneLine(text, 40);
  };
  await inTransaction(store, dryRun ? "rehearse" : "write", async () => {
    for await (const { where, values } of rows()) {
      const refuse = (cause: string): UserError => new UserError(`${file.name}, ${where}: ${cause}`);
      if (!isObject(values)) throw refuse("the row must be an object in { }.");
      const row = rowToCall(values, mappingOf(values), {
        provider,
        spelling,
        ...survey,
        refuse,
        onUnreadSources,
      });
      const hasRun = row.run_id !== null && survey.hasUsableRunIds;
      // A row of an export has its own key.
      const claimed = hasRun && row.sample_index !== null ? undefined : earlier.claim(row, hasRun);
      const call = place(hasRun ? row : { ...row, run_id: null, sample_index: null });
      runs.add((claimed ?? call).run_id);
      if (claimed && ((claimed.isUndated && row.ts) || (!claimed.hasSources && row.sources.length > 0)))
        poorerRuns.add(claimed.run_id);
      if (claimed || isKnown(store, call, refuse)) {
        result.known++;
        continue;
      }
      saveImportedRun(store, call.run_id, call.ts);
      saveCall(store, call);
      addedTo.add(call.run_id);
      count(result, row);
      if (row.error_code === "empty" && isFromOtherTool(mappingOf(values))) doubts.empty++;
      if (!hasRun && earlier.isRepeat(row)) doubts.repeats++;
    }
  });
  warnings.push(...doubtWarnings(doubts, result));
  const after = allRuns(store).map(({ run_id }) => run_id);
  const newRuns = after.filter((run) => !before.has(run));
  const areNewRunsInARow =
    after.indexOf(newRuns.at(-1) ?? "") - after.indexOf(newRuns[0] ?? "") < newRuns.length;
  const { read, unused } = survey;
  return {
    ...result,
    read,
    unused,
    runs: runs.size,
    newRuns,
    areNewRunsInARow,
    poorerRuns: [...poorerRuns],
    extendsRuns: newRuns.length < addedTo.size,
    warnings,
  };
}

function doubtWarnings({ empty, repeats, unread, example }: Doubts, { undated, added }: Counts): string[] {
  return [
    empty > 0 &&
      `${plural(empty, "row has", "rows have")} no answer. Such rows are stored as failed calls, and are in no rate.`,
    undated > 0 &&
      undated < added &&
      `${plural(undated, "row has", "rows have")} no date, though others do. Such rows are dated today, as the newest run.`,
    repeats > 0 &&
      `${plural(repeats, "row")} also came in an earlier file without dates, and will count twice. Give your sheets a date column.`,
    unread > 0 &&
      `${plural(unread, "cell")} of sources had no web address, such as "${example}", and gave no source.`,
  ].filter((warning) => warning !== false);
}

/** `example` is of the `unread` cells of sources. */
type Doubts = { empty: number; repeats: number; unread: number; example: string };

type Counts = Pick<
  ImportResult,
  "added" | "undated" | "sources" | "rowsWithSources" | "engines" | "first" | "last"
>;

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
function placer(store: Store, undatedRun: string): (row: RowCall) => Call {
  const now = new Date().toISOString();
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

function isKnown(store: Store, call: Call, refuse: (cause: string) => UserError): boolean {
  const series = findSeries(store, call.prompt_id);
  if (series && contradicts(call, series)) {
    throw refuse(
      `prompt_id ${call.prompt_id} is already used for another prompt, provider, model or location. Remove it from the row, or leave that column unread with --column prompt_id=`,
    );
  }
  const stored = findCall(store, call);
  if (!stored) return false;
  // A failure never replaces anything, and an answer may fill a failure's place.
  if (call.error_code || stored.error_code) return call.error_code !== null;
  const plain = (answer: string): string => answer.replace(/\r\n?/g, "\n").trim();
  if (plain(stored.response_text) === plain(call.response_text)) return true;
  throw refuse(
    `run ${call.run_id} already has another answer as sample ${call.sample_index} of this prompt. Give the row another run_id or sample_index.`,
  );
}
