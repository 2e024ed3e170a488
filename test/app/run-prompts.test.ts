import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { checkProject } from "../../src/app/check.ts";
import { withDatabase } from "../../src/app/database.ts";
import { previewRun, runPrompts } from "../../src/app/run-prompts.ts";
import { storedRuns } from "../../src/app/stored-runs.ts";
import { example } from "../../src/config/starter.ts";
import { baseConfig, currentProject, numbered, project, refusal, tenCents } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

const withoutUsage = () =>
  Response.json({ output: [{ type: "message", content: [{ type: "output_text", text: "Zorvex" }] }] });

test("calls of unknown cost still count against the budget on a resume", async () => {
  await using server = engine(withoutUsage);
  using here = project({ prompts: numbered(9), providers: tenCents, budget_usd: 0.5 }, server.environment);
  expect((await here.run()).summary).toMatchObject({ status: "short", answers: 2, cost_usd: null });
  expect((await here.run({ resume: true })).summary).toMatchObject({ status: "short", answers: 0 });
});

test("the budget that the hint suggests finishes the run, and --budget replaces the config's", async () => {
  await using server = engine();
  using here = project({ prompts: numbered(10), providers: tenCents, budget_usd: 0.1 }, server.environment);
  const { summary, warnings, hint } = await here.run({ budget: 0.45 });
  expect([summary.answers, summary.resumable]).toEqual([4, 6]);
  expect(warnings).toEqual(["The budget of $0.45 ended the run: the next call could cost $0.10."]);
  const budget = Number(/--budget ([\d.]+)/.exec(hint)[1]);
  expect(budget).toBeWithin(1.1, 1.12);
  expect(await previewRun(here.app, { flags: { budget }, resume: true })).toMatchObject({
    estimate: { calls: 6, estimated_cost_usd: 0.6 },
    remainingBudget: expect.closeTo(budget - 0.4),
  });
  expect((await here.run({ resume: true, budget })).summary).toMatchObject({
    status: "finished",
    resumable: 0,
  });
});

test("a failed call makes the run short only with strict, and an engine without any answer always does", async () => {
  await using server = engine(({ prompt }) => (prompt === "prompt 0" ? fault(422) : undefined));
  using here = project({ prompts: numbered(2) }, server.environment);
  expect(await here.run()).toMatchObject({
    summary: { status: "finished", failed: 1 },
    warnings: [],
    hint: expect.stringContaining("--retry-failed"),
  });
  expect((await here.run({ strict: true })).summary.status).toBe("short");
  here.configure({ prompts: numbered(1) });
  expect(await here.run()).toMatchObject({
    summary: { status: "short" },
    warnings: ["openai gpt-6-luna gave no answer."],
  });
});

test("a run warns about an unfinished run, and about another brand's database", async () => {
  await using server = engine();
  using here = project({ prompts: numbered(4), providers: tenCents }, server.environment);
  await here.run({ budget: 0.2 });
  expect(here.messages).toEqual(["Making 4 calls to 1 engine, for about $0.80, within a budget of $0.20."]);
  here.configure({ brand: "Orvanta" });
  await here.run();
  expect(here.messages.join("\n")).toMatch(/last tracked Quillbase.*\n.*did not finish/);
});

test("a run that cannot start leaves no database", async () => {
  using here = project();
  await expect(here.run()).rejects.toThrow("OPENAI_API_KEY is not set");
  expect((await here.run({ resume: true })).summary).toMatchObject({ status: "idle", run_id: null });
  expect(here.has("data")).toBe(false);
});

