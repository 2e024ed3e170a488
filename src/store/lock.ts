// A lock is SQLite's, on a side file. The system drops it when its process dies, so a dead one never blocks.

import { Database, SQLiteError } from "bun:sqlite";
import { realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../core/errors.ts";
import { isWritable } from "./database.ts";
import { readOnly } from "./sqlite-errors.ts";

const lockSuffix = ".lock";

/** A database's own file, SQLite's log and index beside it, and its lock. */
export function filesOfDatabase(path: string): string[] {
  return ["", "-wal", "-shm", lockSuffix].map((suffix) => path + suffix);
}

const editWaitMs = 30_000;

/** Claims the right to add calls to a database, until disposed. */
export function lockForWriting(path: string): Disposable {
  if (!isWritable(path)) throw new UserError(`${path} ${readOnly}`);
  // Long enough for two processes that start together to find out which one wins.
  const lock = tryLock(realpathSync(path) + lockSuffix, 250);
  if (lock) return lock;
  throw new UserError(`Another run or import is already using ${path}. Wait for it to end, then try again.`);
}

/** Waits for its turn to edit a file. The lock is kept out of the user's folder. */
export async function lockForEditing(path: string): Promise<Disposable> {
  const file = join(tmpdir(), `openllmrank-${Bun.hash(homedir() + realpathSync(path)).toString(36)}.lock`);
  for (const deadline = Date.now() + editWaitMs; Date.now() < deadline; await Bun.sleep(20)) {
    const lock = tryLock(file, 0);
    if (lock) return lock;
  }
  throw new UserError(`Another command is changing ${path}. Wait for it to end, then try again.`);
}

function tryLock(file: string, waitMs: number): Disposable | undefined {
  const lock = new Database(file);
  try {
    lock.run(`PRAGMA busy_timeout = ${waitMs}`);
    lock.run("PRAGMA journal_mode = MEMORY");
    lock.run("BEGIN IMMEDIATE");
    return { [Symbol.dispose]: () => lock.close() };
  } catch (error) {
    lock.close();
    if (error instanceof SQLiteError && error.code?.startsWith("SQLITE_BUSY")) return undefined;
    throw error;
  }
}
