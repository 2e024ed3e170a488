// Results that are slow to work out from a long history. Any change to the scores empties them.

import { type Database, SQLiteError } from "bun:sqlite";
import type { Cached } from "../core/types.ts";
import { hasTable } from "./migrations.ts";

/** Of compressed results. The oldest make room. */
const maxCharacters = 5_000_000;
const longWorkMs = 200;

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
      const known = unpacked(added.get(key) ?? stored?.get(key)?.value);
      if (known !== undefined) return known as Value;
      const json = JSON.stringify(withoutGarbage(work));
      added.set(key, Bun.zstdCompressSync(json, { level: 1 }).toString("base64"));
      // A new result goes through JSON too, so that the first time and the next cannot differ.
      return JSON.parse(json);
    },
    save() {
      if (added.size > 0) saveIfPossible(database, added);
    },
  };
}

/** Or what follows would start on top of the garbage of long work, and the peak of memory would be their sum. */
function withoutGarbage<Value>(work: () => Value): Value {
  const started = performance.now();
  const result = work();
  if (performance.now() - started > longWorkMs) Bun.gc(true);
  return result;
}

/** Undefined for a row that is missing or damaged. */
function unpacked(value: string | undefined): unknown {
  try {
    return value ? JSON.parse(Bun.zstdDecompressSync(Buffer.from(value, "base64")).toString()) : undefined;
  } catch {
    return undefined;
  }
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
