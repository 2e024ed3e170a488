// The stored runs: listing them, and taking some out.

import { existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { sum } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { inQuotes, list, oneLine, plural, timeAsName } from "../core/format.ts";
import { nextCommand, type Paths } from "../core/next-command.ts";
import { callStates, callsOfRun } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { lockForWriting } from "../store/lock.ts";
import { allRuns, deleteRuns, importShares, listRuns, type RunListing } from "../store/runs.ts";
import { removedRunLines } from "../transfer/removed-runs.ts";
import { withDatabase, withDatabaseIfAny } from "./database.ts";
import type { Project } from "./project.ts";
import { sideFileName } from "./side-files.ts";

export function storedRuns(project: Project): Promise<RunListing[]> {
  return withDatabaseIfAny(project, (store) => (store ? listRuns(store) : []));
}

/** Saves the runs' rows to a file, and then deletes them. An id can be a range, `FIRST..LAST`. Gives a message. */
export async function removeRuns(
  project: Project,
  ids: string[],
  confirm: (question: string) => Promise<boolean>,
  stop?: AbortSignal,
): Promise<string> {
  if (!existsSync(project.db)) throw new UserError(`There are no runs in ${project.db} yet.`);
  return withDatabase(project, async (store) => {
    using _lock = lockForWriting(project.db);
    const all = listRuns(store);
    const runs = [...new Set(ids.flatMap((id) => runsNamed(id, all, project)))];
    const [answers, waiting] = [sum(runs.map((run) => run.answers)), sum(runs.map((run) => run.waiting))];
    const what = `${plural(runs.length, "run")} with ${plural(answers, "answer")}${waiting > 0 ? ` and ${plural(waiting, "waiting job")}, which cannot be brought back` : ""}`;
    const runIds = runs.map(({ run_id }) => run_id);
    const origins = originsOfRows(store, runIds);
    if (origins.length > 1)
      project.listener.warn(`This removes the rows of more than one import or run: ${list(origins)}.`);
    if (!(await confirm(`Remove ${what}?`))) return "Nothing was removed.";
    const hasRows = runIds.some((id) => callStates(store, id).length > 0);
    const file = join(dirname(project.db), sideFileName("removed", timeAsName(new Date()), "ndjson"));
    const lines = allRuns(store)
      .values()
      .filter(({ run_id }) => runIds.includes(run_id))
      .flatMap((run) => removedRunLines(run, callsOfRun(store, run.run_id)));
    if (hasRows) writeFile(file, lines);
    // A signal that came meanwhile is only noticed during a pause.
    await setImmediate();
    if (stop?.aborted) {
      rmSync(file, { force: true });
      return "Nothing was removed.";
    }
    deleteRuns(store, runIds);
    return `Removed ${what}.${hasRows ? `\nTo undo: ${nextCommand(project, ["import", file])}` : ""}`;
  });
}

/** A day's run is shared by every import with rows of that day, and a range takes in what was stored later. */
function originsOfRows(store: Store, runIds: string[]): string[] {
  const shares = runIds.flatMap((id) => importShares(store, id));
  const imports = [...Map.groupBy(shares, ({ file, at }) => at + file).values()].map((its) => {
    const file = its[0]?.file === "-" ? "a pipe" : oneLine(its[0]?.file ?? "", 80);
    return `${plural(sum(its.map(({ rows }) => rows)), "row")} from ${file}`;
  });
  const others = sum(runIds.map((id) => callStates(store, id).length)) - sum(shares.map(({ rows }) => rows));
  return others > 0 ? [...imports, plural(others, "other row")] : imports;
}

function runsNamed(id: string, all: RunListing[], paths: Paths): RunListing[] {
  const ends = (all.some(({ run_id }) => run_id === id) ? [id] : id.split("..")).map((end) => {
    const index = all.findIndex(({ run_id }) => run_id === end);
    if (index < 0)
      throw new UserError(
        `There is no run ${inQuotes(end, 80)}. Nothing was removed. To list them: ${nextCommand(paths, ["runs"])}`,
      );
    return index;
  });
  return all.slice(Math.min(...ends), Math.max(...ends) + 1);
}
