import { expect, test } from "bun:test";
import { prepareRun } from "../../src/runner/prepare.ts";
import { saveCall } from "../../src/store/calls.ts";
import { saveJob } from "../../src/store/jobs.ts";
import { addReserve, latestRun, saveImportedRun, updateRun } from "../../src/store/runs.ts";
import { callOf, jobOf, plannedCall, pricedProvider, storeWithRun } from "../support/queues.ts";

const prompts = ["answered", "refused", "down", "unasked"].map((text) => ({
  text,
  tags: [text],
  location: null,
}));
const priced = (id, search) => ({ ...pricedProvider, id, price: { input: 0, output: 0, search } });
const settings = {
  prompts,
  providers: [priced("openai", 0.5)],
  samples_per_prompt: 2,
  concurrency_per_provider: 7,
};

/** A run of one sample with a budget of $10, cut off after three of its four calls. */
function cutOffRun() {
  const store = storeWithRun({ samples: 1, budget: 10 });
  const calls = { answered: [null, 2], refused: ["refused", 0.1], down: ["transient", null] };
  for (const [text, [error_code, cost_usd]] of Object.entries(calls))
    saveCall(store, callOf(store.runId, { ...plannedCall(text).series, error_code, cost_usd }));
  return store;
}
const askedBy = (store, request) =>
  prepareRun(store, settings, { flags: {}, ...request }).plans.flatMap(({ calls }) =>
    calls.map(({ series }) => series.prompt_text),
  );

test("a resume asks what is missing, a retry what failed, and a new run everything", () => {
  using store = cutOffRun();
  expect([
    askedBy(store, { resume: true }),
    askedBy(store, { retryFailed: true }),
    askedBy(store, {}).length,
  ]).toEqual([["down", "unasked"], ["refused", "down"], 8]);
  expect([
    askedBy(store, { resume: true, flags: { tags: ["down"] } }),
    askedBy(store, { resume: true, flags: { providers: ["xai"] } }),
  ]).toEqual([["down"], []]);
  updateRun(store, { ...latestRun(store), finished_at: "2026-01-01" });
  expect([askedBy(store, { resume: true }), askedBy(undefined, { resume: true })]).toEqual([[], []]);
});

test("a resume keeps the run's flags unless they are given again, and a new run keeps none", () => {
  using store = cutOffRun();
  expect(
    prepareRun(store, settings, { resume: true, flags: { budget: 20, concurrency: 3, tags: ["down"] } }),
  ).toMatchObject({
    budget: 20,
    concurrency: 3,
    flags: { samples: 1 },
    fullPlan: [{ calls: { length: 4 } }],
  });
  expect(prepareRun(store, settings, { flags: {} })).toMatchObject({
    run: undefined,
    remainingBudget: undefined,
    concurrency: 7,
    spentBefore: 0,
  });
});

test("what is left of a budget is less the run's calls, jobs and reserves, and unknown costs at the highest price", () => {
  using store = cutOffRun();
  const app = plannedCall("a", { id: "dataforseo", model: "chatgpt" });
  saveImportedRun(store, "other", "2026-01-01");
  for (const run of [store.runId, "other"]) saveJob(store, jobOf(run, { ...app, cost_usd: 0.2 }));
  addReserve(store, store.runId, 0.7);
  expect(prepareRun(store, settings, { resume: true, flags: {} })).toMatchObject({
    spentBefore: 2.3,
    reservedBefore: 2.7,
    remainingBudget: 5,
    plans: [{}, { jobs: [{ run_id: store.runId }] }],
  });
  expect(prepareRun(store, settings, { resume: true, flags: { providers: ["openai"] } }).plans).toHaveLength(
    1,
  );
});

test("an engine without a price is refused only under a budget", () => {
  const prepare = (flags) =>
    prepareRun(undefined, { ...settings, providers: [{ ...pricedProvider, model: "new" }] }, { flags });
  expect(prepare({}).plans).toHaveLength(1);
  expect(() => prepare({ budget: 1 })).toThrow("the price of openai new is unknown");
});

test("a resume keeps the run's own concurrency", () => {
  using store = storeWithRun({ concurrency: 3 });
  expect(prepareRun(store, settings, { flags: {}, resume: true }).concurrency).toBe(3);
});

test("an engine of unknown price does not stand in the way of a resume that leaves it out", () => {
  using store = cutOffRun();
  const providers = [...settings.providers, { ...pricedProvider, id: "anthropic", model: "unlisted" }];
  const resume = (flags) => () => prepareRun(store, { ...settings, providers }, { flags, resume: true });
  expect(resume({})).toThrow("cannot be enforced");
  expect(resume({ providers: ["openai"] })).not.toThrow();
});
