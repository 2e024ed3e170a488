import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdtempSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileError, messageOf, UserError } from "../core/errors.ts";
import { lockForWriting } from "../store/lock.ts";
import { toUserError } from "../store/sqlite-errors.ts";
import { type ImportOptions, type ImportResult, importFile } from "../transfer/import.ts";
import { scoreAnswers, withDatabase } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Listener, Project } from "./project.ts";

export type ImportEnd = ImportResult & {
  hasConfig: boolean;
  /** Why the rows, which are stored, are not all scored. */
  scoringFailure?: string;
};

/** `file` is a path, or `-` for stdin. Once the rows are stored, nothing is thrown, so that the user hears of them. */
export async function importAnswers(
  project: Project,
  file: string,
  options: ImportOptions = {},
): Promise<ImportEnd> {
  const config = await optionalConfig(project);
  using scratch = scratchFolder();
  const path = await onDisk(file, () => scratch.file("rows"), options.stop);
  // A dry run must not leave a database behind.
  const db = options.dryRun && !existsSync(project.db) ? scratch.file("dry-run.db") : project.db;
  return await withDatabase({ ...project, db }, async (store) => {
    using _lock = lockForWriting(db);
    const result = await importFile(store, { path, name: file }, options).catch((thrown) => {
      const error = toUserError(thrown, db);
      throw error instanceof UserError ? new UserError(`${error.message} Nothing was imported.`) : error;
    });
    if (result.added + result.known + result.skipped === 0)
      throw new UserError(`${file} has no rows. Nothing was imported.`);
    const end = { ...result, hasConfig: config !== undefined };
    try {
      if (config && !options.dryRun)
        await scoreAnswers(store, brandsOf(config), stoppedBy(options.stop, project.listener));
      return end;
    } catch (error) {
      return options.stop?.aborted ? end : { ...end, scoringFailure: messageOf(toUserError(error, db)) };
    }
  });
}

/** Scoring reports its progress after each step that it has saved, which is where it can stop. */
function stoppedBy(stop: AbortSignal | undefined, listener: Listener): Listener {
  return {
    ...listener,
    startProgress() {
      const progress = listener.startProgress();
      return {
        update(fraction, text) {
          stop?.throwIfAborted();
          progress.update(fraction, text);
        },
        [Symbol.dispose]: () => progress[Symbol.dispose](),
      };
    },
  };
}

/** A temporary folder that is made on first use. */
function scratchFolder(): { file(name: string): string } & Disposable {
  let folder: string | undefined;
  return {
    file(name) {
      folder ??= mkdtempSync(join(tmpdir(), "openllmrank-"));
      return join(folder, name);
    },
    [Symbol.dispose]: () => void (folder && rmSync(folder, { recursive: true })),
  };
}

/** An import reads its file more than once, so what comes through a pipe is saved first. */
async function onDisk(name: string, temporaryPath: () => string, signal?: AbortSignal): Promise<string> {
  try {
    if (name !== "-") accessSync(name, constants.R_OK);
    if (name !== "-" && statSync(name).isFile()) return name;
    await pipeline(
      name === "-" ? process.stdin : createReadStream(name),
      createWriteStream(temporaryPath()),
      { signal },
    );
    return temporaryPath();
  } catch (error) {
    throw fileError("read", name, error);
  }
}