test.each([
  [{ brand: example.brand, prompts: example.prompts }, "example brand and prompts"],
  [{ prompts: example.prompts }, "example prompts"],
])("a first run on the starter's examples asks first", async (changes, words) => {
  await using server = engine();
  using here = project(changes, server.environment);
  const questions = [];
  const confirm = async (question) => questions.push(question) > 1;
  await expect(runPrompts(here.app, { flags: {}, confirm })).rejects.toThrow("No API calls were made");
  expect([server.asked, questions[0]]).toEqual([[], expect.stringContaining(`${words}. Pay for 10 calls`)]);
  expect((await runPrompts(here.app, { flags: {}, confirm })).summary.answers).toBe(10);
  expect((await checkProject(here.app)).problems[0].message).toContain("still the example");
});

test("a missing key is named once, before a later run too, with a word on Notepad's .env.txt", async () => {
  using here = currentProject({ providers: ["a", "b"].map((model) => ({ id: "openai", model })) });
  await here.store([{ response_text: "Zorvex" }]);
  here.write(".env.txt", "");
  expect((await refusal(here.run())).split("\n")).toEqual([
    "OPENAI_API_KEY is not set. Put OPENAI_API_KEY=… in the file .env. Keys: https://platform.openai.com/api-keys",
    "There is a .env.txt here: rename it to .env.",
  ]);
  here.write(".env", "");
  expect(await refusal(here.run())).not.toContain(".env.txt");
});

test("a real config is not asked about, and a run after a finished one says nothing of it", async () => {
  await using server = engine();
  using here = project({ providers: tenCents }, server.environment);
  await runPrompts(here.app, { flags: {}, confirm: async () => false });
  const { summary, hint } = await here.run();
  expect([here.messages, hint]).toEqual([
    ["Making 1 call to 1 engine, for about $0.20.", "Making 1 call to 1 engine, for about $0.10."],
    undefined,
  ]);
  expect((await here.run({ resume: true })).summary).toMatchObject({
    status: "idle",
    run_id: summary.run_id,
    resumable: 0,
    duration_ms: 0,
  });
});

test("a run is scored for its brands even when the config has gone", async () => {
  await using server = engine();
  using here = currentProject({}, server.environment);
  await here.run();
  rmSync(here.app.config);
  expect((await here.rows())[0].mentioned).toEqual(["Zorvex"]);
});

test("a stop before the first call starts no run, a later one interrupts it, and the controls are ended", async () => {
  const controller = new AbortController();
  await using server = engine(() => controller.abort());
  using here = project({ prompts: numbered(3) }, server.environment);
  let ended = 0;
  const runWith = (stop) =>
    runPrompts(here.app, {
      flags: { concurrency: 1 },
      startControls: () => ({ stop, [Symbol.dispose]: () => ended++ }),
    });
  expect((await runWith(AbortSignal.abort())).summary).toMatchObject({ status: "interrupted", run_id: null });
  expect((await runWith(controller.signal)).summary).toMatchObject({
    status: "interrupted",
    answers: 1,
    resumable: 2,
  });
  expect(ended).toBe(2);
});

test("a preview gives the budget, the run's warnings, and a reason when there is nothing to do", async () => {
  using here = currentProject({ budget_usd: 2, prompts: example.prompts });
  expect(await previewRun(here.app, { flags: {} })).toMatchObject({ budget: 2, idleMessage: undefined });
  expect(here.messages).toEqual([expect.stringContaining("example prompts")]);
  expect((await previewRun(here.app, { flags: {}, resume: true })).idleMessage).toStartWith(
    "Nothing to resume",
  );
  await expect(previewRun(here.app, { flags: { tags: ["nope"] } })).rejects.toThrow('--tag "nope"');
  await expect(previewRun(here.app, { flags: { providers: ["xai"] } })).rejects.toThrow('--provider "xai"');
});

test("a resume finishes a run that was cut off after its last call, and a retry does not", async () => {
  await using server = engine();
  using here = project({}, server.environment);
  await here.run();
  await withDatabase(here.app, (store) => store.run("UPDATE runs SET finished_at = NULL"));
  const isFinishedAfter = async (request) => {
    await here.run(request);
    return (await storedRuns(here.app))[0].finished;
  };
  expect([await isFinishedAfter({ retryFailed: true }), await isFinishedAfter({ resume: true })]).toEqual([
    false,
    true,
  ]);
});

