import { callsOfRun } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { allRuns } from "../../src/store/runs.ts";
import { importFile } from "../../src/transfer/import.ts";
import { ndjson, project } from "./project.ts";

/** Imports each list of rows in turn into one new database, and gives the last result with all that is stored. */
export async function importInTurn(...files) {
  using here = project(null);
  using store = openStore(":memory:");
  let result;
  for (const rows of files) {
    here.write("file", ndjson(rows.map((row) => ({ prompt: "p", answer: "Zorvex", engine: "x", ...row }))));
    result = await importFile(store, { path: here.path("file"), name: "file" });
  }
  return { ...result, calls: allRuns(store).flatMap(({ run_id }) => [...callsOfRun(store, run_id)]) };
}

export const onDay = (day, more = {}) => ({ date: `2026-01-0${day}`, ...more });
