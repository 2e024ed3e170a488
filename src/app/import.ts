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
import { fileError, UserError } from "../core/errors.ts";
import { lockForWriting } from "../store/lock.ts";
import type { ImportOptions, ImportResult } from "../transfer/import.ts";
import { importFile } from "../transfer/import.ts";
import { scoreAnswers, withDatabase } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** `file` is a path, or `-` for stdin. */
export async function importAnswers(
  project: Project,
  file: string,
  options: ImportOptions = {},
): Promise<ImportResult & { hasConfig: boolean }> {
  const config = await optionalConfig(project);
  using scratch = scratchFolder();
  const path = await onDisk(file, () => scratch.file("rows"));
  // A dry run must not leave a database behind.
  const db = options.dryRun && !existsSync(project.db) ? scratch.file("dry-run.db") : project.db;
  return await withDatabase({ ...project, db }, async (store) => {
    using _lock = lockForWriting(db);
    const result = await importFile(store, { path, name: file }, options).catch((error) => {
      throw error instanceof UserError ? new UserError(`${error.message} Nothing was imported.`) : error;
    });
    if (result.added + result.known === 0) throw new UserError(`${file} has no rows. Nothing was imported.`);
    if (config && !options.dryRun) await scoreAnswers(store, brandsOf(config), project.listener);
    return { ...result, hasConfig: config !== undefined };
  });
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
async function onDisk(name: string, temporaryPath: () => string): Promise<string> {
  try {
    if (name !== "-") accessSync(name, constants.R_OK);
    if (name !== "-" && statSync(name).isFile()) return name;
    await pipeline(name === "-" ? process.stdin : createReadStream(name), createWriteStream(temporaryPath()));
    return temporaryPath();
  } catch (error) {
    throw fileError("read", name, error);
  }
}
