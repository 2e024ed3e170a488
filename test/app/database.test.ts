import { expect, test } from "bun:test";
import { withDatabaseIfAny, withScores } from "../../src/app/database.ts";
import { saveCall } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { startRun } from "../../src/store/runs.ts";
import { answerReader } from "../../src/store/scores.ts";
import { brands } from "../support/batches.ts";
import { skippedSleeps } from "../support/clock.ts";
import { daysAgo, project, runRows } from "../support/project.ts";
import { callOf, storeWithRun } from "../support/queues.ts";
import { terminalIn } from "../support/terminal.ts";

test("a preview creates no database", async () => {
  using here = project();
  expect([await withDatabaseIfAny(here.app, (store) => store), here.has("data")]).toEqual([undefined, false]);
});

/** Reads scores while another command scores the database for other brands, `times` times in a row. */
async function readWhileUndone(times) {
  using store = storeWithRun();
  saveCall(store, callOf(store.runId));
  using sleeps = skippedSleeps();
  const undo = () => sleeps.waits.length < times && store.run("UPDATE tallies SET scoring = 'other'");
  const listener = { startProgress: () => ({ update() {}, [Symbol.dispose]: undo }) };
  return await withScores(store, brands, listener, () => [...answerReader(store)({ id: 1 })][0].mentioned);
}

test("scores that another command undoes are made again, three times at most", async () => {
  expect(await readWhileUndone(2)).toEqual(["Zorvex"]);
  await expect(readWhileUndone(3)).rejects.toThrow("for other brands");
});

test("a run that was stored while the clock was fast is named, until it is removed", async () => {
  using here = terminalIn({ prompts: ["p"], milestones: [{ date: "2026-01-01", label: "Launch" }] });
  await here.store(runRows(-0.5, ["p"], "Zorvex"));
  using store = openStore(here.app.db);
  startRun(store, {}, new Date(daysAgo(-0.01)));
  const { run_id } = startRun(store, {}, new Date(daysAgo(-30)));
  saveCall(store, { ...callOf(run_id), ts: new Date(daysAgo(-30)).toISOString() });
  for (const command of ["report", "runs", "check", "run --dry-run"])
    expect((await here.type(command)).stderr.match(/(?<=dated in the future.*)remove run .*/g)).toEqual([
      `remove run ${run_id}`,
    ]);
  expect((await here.json("report --client")).notes.join()).toContain(`The run ${run_id} (`);
  const removal = await here.type(`remove run ${run_id} --yes`);
  expect((await here.type("report")).stderr).not.toContain("future");
  const [undo] = /import \S+/.exec(removal.stdout + removal.stderr);
  expect((await here.type(undo)).code).toBe(0);
  expect((await here.type("runs")).stderr).toContain(`remove run ${run_id}`);
});
