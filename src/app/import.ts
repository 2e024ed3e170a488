import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  mkdtempSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileError, UserError } from "../core/errors.ts";
import { plural } from "../core/format.ts";
import { lockForWriting } from "../store/lock.ts";
import type { ImportResult } from "../transfer/import.ts";
import { importFile } from "../transfer/import.ts";
import { scoreAnswers, withDatabase } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Listener, Project } from "./project.ts";

/** `file` is a path, or `-` for stdin. `provider` is for rows that have none. */
export async function importAnswers(
  project: Project,
  file: string,
  provider?: string,
): Promise<ImportResult & { hasConfig: boolean }> {
  const config = optionalConfig(project);
  using saved = await onDisk(file);
  return await withDatabase(project, async (store) => {
    using _lock = lockForWriting(project.db);
    const result = await importFile(store, saved.path, file, provider).catch((error) => {
      throw error instanceof UserError ? new UserError(`${error.message} Nothing was imported.`) : error;
    });
    if (result.added + result.known === 0) throw new UserError(`${file} has no rows. Nothing was imported.`);
    if (config) scoreAnswers(store, brandsOf(config), project.listener);
    warnAboutRuns(result, project.listener);
    return { ...result, hasConfig: config !== undefined };
  });
}

/** One run can cross midnight. */
const maxDaysInRun = 2;

function warnAboutRuns({ days, repeats }: ImportResult, { warn }: Listener): void {
  if (days > maxDaysInRun)
    warn(
      `Rows of ${days} different days were stored as one run, so they show no history. Give such a file a run_id column.`,
    );
  if (repeats > 0)
    warn(
      `${plural(repeats, "row")} also came in an earlier file, and will count twice. If you keep adding rows to one sheet, add a run_id column.`,
    );
}

/** An import reads its file more than once, so what comes through a pipe is saved first. */
async function onDisk(name: string): Promise<{ path: string } & Disposable> {
  try {
    if (name !== "-") accessSync(name, constants.R_OK);
    if (name !== "-" && statSync(name).isFile()) return { path: name, [Symbol.dispose]() {} };
    const folder = mkdtempSync(join(tmpdir(), "openllmrank-"));
    const path = join(folder, "rows");
    await pipeline(name === "-" ? process.stdin : createReadStream(name), createWriteStream(path));
    return { path, [Symbol.dispose]: () => rmSync(folder, { recursive: true }) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}
