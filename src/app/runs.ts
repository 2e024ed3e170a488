// The stored runs: listing them, and taking some out.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { sum } from "../analysis/statistics/basics.ts";
import { UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { oneLine, plural } from "../core/format.ts";
import { callStates, callsOfRun } from "../store/calls.ts";
import { lockForWriting } from "../store/lock.ts";
import type { RunListing } from "../store/runs.ts";
import { deleteRuns, listRuns } from "../store/runs.ts";
import { importableLines } from "../transfer/export.ts";
import { withDatabase, withDatabaseIfAny } from "./database.ts";
import type { Paths, Project } from "./project.ts";
import { nextCommand } from "./project.ts";

export function storedRuns(project: Project): Promise<RunListing[]> {
  return withDatabaseIfAny(project, (store) => (store ? listRuns(store) : []));
}

/** Saves the runs' rows to a file, and then deletes them. An id can be a range, `FIRST..LAST`. Gives a message. */
export async function removeRuns(
  project: Project,
  ids: string[],
  confirm: (question: string) => Promise<boolean>,
): Promise<string> {
  if (!existsSync(project.db)) throw new UserError(`There are no runs in ${project.db} yet.`);
  return withDatabase(project, async (store) => {
    using _lock = lockForWriting(project.db);
    const all = listRuns(store);
    const runs = [...new Set(ids.flatMap((id) => runsNamed(id, all, project)))];
    const [answers, waiting] = [sum(runs.map((run) => run.answers)), sum(runs.map((run) => run.waiting))];
    const what = `${plural(runs.length, "run")} with ${plural(answers, "answer")}${waiting > 0 ? ` and ${plural(waiting, "waiting job")}, which cannot be brought back` : ""}`;
    if (!(await confirm(`Remove ${what}?`))) return "Nothing was removed.";
    const runIds = runs.map(({ run_id }) => run_id);
    const hasRows = runIds.some((id) => callStates(store, id).length > 0);
    const file = join(
      dirname(project.db),
      `removed-${new Date().toISOString().replace(/[:.]/g, "-")}.ndjson`,
    );
    if (hasRows) writeFile(file, importableLines(runIds.values().flatMap((id) => callsOfRun(store, id))));
    deleteRuns(store, runIds);
    return `Removed ${what}.${hasRows ? `\nTo undo: ${nextCommand(project, ["import", file])}` : ""}`;
  });
}

function runsNamed(id: string, all: RunListing[], paths: Paths): RunListing[] {
  const ends = (all.some(({ run_id }) => run_id === id) ? [id] : id.split("..")).map((end) => {
    const index = all.findIndex(({ run_id }) => run_id === end);
    if (index < 0)
      throw new UserError(
        `There is no run "${oneLine(end, 80)}". Nothing was removed. To list them: ${nextCommand(paths, ["runs"])}`,
      );
    return index;
  });
  return all.slice(Math.min(...ends), Math.max(...ends) + 1);
}
