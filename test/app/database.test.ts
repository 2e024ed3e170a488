import { expect, test } from "bun:test";
import { withDatabaseIfAny, withScores } from "../../src/app/database.ts";
import { saveCall } from "../../src/store/calls.ts";
import { readAnswers } from "../../src/store/scores.ts";
import { brands } from "../support/batches.ts";
import { skippedSleeps } from "../support/clock.ts";
import { project } from "../support/project.ts";
import { callOf, storeWithRun } from "../support/queues.ts";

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
  return await withScores(store, brands, listener, () => [...readAnswers(store, 1)][0].mentioned);
}

test("scores that another command undoes are made again, three times at most", async () => {
  expect(await readWhileUndone(2)).toEqual(["Zorvex"]);
  await expect(readWhileUndone(3)).rejects.toThrow("for other brands");
});
