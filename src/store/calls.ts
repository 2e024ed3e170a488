import type { Database } from "bun:sqlite";
import { costDigits } from "../core/cost.ts";
import type { Asked, Call, Provider, Series } from "../core/types.ts";
import { saveRefusedCountry } from "./refused-countries.ts";
import { allRuns, hasResult } from "./runs.ts";

/**
 * Stores a call whole, or not at all. It may take the place of a failure; an answer is never replaced.
 * With `addsToFailure` it is a further attempt, so what the failure used and cost is added to it.
 */
export function saveCall(
  database: Database,
  call: Call,
  { raw = [], addsToFailure = false }: { raw?: unknown[]; addsToFailure?: boolean } = {},
): void {
  const body = raw.length > 0 ? Bun.zstdCompressSync(JSON.stringify(raw)) : undefined;
  const save = database.transaction(() => {
    saveSeries(database, call);
    const batch = database
      .query<{ batch_id: number }, string[]>(
        `INSERT INTO batches (run_id, prompt_id, tags, revision) VALUES (?, ?, ?, 1)
         ON CONFLICT DO UPDATE SET revision = revision + 1 RETURNING batch_id`,
      )
      .get(call.run_id, call.prompt_id, JSON.stringify(call.tags));
    const saved = database
      .query<{ call_id: number }, [Record<string, string | number | boolean | null>]>(upsert)
      .get({
        batch_id: batch?.batch_id ?? null,
        sample_index: call.sample_index,
        adds: addsToFailure,
        ...Object.fromEntries(plainColumns.map((column) => [column, call[column]])),
        search_queries: JSON.stringify(call.search_queries),
        sources: JSON.stringify(call.sources),
      });
    if (saved && body) database.query("INSERT OR REPLACE INTO bodies VALUES (?, ?)").run(saved.call_id, body);
    if (saved && call.isCountryRefused) saveRefusedCountry(database, call);
    // An imported failure says nothing about a job that is asking again.
    if (addsToFailure || !call.error_code) removeJob(database, call);
  });
  save.immediate();
}

export function saveSeries(database: Database, series: Series): void {
  const { prompt_id, prompt_text, provider, model, web_search, location } = series;
  database
    .query("INSERT OR IGNORE INTO series VALUES (?, ?, ?, ?, ?, ?)")
    .run(prompt_id, prompt_text, provider, model, web_search, location && JSON.stringify(location));
}

export function removeJob(database: Database, { run_id, prompt_id, sample_index }: CallKey): void {
  database
    .query("DELETE FROM jobs WHERE run_id = ? AND prompt_id = ? AND sample_index = ?")
    .run(run_id, prompt_id, sample_index);
}

const plainColumns = [
  "ts",
  "error_code",
  "error_message",
  "cost_usd",
  "latency_ms",
  "tokens_in",
  "tokens_out",
  "searched",
  "searches",
  "served_model",
  "response_text",
] as const;
const columns = [...plainColumns, "search_queries", "sources"];
const summed = ["cost_usd", "tokens_in", "tokens_out", "searches"];
const replacement = (column: string): string =>
  summed.includes(column)
    ? `round(excluded.${column} + iif($adds, ${column}, 0), ${costDigits})`
    : `excluded.${column}`;
const upsert = `
  INSERT INTO calls (batch_id, sample_index, ${columns.join(", ")})
  VALUES ($batch_id, $sample_index, ${columns.map((column) => `$${column}`).join(", ")})
  ON CONFLICT DO UPDATE SET ${columns.map((column) => `${column} = ${replacement(column)}`).join(", ")}
  WHERE error_code IS NOT NULL RETURNING call_id`;

type Json<Row, Keys extends keyof Row> = Omit<Row, Keys> & Record<Keys, string>;

export type SeriesRow = Omit<Series, "web_search" | "location"> & {
  web_search: number;
  location: string | null;
};

/** A call as SQLite holds it: lists are JSON text and booleans are numbers. */
export type CallRow = Json<Omit<Call, keyof Series | "searched">, "tags" | "sources" | "search_queries"> &
  SeriesRow & { call_id: number; searched: number | null };

export const callTables = "calls JOIN batches USING (batch_id) JOIN series USING (prompt_id)";

export function toSeries(row: SeriesRow): Series {
  const { prompt_id, prompt_text, provider, model } = row;
  const location = row.location ? JSON.parse(row.location) : null;
  return { prompt_id, prompt_text, provider, model, web_search: row.web_search === 1, location };
}

export function toCall(row: CallRow): Call {
  return {
    ...row,
    ...toSeries(row),
    ...searchIn(row),
    tags: JSON.parse(row.tags),
  };
}

type SearchColumn = "searched" | "sources" | "search_queries";

export function searchIn(row: Pick<CallRow, SearchColumn>): Pick<Call, SearchColumn> {
  return {
    searched: row.searched === null ? null : row.searched === 1,
    sources: JSON.parse(row.sources),
    search_queries: JSON.parse(row.search_queries),
  };
}

export function allSeries(database: Database): Series[] {
  return database.query<SeriesRow, []>("SELECT * FROM series ORDER BY rowid").all().map(toSeries);
}

/** `isRecent` if it was asked in the last whole run or since; `isOurs` unless it was only imported. */
export type StoredSeries = { series: Series; isRecent: boolean; isOurs: boolean };

