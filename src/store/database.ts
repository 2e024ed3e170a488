import { type Database, constants as sqlite } from "bun:sqlite";
import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { fileError, UserError } from "../core/errors.ts";
import { backUp } from "../core/files.ts";
import { connect } from "./connect.ts";
import { isLegacy, upgradeLegacy } from "./legacy-upgrade.ts";
import { applicationId, formatVersion, migrate, migrations, oldestReadableFormat } from "./migrations.ts";
import { damaged, readOnly, toUserError } from "./sqlite-errors.ts";

export type Store = Database;

/**
 * Opens the database, creating or upgrading it as needed. A file that is not ours is never written to.
 * A read-only one opens too, and refuses the first write.
 */
export function openStore(path: string, onMessage: (message: string) => void = () => {}): Store {
  prepare(path);
  let database: Database | undefined;
  try {
    const canWrite = isWritable(path);
    database = canWrite ? connect(path) : connectReadOnly(path);
    const kind = recognise(database, path);
    if (!canWrite) {
      if (formatVersion(database) >= oldestReadableFormat) return database;
      throw new UserError(`${path} has an older format and must be upgraded, but it ${readOnly}`);
    }
    if (kind === "legacy") {
      checkIntact(database, path);
      // Copying a file drops this process's locks on it, so the copy is made with no connection open.
      database.run("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
      const backup = backUp(path);
      database = connect(path);
      upgradeLegacy(database);
      onMessage(`Upgraded ${path} from openllmrank 0.2.1. The original is kept as ${backup}.`);
    }
    // An answer then fits in one page. This only takes effect on a new file.
    database.run("PRAGMA page_size = 16384");
    database.run("PRAGMA journal_mode = WAL");
    database.run("PRAGMA synchronous = NORMAL");
    if (upgradeFormat(database))
      onMessage(
        `Upgraded ${path} to a newer format, with all its answers. Older versions of openllmrank can no longer open it.`,
      );
    database.run("PRAGMA foreign_keys = ON");
    return database;
  } catch (error) {
    database?.close();
    throw toUserError(error, path);
  }
}

/** Runs `work` with the database open, and turns SQLite's errors into messages for the user. */
export async function withStore<Result>(
  path: string,
  onMessage: (message: string) => void,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const store = openStore(path, onMessage);
  try {
    return await work(store);
  } catch (error) {
    throw toUserError(error, path);
  } finally {
    close(store);
  }
}

function close(store: Store): void {
  try {
    // Bun 1.3 keeps the file open until exit, which would leave a log beside it when it is copied or restored.
    store.run("PRAGMA busy_timeout = 0");
    store.run("PRAGMA wal_checkpoint(TRUNCATE)");
  } catch {
    // What was committed is safe in the log.
  }
  store.close();
}

/** Runs `work` as one transaction, which a rehearsal undoes. Bun's own wrapper does not roll back after an `await`. */
export async function inTransaction<Result>(
  store: Store,
  purpose: "read" | "write" | "rehearse",
  work: () => Promise<Result>,
): Promise<Result> {
  store.run(purpose === "read" ? "BEGIN" : "BEGIN IMMEDIATE");
  try {
    const result = await work();
    if (purpose === "write") store.run("COMMIT");
    return result;
  } finally {
    if (store.inTransaction) store.run("ROLLBACK");
  }
}

/** SQLite makes two files beside a database even to read it, unless it is told that the file will not change. */
function connectReadOnly(path: string): Database {
  const file = realpathSync(path);
  const hasLog = Boolean(statSync(`${file}-wal`, { throwIfNoEntry: false })?.size);
  const address = `${pathToFileURL(file)}${hasLog ? "" : "?immutable=1"}`;
  return connect(address, sqlite.SQLITE_OPEN_READONLY | sqlite.SQLITE_OPEN_URI);
}

/** True only in the one process that upgraded an existing file. */
function upgradeFormat(database: Database): boolean {
  if (formatVersion(database) === migrations.length) return false;
  // One transaction, or a new file that another process has half made would look like an old one.
  const upgrade = database.transaction(() => {
    const before = formatVersion(database);
    migrate(database);
    return before > 0 && before < migrations.length;
  });
  return upgrade.immediate();
}

/** An upgrade reads every row, and must not begin on a file that it cannot finish. */
function checkIntact(database: Database, path: string): void {
  const result = database.query<{ quick_check: string }, []>("PRAGMA quick_check(1)").get();
  if (result?.quick_check !== "ok") throw new UserError(`${path} ${damaged}`);
}

function prepare(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError("write", path, error);
  }
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw new UserError(`${path} is a folder. Give --db the path of a file, such as data/openllmrank.db.`);
  }
}

/** The folder counts too, since the log is kept there. A file that is still to be made passes. */
export function isWritable(path: string): boolean {
  if (!existsSync(path)) return true;
  try {
    accessSync(path, constants.W_OK);
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function recognise(database: Database, path: string): "ours" | "legacy" {
  return database.transaction(() => {
    const id = database.query<{ application_id: number }, []>("PRAGMA application_id").get()?.application_id;
    if (id === applicationId) {
      if (formatVersion(database) <= migrations.length) return "ours";
      throw new UserError(
        `${path} was written by a newer openllmrank. It was not changed. Update openllmrank to open it.`,
      );
    }
    if (id === 0 && isLegacy(database)) return "legacy";
    if (id === 0 && formatVersion(database) === 0 && !database.query("SELECT 1 FROM sqlite_master").get())
      return "ours";
    throw new UserError(
      `${path} is another program's database, not openllmrank's. It was not changed. Check --db.`,
    );
  })();
}

/** A report reads a long history prompt by prompt, so it comes back to each page many times. */
export function widenPageCache(store: Store): void {
  store.run("PRAGMA cache_size = -8000");
}
