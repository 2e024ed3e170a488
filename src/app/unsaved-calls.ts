// Paid calls that the database refused: saved to a file, and taken in by the next run.

import { readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { plural } from "../core/format.ts";
import type { StoreFailure } from "../runner/call-writer.ts";
import type { Store } from "../store/database.ts";
import { latestRun } from "../store/runs.ts";
import { toUserError } from "../store/sqlite-errors.ts";
import { importableLines } from "../transfer/export.ts";
import type { Paths, Project } from "./project.ts";
import { nextCommand } from "./project.ts";

/** Saves paid calls that the database refused to a file, and gives the error that says what to do next. */
export function writeUnsavedCalls({ error, unsaved }: StoreFailure, runId: string, paths: Paths): UserError {
  const lines = [`The run stopped: ${messageOf(toUserError(error, paths.db))}`];
  if (unsaved.length > 0) {
    const name = `unsaved-${runId}-${process.pid}.ndjson`;
    const file = writeFirstPossible(
      [join(dirname(paths.db), name), join(tmpdir(), name)],
      [...importableLines(unsaved)].join(""),
    );
    const calls = plural(unsaved.length, "paid call");
    lines.push(
      file
        ? `${calls} went to a file instead. The next run takes it in, and so does: ${nextCommand(paths, ["import", file])}`
        : `${calls} could not be saved anywhere.`,
    );
  }
  lines.push(`To finish the run: ${nextCommand(paths, ["run", "--resume"])}`);
  return new UserError(lines.join("\n"));
}

function writeFirstPossible(files: string[], text: string): string | undefined {
  for (const file of files) {
    try {
      writeFile(file, text);
      return file;
    } catch {
      // The next one may be on another disk.
    }
  }
  return undefined;
}

/** Otherwise a resume would buy those calls again. */
export async function takeInUnsavedCalls({ db, listener }: Project, store: Store): Promise<void> {
  const run = latestRun(store);
  if (!run) return;
  for (const folder of new Set([dirname(db), tmpdir()])) {
    for (const name of filesIn(folder).filter(
      (file) => file.startsWith(`unsaved-${run.run_id}-`) && file.endsWith(".ndjson"),
    )) {
      const path = join(folder, name);
      const { importFile } = await import("../transfer/import.ts");
      const { added } = await importFile(store, { path, name: path }).catch((error) => {
        throw error instanceof UserError
          ? new UserError(`${error.message} It holds paid calls: fix it, or delete it to buy them again.`)
          : error;
      });
      if (added > 0)
        listener.info(`Took in ${plural(added, "paid call")} from ${path}. That file can now be deleted.`);
    }
  }
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
