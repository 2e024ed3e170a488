import { expect, test } from "bun:test";
import { recoverJobs } from "../../src/runner/recover-jobs.ts";
import { allJobs, saveJob } from "../../src/store/jobs.ts";
import { reserveOfRun } from "../../src/store/runs.ts";
import { jobOf, plannedCall, storeWithRun } from "../support/queues.ts";
import { vendors } from "../support/vendors.ts";

test.each(["dataforseo", "brightdata"])(
  "a submission that %s does not know is forgotten and its price set aside, once there is a key",
  async (id) => {
    using server = vendors();
    using store = storeWithRun();
    saveJob(store, jobOf(store.runId, { ...plannedCall("a", { id, model: "chatgpt" }), job_id: null }));
    expect([await recoverJobs(store, {}), allJobs(store).length]).toEqual([{ lost: 0 }, 1]);
    expect([
      await recoverJobs(store, server.environment),
      allJobs(store),
      reserveOfRun(store, store.runId) > 0,
    ]).toEqual([{ lost: 1 }, [], true]);
  },
);

test("a submission that the vendor has finished gets its id and its price", async () => {
  using server = vendors();
  server.jobs.push({ id: "theirs", input: { tag: "ours" } });
  using store = storeWithRun();
  saveJob(
    store,
    jobOf(store.runId, { ...plannedCall("a", { id: "dataforseo", model: "chatgpt" }), job_id: null }),
  );
  expect([await recoverJobs(store, server.environment), allJobs(store)]).toMatchObject([
    { lost: 0 },
    [{ job_id: "theirs", cost_usd: 0.0012 }],
  ]);
});

test("one vendor's missing key does not hold up the other", async () => {
  using server = vendors();
  using store = storeWithRun();
  for (const [time, id] of ["dataforseo", "brightdata"].entries())
    saveJob(
      store,
      jobOf(store.runId, {
        ...plannedCall("a", { id, model: "chatgpt" }),
        job_id: null,
        submitted_at: new Date(time).toISOString(),
      }),
    );
  expect(await recoverJobs(store, { ...server.environment, DATAFORSEO_API_KEY: "" })).toEqual({ lost: 1 });
});
