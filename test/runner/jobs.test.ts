// Each step of a job by itself. Whole runs with jobs are tested in app/collect-jobs.test.ts.

import { expect, test } from "bun:test";
import { answer, failure } from "../../src/providers/contract.ts";
import { startAttempts } from "../../src/runner/attempt.ts";
import { createCallWriter } from "../../src/runner/call-writer.ts";
import { pollJob, submitJob, watchStoredJobs } from "../../src/runner/jobs.ts";
import { retryPolicy } from "../../src/runner/retry.ts";
import { callsOfRun } from "../../src/store/calls.ts";
import { allJobs } from "../../src/store/jobs.ts";
import { reserveOfRun } from "../../src/store/runs.ts";
import { daysAgo } from "../support/project.ts";
import { jobOf, queueOf, storeWithRun } from "../support/queues.ts";

function setUp(changes = {}) {
  const store = storeWithRun();
  const queue = queueOf({ id: "dataforseo", model: "chatgpt" });
  const environment = { DATAFORSEO_API_KEY: "a-secret-key" };
  const context = {
    runId: store.runId,
    writer: createCallWriter(store),
    environment,
    policy: retryPolicy,
    clock: () => new Date(),
    ...changes,
  };
  return {
    store,
    queue,
    context,
    submit: (reply) =>
      submitJob(
        queue,
        { submit: async () => reply },
        queue.retries.pop() ?? startAttempts(queue.calls[0]),
        context,
      ),
    poll: (reply) => pollJob(queue, { collect: async () => reply }, queue.polls.shift(), context),
    calls: () => [...callsOfRun(store, store.runId)],
    [Symbol.dispose]: () => store.close(),
  };
}

const costing = (cost) => (cost ? [{ input: null, output: null, searches: 0, cost }] : []);
const waiting = (cost = 0) => ({ state: "waiting", id: "theirs", usage: costing(cost) });
const answered = (cost = 0) => ({
  state: "ended",
  outcome: answer(
    { text: "Zorvex a-secret-key", sources: [], queries: [], searched: true },
    { usage: costing(cost), servedModel: null, raw: [] },
  ),
});
const failed = (state, code, more = {}) => ({
  state,
  outcome: { ...failure(code, "Why a-secret-key."), ...more },
});
const secondsUntil = (time) => Math.round((time - performance.now()) / 500) / 2;

test("a submitted job is stored and charged once, and asked about in a second for up to an hour", async () => {
  using here = setUp();
  const { queue, store } = here;
  queue.outage = {};
  queue.concurrency.limit = 1;
  await here.submit(waiting(0.5));
  expect(allJobs(store)).toMatchObject([{ job_id: "theirs", cost_usd: 0.5 }]);
  expect(queue).toMatchObject({
    outage: undefined,
    unpaidJobs: 0,
    concurrency: { limit: 2 },
    costs: { hasAnswered: true },
    summary: { waiting: 1 },
  });
  expect([secondsUntil(queue.polls[0].dueAt), secondsUntil(queue.polls[0].deadline)]).toEqual([1, 3600]);
  await here.poll(answered(0.5));
  expect(queue).toMatchObject({
    unpaidJobs: 0,
    costs: { spent: 0.5, recent: [0.5] },
    summary: { waiting: 0, answers: 1, cost_usd: 0.5 },
  });
  expect([allJobs(store), here.calls()]).toMatchObject([
    [],
    [{ response_text: "Zorvex [key hidden]", cost_usd: 0.5, latency_ms: null }],
  ]);
});

test("a job that is billed on delivery counts as unpaid until then", async () => {
  using here = setUp();
  await here.submit(waiting());
  expect(here.queue.unpaidJobs).toBe(1);
  await here.poll(answered(0.25));
  expect(here.queue).toMatchObject({ unpaidJobs: 0, costs: { spent: 0.25 } });
});

test("nothing is submitted that could not be stored first", async () => {
  using here = setUp();
  here.store.run("PRAGMA query_only = ON");
  await here.submit(waiting(0.5));
  expect(here.queue).toMatchObject({ polls: [], costs: { spent: 0 } });
});

test("a submission that fails leaves no job, and money is set aside only if it may have arrived", async () => {
  using here = setUp();
  await here.submit(failed("unknown", "transient"));
  expect([allJobs(here.store), here.queue.retries, here.queue.costs.spent]).toMatchObject([
    [],
    [{ history: ["transient"], last: { code: "transient" } }],
    0,
  ]);
  await here.submit(failed("unknown", "transient", { mayBeBilled: true }));
  await here.submit(failed("unknown", "transient", { isReplyLost: true }));
  expect([here.queue.costs.spent, reserveOfRun(here.store, here.store.runId), here.calls()]).toMatchObject([
    0.0024,
    0.0024,
    [{ error_message: "Why [key hidden]." }],
  ]);
});

test("an empty job is stored as one to resume while it is tried again, and then as empty", async () => {
  using here = setUp();
  await here.submit(failed("ended", "empty"));
  expect([here.calls()[0].error_code, here.queue.retries.length, here.queue.summary.failed]).toEqual([
    "transient",
    1,
    0,
  ]);
  await here.submit(failed("ended", "empty"));
  expect([here.calls()[0].error_code, here.queue.retries.length, here.queue.summary.failed]).toEqual([
    "empty",
    0,
    1,
  ]);
});