describe.concurrent("waits, in real time", () => {
  test("a call survives a 429, a 5xx and a 200 that is not JSON, and waits as long as it is told", async () => {
    await using server = engine(
      (_, index) => [fault(429, "Slow.", { "retry-after": "1" }), fault(503), new Response("<html>")][index],
    );
    using here = project({}, server.environment);
    expect((await here.run()).summary.status).toBe("finished");
    expect(await here.rows()).toMatchObject([{ error_code: null, mentioned: ["Zorvex"] }]);
    expect(server.asked[1].at - server.asked[0].at).toBeGreaterThanOrEqual(1000);
  });

  test("a call that hangs is asked again", async () => {
    await using server = engine((_, index) => (index === 0 ? new Promise(() => {}) : undefined));
    using here = project(
      { providers: [{ ...baseConfig.providers[0], timeout_seconds: 1 }] },
      server.environment,
    );
    expect((await here.run()).summary).toMatchObject({ answers: 1, failed: 0 });
  });

  test("an engine's limit is found, with few refusals", async () => {
    let refusals = 0;
    await using server = engine(() =>
      server.inFlight > 10 ? refusals++ >= 0 && fault(429, "Busy.", {}) : Bun.sleep(150),
    );
    using here = project({ prompts: numbered(150) }, server.environment);
    expect((await here.run()).summary).toMatchObject({ answers: 150, failed: 0 });
    expect(server.peak).toBeGreaterThan(10);
    expect(refusals).toBeLessThan(25);
  });

  test("a 429 that asks for no wait is still waited out", async () => {
    let freeAt = 0;
    await using server = engine(() => {
      if (performance.now() < freeAt) return fault(429);
      freeAt = performance.now() + 300;
    });
    using here = project({ prompts: numbered(8) }, server.environment);
    expect((await here.run()).summary).toMatchObject({ status: "finished", answers: 8 });
  });
});

test("a resume of one tag leaves the run open, and a later one still knows of earlier failures", async () => {
  await using server = engine(({ prompt }) => (prompt === "a" ? fault(422) : undefined));
  using here = project(
    { providers: tenCents, prompts: [..."abc"].map((text) => ({ text, tags: [text] })) },
    server.environment,
  );
  await here.run({ budget: 0 });
  await here.run({ resume: true, budget: 9, tags: ["b"] });
  expect((await here.run({ resume: true, tags: ["a"] })).summary.resumable).toBe(1);
  const { summary, hint } = await here.run({ resume: true });
  expect([summary.answers, hint]).toEqual([1, expect.stringContaining("retry the 1 failed call")]);
  expect((await here.run({ retryFailed: true, tags: ["c"] })).summary).toMatchObject({
    status: "idle",
    run_id: summary.run_id,
  });
});

test("requests_per_minute spaces the calls", async () => {
  await using server = engine();
  using here = project(
    { prompts: numbered(8), providers: [{ ...baseConfig.providers[0], requests_per_minute: 300 }] },
    server.environment,
  );
  const started = performance.now();
  await here.run();
  expect(server.asked[7].at - started).toBeGreaterThanOrEqual(1399);
  expect(server.asked[7].at - server.asked[3].at).toBeGreaterThan(600);
});

test("a prompt that uses up its retries fails alone, and a retry buys only it", async () => {
  let isBroken = true;
  await using server = engine(({ prompt }) => (isBroken && prompt === "prompt 1" ? fault(500) : undefined));
  using here = project({ prompts: numbered(4) }, server.environment);
  expect((await here.run({ waits: { firstWaitMs: 1 } })).summary).toMatchObject({
    status: "finished",
    answers: 3,
    failed: 1,
  });
  isBroken = false;
  expect((await here.run({ retryFailed: true })).summary).toMatchObject({ planned: 1, answers: 1 });
});
