import { Database, SQLiteError } from "bun:sqlite";
import { realpathSync } from "node:fs";
import { UserError } from "../core/errors.ts";

/**
 * Claims the right to add calls to a database, until disposed. The claim is SQLite's lock on a side file,
 * which the system drops when its process dies, so a dead run never blocks a new one.
 */
export function lockForWriting(path: string): Disposable {
  const lock = new Database(`${realpathSync(path)}.lock`);
  try {
    // Long enough for two processes that start together to find out which one wins.
    lock.run("PRAGMA busy_timeout = 250");
    lock.run("PRAGMA journal_mode = MEMORY");
    lock.run("BEGIN IMMEDIATE");
  } catch (error) {
    lock.close();
    if (!(error instanceof SQLiteError) || !error.code?.startsWith("SQLITE_BUSY")) throw error;
    throw new UserError(
      `Another run or import is already using ${path}. Wait for it to end, then try again.`,
    );
  }
  return { [Symbol.dispose]: () => lock.close() };
}
