// An engine's queue and calls, for the runner's rules without a run.

import { withSeriesId } from "../../src/core/series-id.ts";
import { finishedCall, startAttempts } from "../../src/runner/attempt.ts";
import { loadCosts } from "../../src/runner/budget.ts";
import { createConcurrency } from "../../src/runner/concurrency.ts";
import { createQueue } from "../../src/runner/engine-queue.ts";
import { openStore } from "../../src/store/database.ts";
import { startRun } from "../../src/store/runs.ts";

export const pricedProvider = {
  id: "openai",
  model: "gpt-6-luna",
  web_search: true,
  max_searches: 5,
  timeout_seconds: 9,
};

export function plannedCall(prompt_text = "p", { id: provider, model } = pricedProvider) {
  return {
    series: withSeriesId({ prompt_text, provider, model, web_search: true, location: null }),
    tags: [],
    sample_index: 0,
  };
}

/** Three calls, of which two may be in progress at once. */
export function queueOf(changes = {}) {
  const provider = { ...pricedProvider, ...changes };
  const calls = [..."abc"].map((prompt) => plannedCall(prompt, provider));
  return createQueue({ provider, calls, jobs: [] }, createConcurrency(2), loadCosts(undefined, provider));
}

/** A whole call, as the store takes it. */
export const callOf = (run_id, changes = {}) => ({
  ...finishedCall(
    startAttempts(plannedCall()),
    { ok: true, text: "Zorvex", sources: [], queries: [], searched: true, servedModel: null },
    run_id,
    new Date(0),
  ),
  ...changes,
});

export const jobOf = (run_id, changes = {}) => ({
  ...plannedCall(),
  run_id,
  reference: "ours",
  job_id: "theirs",
  submitted_at: new Date().toISOString(),
  cost_usd: 0,
  ...changes,
});

/** A database in memory, with one run begun. */
export function storeWithRun(flags = {}) {
  const store = openStore(":memory:");
  return Object.assign(store, { runId: startRun(store, flags, new Date(0)).run_id });
}