/** The series that have a result, the last asked first. */
export function answeredSeries(database: Database): StoredSeries[] {
  return database
    .query<SeriesRow & { isOurs: number; isRecent: number }, []>(
      `SELECT series.*, max(NOT imported) AS isOurs, max(NOT imported AND runs.rowid >= (
         SELECT coalesce(max(rowid), 0) FROM runs
         WHERE NOT imported AND finished_at IS NOT NULL AND flags ->> 'tags' IS NULL AND flags ->> 'providers' IS NULL
       )) AS isRecent
       FROM series JOIN batches USING (prompt_id) JOIN runs USING (run_id)
       WHERE prompt_id IN (
         SELECT prompt_id FROM batches WHERE EXISTS (
           SELECT 1 FROM calls WHERE calls.batch_id = batches.batch_id AND ${hasResult}))
       GROUP BY prompt_id ORDER BY max(runs.rowid) DESC, series.rowid`,
    )
    .all()
    .map((row) => ({ series: toSeries(row), isOurs: row.isOurs === 1, isRecent: row.isRecent === 1 }));
}

/** What each run asked, whether or not it is scored. */
export function allAsked(database: Database): Asked[] {
  const seriesById = new Map(allSeries(database).map((series) => [series.prompt_id, series]));
  const ofRun = database.query<{ prompt_id: string; tags: string }, [string]>(
    "SELECT prompt_id, tags FROM batches WHERE run_id = ?",
  );
  return allRuns(database).flatMap((run) =>
    ofRun.all(run.run_id).flatMap(({ prompt_id, tags }) => {
      const series = seriesById.get(prompt_id);
      return series ? { run, series, tags: JSON.parse(tags) } : [];
    }),
  );
}

export function findSeries(database: Database, promptId: string): Series | undefined {
  const row = database.query<SeriesRow, [string]>("SELECT * FROM series WHERE prompt_id = ?").get(promptId);
  return row ? toSeries(row) : undefined;
}

export type CallKey = Pick<Call, "run_id" | "prompt_id" | "sample_index">;
export type CallState = CallKey & Pick<Call, "error_code" | "error_message" | "cost_usd">;

export function findCall(
  database: Database,
  key: CallKey,
): Pick<Call, "response_text" | "error_code"> | null {
  return database
    .query<Call, [string, string, number]>(
      `SELECT response_text, error_code FROM calls JOIN batches USING (batch_id)
       WHERE run_id = ? AND prompt_id = ? AND sample_index = ?`,
    )
    .get(key.run_id, key.prompt_id, key.sample_index);
}

export function callStates(database: Database, runId: string): CallState[] {
  return database
    .query<CallState, [string]>(
      `SELECT run_id, prompt_id, sample_index, error_code, error_message, cost_usd
       FROM calls JOIN batches USING (batch_id) WHERE run_id = ?`,
    )
    .all(runId);
}

/** What this engine's latest answers cost, newest first. */
export function recentCosts(database: Database, provider: Provider, max: number): number[] {
  return database
    .query<{ cost_usd: number }, [string, string, boolean, number]>(
      `SELECT cost_usd FROM batches CROSS JOIN series USING (prompt_id) CROSS JOIN calls USING (batch_id)
       WHERE provider = ? AND model = ? AND web_search = ? AND cost_usd > 0
         AND ${hasResult} ORDER BY batch_id DESC LIMIT ?`,
    )
    .all(provider.id, provider.model, provider.web_search, max)
    .map((row) => row.cost_usd);
}

/** `isOneMoment` is for a run whose rows all have the same time. */
export type ImportedCall = Pick<
  Call,
  "run_id" | "ts" | "prompt_text" | "response_text" | "provider" | "model"
> & {
  country: string | null;
  isOneMoment: number;
  hasSources: number;
};

export function* importedCalls(database: Database): Generator<ImportedCall> {
  using query = database.prepare<ImportedCall, []>(
    `SELECT run_id, ts, prompt_text, response_text, provider, model, location ->> 'country' AS country, sources != '[]' AS hasSources,
       started_at = finished_at AS isOneMoment
     FROM runs CROSS JOIN batches USING (run_id) CROSS JOIN series USING (prompt_id) CROSS JOIN calls USING (batch_id)
     WHERE imported`,
  );
  yield* query.iterate();
}

export function nextSampleIndex(database: Database, runId: string, promptId: string): number {
  const row = database
    .query<{ last: number | null }, [string, string]>(
      "SELECT max(sample_index) AS last FROM calls JOIN batches USING (batch_id) WHERE run_id = ? AND prompt_id = ?",
    )
    .get(runId, promptId);
  return (row?.last ?? -1) + 1;
}

export function* callsOfRun(database: Database, runId: string): Generator<Call> {
  using query = database.prepare<CallRow, [string]>(
    `SELECT * FROM ${callTables} WHERE run_id = ? ORDER BY call_id`,
  );
  for (const row of query.iterate(runId)) yield toCall(row);
}

export function storedTags(database: Database): string[] {
  return database
    .query<{ value: string }, []>("SELECT DISTINCT value FROM batches, json_each(tags)")
    .all()
    .map(({ value }) => value);
}

export function importedPrompts(database: Database): string[] {
  return database
    .query<{ prompt_text: string }, []>(
      "SELECT DISTINCT prompt_text FROM runs JOIN batches USING (run_id) JOIN series USING (prompt_id) WHERE imported",
    )
    .all()
    .map(({ prompt_text }) => prompt_text);
}
