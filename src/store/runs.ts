import type { Database } from "bun:sqlite";
import { knownTotal } from "../core/cost.ts";
import { resultCode } from "../core/failure-codes.ts";
import { timeAsName } from "../core/format.ts";
import { isNotice, maxNoticeLength } from "../core/notices.ts";
import type { Run, RunFlags } from "../core/types.ts";
import { emptyCache } from "./cache.ts";

type RunRow = Omit<Run, "imported" | "flags"> & { imported: number; flags: string };

/** In SQL, a call whose code is not `isFailureCode`. */
export const hasResult: string = `(coalesce(error_code, '${resultCode}') = '${resultCode}')`;

function toRun(row: RunRow): Run {
  return { ...row, imported: row.imported === 1, flags: JSON.parse(row.flags) };
}

export function startRun(database: Database, flags: RunFlags, now: Date): Run {
  const taken = database.query("SELECT 1 FROM runs WHERE run_id = ?");
  const started_at = now.toISOString();
  let run_id = timeAsName(now);
  while (taken.get(run_id)) run_id += "+";
  database.query("INSERT INTO runs VALUES (?, ?, NULL, 0, ?)").run(run_id, started_at, JSON.stringify(flags));
  return { run_id, started_at, finished_at: null, imported: false, flags };
}

export function updateRun(database: Database, run: Run): void {
  database
    .query("UPDATE runs SET finished_at = ?, flags = ? WHERE run_id = ?")
    .run(run.finished_at, JSON.stringify(run.flags), run.run_id);
}

/** Widens an imported run to hold a call made at `ts`. A run of our own stays as it is. */
export function saveImportedRun(database: Database, runId: string, ts: string): void {
  database
    .query(
      `INSERT INTO runs VALUES (?1, ?2, ?2, 1, '{}')
       ON CONFLICT DO UPDATE SET started_at = min(started_at, ?2), finished_at = max(finished_at, ?2) WHERE imported`,
    )
    .run(runId, ts);
}

/** Puts back a run that was removed, unless it is there. */
export function restoreRun(database: Database, run: Run): void {
  const { changes } = database
    .query("INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?, ?)")
    .run(run.run_id, run.started_at, run.finished_at, run.imported, JSON.stringify(run.flags));
  if (changes === 0 || run.imported) return;
  // The last row is the latest run, so the runs that came after this one go behind it again.
  const later = database
    .query<{ run_id: string }, [string]>(
      "SELECT run_id FROM runs WHERE NOT imported AND started_at > ? ORDER BY rowid",
    )
    .all(run.started_at);
  const moveToEnd = database.query(
    "UPDATE runs SET rowid = (SELECT max(rowid) + 1 FROM runs) WHERE run_id = ?",
  );
  for (const { run_id } of later) moveToEnd.run(run_id);
}

/** The rows that one import added to one run. `at` tells two imports of one file apart. */
export type ImportShare = { file: string; at: string; rows: number };

/** An imported run has no flags of its own, so they hold where its rows came from. */
export function saveImportShare(database: Database, runId: string, share: ImportShare): void {
  database
    .query("UPDATE runs SET flags = json_set(flags, '$.imports', json(?)) WHERE run_id = ? AND imported")
    .run(JSON.stringify([...importShares(database, runId), share]), runId);
}

export function importShares(database: Database, runId: string): ImportShare[] {
  const row = database
    .query<{ imports: string | null }, [string]>(
      "SELECT flags -> 'imports' AS imports FROM runs WHERE run_id = ?",
    )
    .get(runId);
  return JSON.parse(row?.imports ?? "[]");
}

/** The latest run that was made here. Imported runs are never resumed or retried. */
export function latestRun(database: Database): Run | undefined {
  const row = database
    .query<RunRow, []>("SELECT * FROM runs WHERE NOT imported ORDER BY rowid DESC LIMIT 1")
    .get();
  return row ? toRun(row) : undefined;
}

export function allRuns(database: Database): Run[] {
  return database.query<RunRow, []>("SELECT * FROM runs ORDER BY started_at, rowid").all().map(toRun);
}

/** Sets money aside for a request that may have been billed without an answer. It counts against the run's budget. */
export function addReserve(database: Database, runId: string, usd: number): void {
  database
    .query("INSERT INTO reserves VALUES (?, ?) ON CONFLICT DO UPDATE SET usd = usd + excluded.usd")
    .run(runId, usd);
}

export function reserveOfRun(database: Database, runId: string): number {
  return (
    database.query<{ usd: number }, [string]>("SELECT usd FROM reserves WHERE run_id = ?").get(runId)?.usd ??
    0
  );
}

/** The fields of `runs --json`. */
export type RunListing = {
  run_id: string;
  started_at: string;
  imported: boolean;
  finished: boolean;
  answers: number;
  failed: number;
  waiting: number;
  /** Null if no call's cost is known. */
  cost_usd: number | null;
};

/** Newest first. */
export function listRuns(database: Database): RunListing[] {
  type Counts = Record<"answers" | "failed" | "waiting" | "unpriced", number> & {
    cost: number | null;
    shortTexts: string;
  };
  const countsOf = database.query<Counts, [string]>(
    `SELECT count(*) FILTER (WHERE error_code IS NULL) AS answers, count(*) FILTER (WHERE NOT ${hasResult}) AS failed,
       json_group_array(response_text) FILTER (WHERE error_code IS NULL AND substr(response_text, ${maxNoticeLength + 1}, 1) = '') AS shortTexts,
       (SELECT count(*) FROM jobs WHERE run_id = ?1) AS waiting,
       count(*) - count(cost_usd) AS unpriced,
       coalesce(sum(cost_usd) + (SELECT total(cost_usd) FROM jobs WHERE run_id = ?1), (SELECT sum(cost_usd) FROM jobs WHERE run_id = ?1)) AS cost
     FROM batches JOIN calls USING (batch_id) WHERE run_id = ?1`,
  );
  return allRuns(database)
    .reverse()
    .flatMap(({ run_id, started_at, imported, finished_at }) =>
      countsOf.all(run_id).map(({ answers, failed, shortTexts, waiting, cost, unpriced }) => {
        const notices = JSON.parse(shortTexts).filter(isNotice).length;
        const counts = { answers: answers - notices, failed: failed + notices, waiting };
        const cost_usd = cost === null ? null : knownTotal(cost, unpriced > 0);
        return { run_id, started_at, imported, finished: finished_at !== null, ...counts, cost_usd };
      }),
    );
}

export function deleteRuns(database: Database, runIds: string[]): void {
  const batches = "SELECT batch_id FROM batches WHERE run_id = ?";
  const calls = `SELECT call_id FROM calls WHERE batch_id IN (${batches})`;
  const statements = [
    ...["scores", "bodies"].map((table) => `DELETE FROM ${table} WHERE call_id IN (${calls})`),
    ...["tallies", "evidence", "calls"].map((table) => `DELETE FROM ${table} WHERE batch_id IN (${batches})`),
    ...["batches", "jobs", "reserves", "runs"].map((table) => `DELETE FROM ${table} WHERE run_id = ?`),
  ];
  const remove = database.transaction(() => {
    emptyCache(database);
    for (const runId of runIds) for (const statement of statements) database.query(statement).run(runId);
    database.run(
      "DELETE FROM series WHERE prompt_id NOT IN (SELECT prompt_id FROM batches UNION SELECT prompt_id FROM jobs)",
    );
  });
  remove.immediate();
}
