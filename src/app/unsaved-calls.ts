// What was paid for and the database refused: saved to files, and taken in by the next run.
// The calls go to `unsaved-….ndjson`, which `import` also reads. The run and its job ids go to `unsaved-….json`.

import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { plural } from "../core/format.ts";
import { nextCommand, type Paths } from "../core/next-command.ts";
import type { Job, Run } from "../core/types.ts";
import type { StoreFailure } from "../runner/call-writer.ts";
import type { Store } from "../store/database.ts";
import { restoreRunWithJobs } from "../store/jobs.ts";
import { latestRun } from "../store/runs.ts";
import { toUserError } from "../store/sqlite-errors.ts";
import { importableLines } from "../transfer/export.ts";
import type { Project } from "./project.ts";
import { sideFileName, sideFileStart, sideFilesIn } from "./side-files.ts";

/** `database` is an absolute path, since all projects share the temporary folder. */
type UnsavedRun = { database: string; run: Run; jobs: Job[] };

/** Saves what the database refused, and gives the error that says what to do next. */
export function writeUnsavedCalls(
  { error, unsaved, unsavedJobs }: StoreFailure,
  run: Run,
  paths: Paths,
): UserError {
  const lines = [`The run stopped: ${messageOf(toUserError(error, paths.db))}`];
  const id = `${run.run_id}-${process.pid}`;
  if (unsaved.length > 0) {
    const file = writeFirstPossible(
      paths,
      sideFileName("unsaved", id, "ndjson"),
      [...importableLines(unsaved)].join(""),
    );
    const calls = plural(unsaved.length, "paid call");
    lines.push(
      file
        ? `${calls} went to a file instead. The next run takes it in, and so does: ${nextCommand(paths, ["import", file])}`
        : `${calls} could not be saved anywhere.`,
    );
  }
  if (unsaved.length + unsavedJobs.length > 0) {
    const record: UnsavedRun = { database: resolve(paths.db), run, jobs: unsavedJobs };
    const file = writeFirstPossible(paths, sideFileName("unsaved", id, "json"), JSON.stringify(record));
    const jobs = plural(unsavedJobs.length, "submitted job");
    if (unsavedJobs.length > 0)
      lines.push(
        file
          ? `${jobs} went to ${file} instead. The next run takes it in.`
          : `${jobs} could not be saved anywhere, and may be paid for again.`,
      );
  }
  lines.push(`To finish the run: ${nextCommand(paths, ["run", "--resume"])}`);
  return new UserError(lines.join("\n"));
}

function foldersOf({ db }: Paths): string[] {
  return [...new Set([dirname(db), tmpdir()])];
}

function writeFirstPossible(paths: Paths, name: string, text: string): string | undefined {
  for (const folder of foldersOf(paths)) {
    try {
      writeFile(join(folder, name), text);
      return join(folder, name);
    } catch {
      // The next one may be on another disk.
    }
  }
  return undefined;
}

/** Otherwise a resume would buy those calls and jobs again. */
export async function takeInUnsavedCalls(project: Project, store: Store): Promise<void> {
  const { info } = project.listener;
  const records = unsavedRuns(project);
  const runIds = [latestRun(store)?.run_id ?? [], records.map(({ run }) => run.run_id)].flat();
  for (const { path, run, jobs } of records) {
    const restored = restoreRunWithJobs(store, run, jobs);
    if (restored > 0) info(`Took in ${plural(restored, "submitted job")} from ${path}.`);
  }
  for (const path of unsavedFiles(project, "ndjson")) {
    if (!runIds.some((runId) => basename(path).startsWith(sideFileStart("unsaved", `${runId}-`)))) continue;
    const { importFile } = await import("../transfer/import.ts");
    const { added } = await importFile(store, { path, name: path }).catch((error) => {
      throw error instanceof UserError ? damagedError(error.message) : error;
    });
    if (added > 0) info(`Took in ${plural(added, "paid call")} from ${path}. That file can now be deleted.`);
  }
  // A record that stayed would bring back jobs that have ended since, or a run that was removed.
  for (const { path } of records) rmSync(path, { force: true });
}

/** The runs that this database failed to store. */
export function unsavedRuns(paths: Paths): (UnsavedRun & { path: string })[] {
  return unsavedFiles(paths, "json").flatMap((path) => {
    const isBeside = resolve(dirname(path)) === resolve(dirname(paths.db)) && dirname(path) !== tmpdir();
    const record = readRecord(path);
    if (!record && isBeside) throw damagedError(`${path} cannot be read.`);
    if (!record) return [];
    // A folder may have been moved since, to a disk with more room.
    const isOurs = isBeside
      ? basename(record.database) === basename(paths.db)
      : record.database === resolve(paths.db);
    return isOurs ? { ...record, path } : [];
  });
}

function readRecord(path: string): UnsavedRun | undefined {
  try {
    const record: UnsavedRun = JSON.parse(readFileSync(path, "utf8"));
    return record.database && record.run.run_id && Array.isArray(record.jobs) ? record : undefined;
  } catch {
    return undefined;
  }
}

function damagedError(cause: string): UserError {
  return new UserError(`${cause} It holds paid calls: fix it, or delete it to pay for them again.`);
}

function unsavedFiles(paths: Paths, extension: "json" | "ndjson"): string[] {
  return foldersOf(paths).flatMap((folder) => sideFilesIn(folder, "unsaved", extension));
}
