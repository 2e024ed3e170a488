// Results that are slow to work out from a long history. Any change to the scores empties them.

import { type Database, SQLiteError } from "bun:sqlite";
import { parseJson } from "../core/json.ts";
import type { Cached } from "../core/types.ts";
import { hasTable } from "./migrations.ts";

/** The oldest results make room. */
const maxCharacters = 10_000_000;

export type Cache = { cached: Cached; save(): void };

export const noCache: Cache = { cached: (_, work) => work(), save() {} };

/** For use inside one read transaction. `program` tells apart the versions of the code that does the work. */
export function openCache(database: Database, program: string): Cache {
  const stored = hasTable(database, "cache")
    ? database.query<{ value: string }, [string]>("SELECT value FROM cache WHERE key = ?")
    : undefined;
  const added = new Map<string, string>();
  return {
    cached<Value>(inputs: unknown, work: () => Value): Value {
      const key = Bun.CryptoHasher.hash("sha256", JSON.stringify([program, inputs]), "hex");
      const known = parseJson(added.get(key) ?? stored?.get(key)?.value ?? "");
      if (known !== undefined) return known as Value;
      const result = work();
      // Or what follows would start on top of this work's garbage.
      Bun.gc(true);
      // A new result goes through JSON too, so that the first time and the next cannot differ.
      const json = JSON.stringify(result);
      added.set(key, json);
      return JSON.parse(json);
    },
    save() {
      if (added.size > 0) saveIfPossible(database, added);
    },
  };
}

/** Ends the read transaction. SQLite refuses its write if another came since it began, so nothing stale is saved. */
function saveIfPossible(database: Database, results: Map<string, string>): void {
  try {
    for (const row of results) database.query("INSERT OR REPLACE INTO cache VALUES (?, ?)").run(...row);
    database.run(`DELETE FROM cache WHERE rowid IN (
      SELECT rowid FROM (SELECT rowid, sum(length(value)) OVER (ORDER BY rowid DESC) AS size FROM cache)
      WHERE size > ${maxCharacters})`);
    database.run("COMMIT");
  } catch (error) {
    // A busy, full or read-only database only means that the work is done again next time.
    if (!(error instanceof SQLiteError)) throw error;
  }
}

export function emptyCache(database: Database): void {
  if (hasTable(database, "cache")) database.run("DELETE FROM cache");
}
