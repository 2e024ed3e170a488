import { expect, test } from "bun:test";
import { isFailed, needsResume, planRun, withJobs } from "../../src/runner/plan.ts";
import { numbered, project } from "../support/project.ts";
import { plannedCall, pricedProvider } from "../support/queues.ts";
import { engine, serve } from "../support/servers.ts";

const provider = (id, model, more = {}) => ({ id, model, web_search: true, max_searches: 5, ...more });
const prompt = (text, location = null, tags = []) => ({ text, location, tags });
const callsOf = (asked, prompts, samples_per_prompt = 1) =>
  planRun({ providers: [asked], prompts, samples_per_prompt }, {})[0].calls;

test("every prompt is asked once before any is asked twice", () => {
  const calls = callsOf(provider("openai", "m"), [prompt("a"), prompt("b")], 2);
  expect(calls.map(({ series, sample_index }) => series.prompt_text + sample_index)).toEqual([
    "a0",
    "b0",
    "a1",
    "b1",
  ]);
});

test("an engine is asked once for locations that it cannot tell apart, with all their tags", () => {
  const prompts = [
    prompt("a", { country: "US", city: "Reno" }, ["west"]),
    prompt("a", { country: "US", city: "Troy" }, ["east"]),
  ];
  const summary = (asked) => callsOf(asked, prompts).map(({ series, tags }) => [series.location, tags]);
  expect(summary(provider("xai", "m"))).toEqual([[null, ["west", "east"]]]);
  expect(summary(provider("dataforseo", "chatgpt"))).toEqual([[{ country: "US" }, ["west", "east"]]]);
  expect(summary(provider("openai", "m"))).toHaveLength(2);
});

test("a language starts a new series only where it is sent", () => {
  const ids = (asked) =>
    new Set(
      [{ country: "CH" }, { country: "CH", language: "fr" }].map(
        (location) => callsOf(asked, [prompt("a", location)])[0].series.prompt_id,
      ),
    );
  expect([ids(provider("openai", "m")).size, ids(provider("serpapi", "ai-mode")).size]).toEqual([1, 2]);
});

test("a prompt file's language joins the general location, and the answers stay in the report", async () => {
  await using server = engine();
  using here = project(
    { prompts: [], prompts_file: "p.csv", location: { country: "CH" } },
    server.environment,
  );
  here.write("p.csv", "prompt,language\nmeilleur CRM,fr_ch\n");
  await here.run();
  expect(server.asked[0].body.tools[0].user_location).toEqual({ type: "approximate", country: "CH" });
  expect((await here.report()).coverage.answers).toBe(1);
});

test("an effort level of Perplexity is never stored as asked without search", async () => {
  using server = serve(() =>
    Response.json({ output: [{ type: "message", content: [{ type: "output_text", text: "Zorvex" }] }] }),
  );
  using here = project(
    { providers: [{ id: "perplexity", model: "fast", web_search: false }] },
    server.environment,
  );
  await here.run();
  expect([here.messages[0], await here.rows()]).toMatchObject([
    expect.stringContaining("searches even with"),
    [{ web_search: true }],
  ]);
});

test("requests that timed out count against the budget of every resume", async () => {
  await using server = engine(() => new Promise(() => {}));
  const price = { input: 0, output: 0, search: 0.05 };
  using here = project(
    { providers: [{ id: "openai", model: "m", price, timeout_seconds: 0.3 }], budget_usd: 0.25 },
    server.environment,
  );
  const { summary } = await here.run({ waits: { firstWaitMs: 1 } });
  for (let resumes = 0; resumes < 3; resumes++) await here.run({ resume: true });
  expect([server.asked.length, summary.reserved_usd]).toEqual([2, 0.2]);
  expect(here.messages.at(-2)).toContain("and perhaps $0.20 more");
});

test("a resume asks what the engine or the account failed, and a retry every failure", () => {
  const codes = [
    null,
    "auth",
    "quota",
    "model",
    "rate_limit",
    "transient",
    "refused",
    "empty",
    "no_overview",
  ];
  expect(codes.filter((error_code) => needsResume({ error_code }))).toEqual(codes.slice(1, 6));
  expect(codes.filter((error_code) => isFailed({ error_code }))).toEqual(codes.slice(1, 8));
});

test("flags narrow the plan and set its samples, and a plan over the limit is refused", () => {
  const settings = {
    providers: [provider("openai", "m"), provider("xai", "m")],
    prompts: [prompt("a", null, ["x"]), prompt("b")],
    samples_per_prompt: 1,
  };
  expect(planRun(settings, { providers: ["xai"], tags: ["x"], samples: 3 })).toMatchObject([
    { provider: { id: "xai" }, calls: { length: 3 } },
  ]);
  expect(() => planRun(settings, { samples: 25_001 })).toThrow("100,004 calls, over the limit of 100,000");
});

test("a series that was stored with stray spaces carries on", () => {
  const { series } = plannedCall(" a ");
  expect(
    planRun({ providers: [pricedProvider], prompts: [prompt("a")], samples_per_prompt: 1 }, {}, [series])[0]
      .calls[0].series,
  ).toBe(series);
});

test("a job takes the place of its call, and is collected even if its engine has left the config", () => {
  const engines = [
    provider("dataforseo", "gemini"),
    provider("brightdata", "chatgpt"),
    provider("dataforseo", "chatgpt"),
  ];
  const jobs = [engines[2], provider("brightdata", "gemini")].map((asked) => plannedCall("a", asked));
  const plans = withJobs(
    planRun({ providers: engines, prompts: [prompt("a")], samples_per_prompt: 1 }, {}),
    jobs,
  );
  expect(
    plans.map(
      ({ provider, calls, jobs }) => `${provider.id} ${provider.model} ${calls.length} ${jobs.length}`,
    ),
  ).toEqual([
    "dataforseo gemini 1 0",
    "brightdata chatgpt 1 0",
    "dataforseo chatgpt 0 1",
    "brightdata gemini 0 1",
  ]);
});

test("the limit on calls counts only what the flags leave in", () => {
  const settings = {
    providers: [provider("openai", "m")],
    prompts: [prompt("a", null, ["t"]), ...numbered(100).map((text) => prompt(text))],
    samples_per_prompt: 1000,
  };
  expect(planRun(settings, { tags: ["t"] })[0].calls).toHaveLength(1000);
  expect(() => planRun(settings, {})).toThrow("101,000 calls");
});
