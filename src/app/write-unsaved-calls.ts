import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { plural } from "../core/format.ts";
import type { StoreFailure } from "../runner/call-writer.ts";
import { toUserError } from "../store/sqlite-errors.ts";
import { importableLines } from "../transfer/export.ts";
import type { Paths } from "./project.ts";
import { nextCommand } from "./project.ts";

/** Saves paid calls that the database refused to a file, and gives the error that says what to do next. */
export function writeUnsavedCalls({ error, unsaved }: StoreFailure, runId: string, paths: Paths): UserError {
  const lines = [`The run stopped: ${messageOf(toUserError(error, paths.db))}`];
  if (unsaved.length > 0) {
    const name = `unsaved-${runId}-${process.pid}.ndjson`;
    const file = writeFirstPossible(
      [join(dirname(paths.db), name), join(tmpdir(), name)],
      importableLines(unsaved),
    );
    const calls = plural(unsaved.length, "paid call");
    lines.push(
      file
        ? `${calls} went to a file instead. Once that is fixed: ${nextCommand(paths, ["import", file])}`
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
