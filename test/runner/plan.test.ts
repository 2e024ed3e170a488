import { expect, test } from "bun:test";
import { engineWarnings } from "../../src/runner/engine-warnings.ts";
import { planRun } from "../../src/runner/plan.ts";
import { project } from "../support/project.ts";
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

test.each([
  ["openai", "chat-latest", "unannounced"],
  ["openrouter", "deepseek/deepseek-chat", "Exa"],
  ["google", "gemini-3.1-flash-lite", "shuts down on 2027-05-07"],
])("%s %s is warned about", (id, model, words) => {
  expect(engineWarnings(provider(id, model), [], new Date("2027-02-01")).join()).toContain(words);
  expect(engineWarnings(provider("openrouter", "openai/gpt-6-luna"), [], new Date("2027-02-01"))).toEqual([]);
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
