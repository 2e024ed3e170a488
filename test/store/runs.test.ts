import { expect, test } from "bun:test";
import { allSeries, saveCall } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { saveJob } from "../../src/store/jobs.ts";
import {
  addReserve,
  allRuns,
  deleteRuns,
  latestRun,
  listRuns,
  reserveOfRun,
  saveImportedRun,
  startRun,
} from "../../src/store/runs.ts";
import { project } from "../support/project.ts";
import { callOf, jobOf, plannedCall, storeWithRun } from "../support/queues.ts";

test("an imported run spans its rows, never changes a run of ours, and is never the one to resume", () => {
  using here = project();
  using store = openStore(here.app.db);
  const [first, second] = [0, 1].map(() => startRun(store, {}, new Date("2026-01-01")));
  for (const day of ["2026-02-02", "2026-02-01", "2026-02-03", "2026-02-02"])
    saveImportedRun(store, "pasted", day);
  saveImportedRun(store, first.run_id, "2025-01-01");
  expect(allRuns(store)).toMatchObject([
    first,
    second,
    { started_at: "2026-02-01", finished_at: "2026-02-03" },
  ]);
  expect(latestRun(store)).toEqual(second);
  addReserve(store, first.run_id, 1);
  addReserve(store, first.run_id, 2);
  expect([first, second].map(({ run_id }) => reserveOfRun(store, run_id))).toEqual([3, 0]);
});

test("the list of runs is newest first, and a missing overview is neither an answer nor a failure", async () => {
  using here = project();
  await here.store([
    { ts: "2026-01-01", response_text: "Zorvex" },
    ...[null, "refused", "no_overview"].map((error_code) => ({
      ts: "2026-01-02",
      response_text: "Fernloop",
      error_code,
      cost_usd: 0.5,
    })),
  ]);
  using store = openStore(here.app.db);
  expect(listRuns(store)).toMatchObject([
    { answers: 1, failed: 1, cost_usd: 1.5 },
    { answers: 1, failed: 0, cost_usd: null },
  ]);
});

test("a run's id is safe in a file name, and never taken twice", () => {
  using store = openStore(":memory:");
  expect([0, 1].map(() => startRun(store, {}, new Date(0)).run_id)).toEqual([
    "1970-01-01T00-00-00-000Z",
    "1970-01-01T00-00-00-000Z+",
  ]);
});

test("a run's cost includes its waiting jobs, and deleting it leaves only the other runs' series", () => {
  using store = storeWithRun();
  saveImportedRun(store, "other", "2026-01-01");
  saveCall(store, callOf(store.runId, { cost_usd: 0.1 }), { raw: [1] });
  saveJob(store, jobOf(store.runId, { sample_index: 1, cost_usd: 0.2 }));
  saveJob(store, jobOf("other", { ...plannedCall("kept"), cost_usd: 0.5 }));
  addReserve(store, store.runId, 1);
  expect(listRuns(store)).toMatchObject([
    { finished: true, waiting: 1, cost_usd: 0.5 },
    { finished: false, waiting: 1, cost_usd: 0.3 },
  ]);
  deleteRuns(store, [store.runId]);
  expect([allRuns(store), allSeries(store)]).toMatchObject([
    [{ run_id: "other" }],
    [{ prompt_text: "kept" }],
  ]);
});