test("a command that only collects submits nothing again", async () => {
  using here = setUp({ onlyCollects: true });
  await here.submit(failed("ended", "transient"));
  expect(here.queue.retries).toEqual([]);
});

test("the waits grow by half up to 30 seconds, are longer with very many jobs, and end at the deadline", async () => {
  using here = setUp();
  await here.submit(waiting());
  const [first] = here.queue.polls;
  const waitAfter = async (changes, jobs = 1) => {
    Object.assign(here.queue, { polls: [{ ...first, ...changes }] }).summary.waiting = jobs;
    await here.poll(waiting());
    return here.queue.polls.map(({ dueAt, count }) => [secondsUntil(dueAt), count])[0];
  };
  expect([
    await waitAfter({ count: 4 }),
    await waitAfter({ count: 20 }),
    await waitAfter({}, 1000),
    await waitAfter({ count: 1 }, 1000),
  ]).toEqual([
    [5, 5],
    [30, 21],
    [1, 1],
    [60, 2],
  ]);
  expect([
    await waitAfter({ count: 20, deadline: performance.now() + 9000 }),
    await waitAfter({ deadline: 0 }),
  ]).toEqual([[9, 21], undefined]);
});

test("jobs are asked about in the order in which they are due", async () => {
  using here = setUp();
  here.queue.polls.push({ dueAt: 0 }, { dueAt: 1 }, { dueAt: 1e12 });
  await here.submit(waiting());
  expect(here.queue.polls.findIndex(({ job }) => job)).toBe(2);
});

test.each([
  [29, []],
  [31, [{ error_message: "The job was not answered in 30 days." }]],
])("a job that has waited for %d days ends as %j", async (days, calls) => {
  using here = setUp({ onlyCollects: true });
  here.queue.jobs = [jobOf(here.store.runId, { submitted_at: daysAgo(days) })];
  watchStoredJobs(here.queue, here.context);
  await here.poll(waiting());
  expect(here.calls()).toMatchObject(calls);
});

test("a stored job gets a new hour on a resume, and otherwise what is left of its first", () => {
  const deadlineOf = (onlyCollects) => {
    using here = setUp({ onlyCollects });
    here.queue.jobs = [jobOf("run", { submitted_at: daysAgo(1 / 96) })];
    watchStoredJobs(here.queue, here.context);
    return secondsUntil(here.queue.polls[0].deadline);
  };
  expect([false, true].map(deadlineOf)).toEqual([3600, 2700]);
});

test.each([
  ["transient", 260, {}, undefined],
  ["transient", 280, {}, "Its jobs cannot be collected now. Resume later. (Why [key hidden].)"],
  ["transient", 8, { onlyCollects: true }, undefined],
  ["transient", 10, { onlyCollects: true }, "cannot be collected"],
  ["rate_limit", 0, {}, undefined],
  ["rate_limit", 0, { retryAfterMs: 121_000 }, "cannot be collected"],
  ["quota", 0, {}, "out of credit"],
])(
  "a poll that fails with %s after %d s of failing, with %j, stops the engine with %p",
  async (code, seconds, more, message) => {
    using here = setUp(more);
    await here.submit(waiting());
    here.queue.pollsFailingSince = performance.now() - seconds * 1000;
    await here.poll(failed("unknown", code, more));
    const { summary, polls, concurrency } = here.queue;
    expect([summary.stopped?.message, polls.length]).toEqual(
      message ? [expect.stringContaining(message), 0] : [undefined, 1],
    );
    expect([concurrency.pausedUntil > 0, allJobs(here.store).length]).toEqual([code === "rate_limit", 1]);
  },
);

test("a poll that works ends the time of failing", async () => {
  using here = setUp();
  await here.submit(waiting());
  await here.poll(failed("unknown", "transient"));
  expect(here.queue.pollsFailingSince).toBeNumber();
  await here.poll(waiting());
  expect(here.queue.pollsFailingSince).toBeUndefined();
});

test("an answer is dated when its job was submitted, and keeps its tags", async () => {
  using here = setUp({ clock: () => new Date("2026-03-02") });
  here.queue.calls[0].tags = ["a"];
  await here.submit(waiting(0.5));
  expect(allJobs(here.store)[0].tags).toEqual(["a"]);
  here.context.clock = () => new Date("2026-03-09");
  await here.poll(answered());
  expect(here.calls()).toMatchObject([{ ts: "2026-03-02T00:00:00.000Z", tags: ["a"] }]);
});

test("a resume waits a whole hour for an old job, and a later run only what is left of it", () => {
  const minutesLeft = (changes) => {
    using here = setUp(changes);
    here.queue.jobs = [jobOf("r", { submitted_at: new Date(Date.now() - 600_000).toISOString() })];
    watchStoredJobs(here.queue, here.context);
    return Math.round(secondsUntil(here.queue.polls[0].deadline) / 60);
  };
  expect([minutesLeft({}), minutesLeft({ onlyCollects: true })]).toEqual([60, 50]);
});

test("an answer is kept however late it is collected, and a surcharge teaches the job's whole cost", async () => {
  using here = setUp({ clock: () => new Date("2026-01-01") });
  await here.submit(waiting(0.5));
  here.context.clock = () => new Date("2026-03-01");
  await here.poll(answered(0.75));
  expect([here.calls(), here.queue.costs]).toMatchObject([
    [{ error_code: null, cost_usd: 0.75 }],
    { spent: 0.75, recent: [0.5, 0.75] },
  ]);
});
