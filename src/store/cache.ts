// Results that are slow to work out from a long history. Any change to the scores empties them.

import { type Database, SQLiteError } from "bun:sqlite";
import { programStamp } from "../core/program-stamp.ts";
import type { Cached } from "../core/types.ts";
import { hasTable } from "./migrations.ts";

/** The oldest results make room. */
const maxCharacters = 10_000_000;

/** For use inside one read transaction. */
export function openCache(database: Database): { cached: Cached; save(): void } {
  const stored = hasTable(database, "cache")
    ? database.query<{ value: string }, [string]>("SELECT value FROM cache WHERE key = ?")
    : undefined;
  const added = new Map<string, string>();
  return {
    cached(inputs, work) {
      const key = Bun.CryptoHasher.hash("sha256", JSON.stringify([programStamp(), inputs]), "hex");
      const known = added.get(key) ?? stored?.get(key)?.value;
      // A new result goes through JSON too, so that the first time and the next cannot differ.
      const json = known ?? JSON.stringify(work());
      if (known === undefined) added.set(key, json);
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
    for (const row of results) database.query("INSERT INTO cache VALUES (?, ?)").run(...row);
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
  database.run("DELETE FROM cache");
}
