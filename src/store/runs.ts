import type { Database } from "bun:sqlite";
import type { Run, RunFlags } from "../core/types.ts";

type RunRow = Omit<Run, "imported" | "flags"> & { imported: number; flags: string };

function toRun(row: RunRow): Run {
  return { ...row, imported: row.imported === 1, flags: JSON.parse(row.flags) };
}

export function startRun(database: Database, flags: RunFlags, now: Date): Run {
  const taken = database.query("SELECT 1 FROM runs WHERE run_id = ?");
  const started_at = now.toISOString();
  let run_id = started_at.replace(/[:.]/g, "-");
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
