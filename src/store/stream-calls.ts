// Scored calls, oldest first, one at a time. A call that a live run stored since the scoring waits for the next.

import type { Database } from "bun:sqlite";
import type { Period } from "../core/types.ts";
import type { ScoredRow } from "./scores.ts";

export function* streamCalls<Row = ScoredRow>(
  database: Database,
  period: Period,
  includeFailed: boolean,
  columns = "*",
): Generator<Row> {
  using query = database.prepare<Row, [string, string, boolean]>(
    `SELECT ${columns} FROM calls INDEXED BY calls_by_time
     CROSS JOIN batches USING (batch_id) CROSS JOIN series USING (prompt_id) CROSS JOIN scores USING (call_id)
     WHERE ts BETWEEN ? AND ? AND (error_code IS NULL OR ?) ORDER BY ts, call_id`,
  );
  yield* query.iterate(period.since ?? "", period.until ?? "9999", includeFailed);
}

const booleans = ["searched", "web_search"];
const storedAsJson = ["location", "tags", "mentioned", "cited", "citations", "sources", "search_queries"];

/**
 * SQL for these columns as the members of a JSON object, in UTF-8. That takes half the time of making strings of them.
 * It is not for fractions, which SQLite rounds.
 */
export function jsonMembers(columns: readonly string[]): string {
  const values = columns.map((column) => {
    if (booleans.includes(column))
      return `CASE ${column} WHEN 1 THEN 'true' WHEN 0 THEN 'false' ELSE 'null' END`;
    return storedAsJson.includes(column) ? `coalesce(${column}, 'null')` : `json_quote(${column})`;
  });
  return `CAST(printf('${columns.map((column) => `"${column}":%s`).join()}', ${values.join()}) AS BLOB)`;
}
