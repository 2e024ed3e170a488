import { expect, test } from "bun:test";
import { loadConfig } from "../../src/app/load-config.ts";
import { announceRun, followUp, idleMessage, startMessage } from "../../src/app/run-messages.ts";
import { example } from "../../src/config/starter.ts";
import { openStore } from "../../src/store/database.ts";
import { saveBrands } from "../../src/store/scores.ts";
import { brands } from "../support/batches.ts";
import { inspect } from "../support/configs.ts";
import { currentProject, daysAgo, tenCents } from "../support/project.ts";
import { engineSummary } from "../support/summaries.ts";

test("the hint counts waiting and remaining calls apart, with a budget for all that was and will be spent", () => {
  const result = {
    engines: [engineSummary],
    nextCallReserve: 0.25,
    enginesWithoutAnswers: [],
    resumable: 10,
    failed: 1,
  };
  const prepared = { budget: 4, spentBefore: 2, reservedBefore: 4 };
  expect(followUp({}, result, prepared).hint).toBe(
    "To collect the 3 waiting jobs and make the 7 remaining calls: openllmrank run --resume --budget 11.00",
  );
});

const run = { run_id: "r1", started_at: daysAgo(2), finished_at: null };
const finished = { ...run, finished_at: daysAgo(1) };
const done = { ...engineSummary, remaining: 0, waiting: 0 };
const resultWith = (changes) => ({
  engines: [done],
  enginesWithoutAnswers: [],
  resumable: 0,
  failed: 0,
  ...changes,
});

test("with nothing to do, the message gives the reason and the command that fits", () => {
  expect(
    [undefined, run, finished].map((latest) => idleMessage({}, { run: latest }, { resume: true })),
  ).toEqual([
    "Nothing to resume: there is no run yet. No API calls were made.\nNext: openllmrank run",
    "Nothing to resume: the latest run, started 2 days ago, has all its answers. No API calls were made.\nNext: openllmrank run",
    "Nothing to resume: the latest run, started 2 days ago, finished. No API calls were made.\nNext: openllmrank run",
  ]);
  expect([run, finished].map((latest) => idleMessage({}, { run: latest }, { retryFailed: true }))).toEqual([
    "Nothing to retry: the latest run, started 2 days ago, has no failed call that the config still asks for. No API calls were made.\nNext: openllmrank run --resume",
    "Nothing to retry: the latest run, started 2 days ago, has no failed call that the config still asks for. No API calls were made.\nNext: openllmrank run",
  ]);
});

test("the hint puts a resume before a retry, and a clean run gets none", () => {
  const results = [
    {},
    { failed: 2 },
    { failed: 2, resumable: 1 },
    { resumable: 3, engines: [engineSummary] },
  ];
  expect(results.map((changes) => followUp({}, resultWith(changes), {}).hint)).toEqual([
    undefined,
    "To retry the 2 failed calls: openllmrank run --retry-failed",
    "To make the 1 remaining call: openllmrank run --resume",
    "To collect the 3 waiting jobs: openllmrank run --resume",
  ]);
});

test("an engine without answers is named only when no stop or open call explains it", () => {
  const warningsWith = (...engines) =>
    followUp({}, resultWith({ engines, enginesWithoutAnswers: ["m"] }), {}).warnings;
  expect([
    warningsWith(done),
    warningsWith(done, { ...done, stopped: {} }),
    warningsWith(engineSummary),
  ]).toEqual([["m gave no answer."], [], []]);
});

test("the budget to finish uses the mean cost where that is above the next call's, rounded up", () => {
  const engines = [{ ...done, planned: 10, remaining: 7, cost_usd: 1, reserved_usd: 0 }];
  const result = resultWith({ engines, resumable: 7, nextCallReserve: 0.1 });
  expect(followUp({}, result, { budget: 1, spentBefore: 0, reservedBefore: 0 }).hint).toEndWith(
    "--budget 3.67",
  );
});

test("a continued run says what it has cost, and an engine's warning comes once", async () => {
  using here = currentProject({ prompts: example.prompts, providers: [{ id: "openai", model: "unlisted" }] });
  const config = await loadConfig(here.app);
  const plans = Array(2).fill({ provider: config.providers[0] });
  announceRun(here.app, undefined, config, { run, plans, spentBefore: 2, reservedBefore: 0.5 });
  announceRun(
    here.app,
    undefined,
    { ...config, prompts: [] },
    { run, plans: [], spentBefore: 2, reservedBefore: 0 },
  );
  expect(here.messages).toEqual([
    'warning: The price of openai unlisted is unknown, so its cost is not counted. Check the model\'s name, or set "price".',
    "warning: openllmrank.config.json still has the example prompts.",
    "Continuing run r1, which started 2 days ago and has cost $2.00 so far, and perhaps $0.50 more.",
    "Continuing run r1, which started 2 days ago and has cost $2.00 so far.",
  ]);
});

test("the opening message counts calls and jobs apart, and warns that apps are slow", async () => {
  const providers = [
    ...tenCents,
    { id: "dataforseo", model: "chatgpt" },
    { id: "openai", model: "unlisted" },
  ];
  const [api, app, unpriced] = (await inspect({ providers })).config.providers;
  const asking = (provider) => ({ provider, calls: [1, 2], jobs: [] });
  const waiting = { provider: app, calls: [], jobs: [1] };
  expect(
    [[asking(api), waiting], [waiting], [asking(unpriced)]].map((plans) =>
      startMessage(undefined, { plans }),
    ),
  ).toEqual([
    "Collecting 1 job submitted earlier.\nMaking 2 calls to 1 engine, for about $0.40.\nAnswers from apps can take up to 45 minutes. Ctrl-C is safe: the next run collects them.",
    "Collecting 1 job submitted earlier.\nAnswers from apps can take up to 45 minutes. Ctrl-C is safe: the next run collects them.",
    "Making 2 calls to 1 engine.",
  ]);
});

test("making a tracked rival the brand is a switch to another brand's database", async () => {
  using here = currentProject({ brand: "Zorvex", competitors: [] });
  using store = openStore(":memory:");
  saveBrands(store, brands);
  announceRun(here.app, store, await loadConfig(here.app), { plans: [] });
  expect(here.messages).toEqual([expect.stringContaining("last tracked Quillbase")]);
});
