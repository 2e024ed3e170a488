import { expect, test } from "bun:test";
import { wordingOf } from "../../src/runner/refusals.ts";
import { resumeFilter } from "../../src/runner/resume.ts";
import { numbered, project } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";
import { taskResponse, vendors } from "../support/vendors.ts";

test.each([
  ["No tenant (req_011CaB).", "No tenant (req_XyZ).", true],
  ["No tenant. Request ID: qwhzk", "No tenant. Request ID: plmvb", true],
  [`No tenant, ${crypto.randomUUID()} at 10:01:02`, `No tenant, ${crypto.randomUUID()} at 9:59:59`, true],
  ['Cannot take "a": no tenant', 'Cannot take "best (CRM)?": no tenant', true],
  ["The input is too long", "The input is not text", false],
])("%p and %p are one refusal: %p", (first, second, isSame) => {
  expect(wordingOf(first, "a") === wordingOf(second, "best (CRM)?")).toBe(isSame);
});

test("an unknown refusal stops the engine early, in the vendor's words, and a resume asks everything", async () => {
  let isFixed = false;
  await using server = engine(() =>
    isFixed ? undefined : fault(400, `Choose a tenant first. Trace ${crypto.randomUUID()}`),
  );
  using here = terminalIn({ prompts: numbered(30), samples_per_prompt: 2 }, server.environment);
  const { code, stderr } = await here.type("run");
  expect([code, server.asked.length <= 8]).toEqual([3, true]);
  expect(stderr).toMatch(/stopped\..*Choose a tenant first/);
  expect(stderr).toContain("First fix the cause of the engine's error. Then, to make the 60 remaining calls");
  expect(stderr).not.toMatch(/retry/i);
  isFixed = true;
  expect(await here.json("run --resume")).toMatchObject({ status: "finished", answers: 60 });
});

test.each([
  [1, 1, "openai", 0, false],
  [2, 2, "openai", 0, true],
  [2, 30, "openai", 0, false],
  [5, 30, "openai", 0, true],
  [5, 30, "openai", 0.02, false],
  [5, 30, "brightdata", 0.02, true],
])(
  "%i of %i prompts refused alike by %s at $%d are asked again by a resume: %p",
  (refused, planned, id, cost_usd, isAsked) => {
    const calls = numbered(planned).map((text) => ({ series: { prompt_id: text, prompt_text: text } }));
    const states = numbered(refused).map((prompt_id) => ({
      prompt_id,
      error_code: "refused",
      error_message: "No.",
      cost_usd,
    }));
    expect(resumeFilter([{ provider: { id }, calls }], states)(states[0])).toBe(isAsked);
  },
);

const inCountries = (countries) =>
  countries.map((country, index) => ({ text: `${country} ${index}`, location: { country } }));

test.each([
  ["one prompt asked many times", { prompts: ["bad"], samples_per_prompt: 9 }, 0],
  ["one prompt of two", { prompts: ["bad", "good"], samples_per_prompt: 9 }, 9],
  ["the first prompts", { prompts: [...numbered(12).map((text) => `bad ${text}`), "good"] }, 1],
  ["one country", { prompts: inCountries([...Array(9).fill("SG"), "US", ...Array(9).fill("SG")]) }, 1],
])("refusing %s does not stop an engine, though answers take longer", async (_, config, answers) => {
  await using server = engine(({ prompt }) => (/^(bad|SG)/.test(prompt) ? fault(400) : Bun.sleep(30)));
  using here = project(config, server.environment);
  const expected = { remaining: 0, engines: [{ stopped: null }] };
  expect((await here.run()).summary).toMatchObject({ ...expected, answers });
  expect((await here.run({ retryFailed: true })).summary).toMatchObject(expected);
});

test("different refusals are all tried", async () => {
  await using server = engine((_, index) => fault(400, `Fault ${"abcdefghijkl"[index]}.`));
  using here = project({ prompts: numbered(12) }, server.environment);
  expect((await here.run()).summary).toMatchObject({ failed: 12, engines: [{ stopped: null }] });
});

const app = (id) => ({ providers: [{ id, model: "chatgpt" }], prompts: numbered(20) });

test.each([
  ["brightdata", (index) => fault(400, `Zone ${index} is closed.`)],
  ["dataforseo", (index) => taskResponse({ status_code: 40501, status_message: `Zone ${index} is closed.` })],
])("%s stops when it refuses every submission alike", async (id, refuse) => {
  using server = vendors({ intercept: (_, index) => refuse(index) });
  using here = project(app(id), server.environment);
  const { summary, hint } = await here.run();
  expect(summary).toMatchObject({ resumable: 20, engines: [{ stopped: { code: "bad_request" } }] });
  expect([server.requests.length <= 12, hint]).toEqual([true, expect.stringContaining("First fix")]);
});

test("jobs that all fail alike are not submitted again", async () => {
  using server = vendors({
    isReady: () => server.jobs.length >= 20,
    answer: ({ id }) => Response.json([{ error: `Zone of ${id} is closed`, error_code: "closed" }]),
  });
  using here = project(app("brightdata"), server.environment);
  const { summary, hint } = await here.run({ waits: { firstWaitMs: 20_000 } });
  expect([server.jobs.length, summary.resumable]).toEqual([20, 20]);
  expect([summary.engines[0].stopped.message, hint]).toEqual([
    expect.stringContaining("is closed"),
    expect.stringContaining("First fix"),
  ]);
});

test("jobs that fail first are submitted again once another is answered", async () => {
  const isBad = ({ id }) => /^job-\d$/.test(id);
  using server = vendors({
    isReady: (job) => isBad(job) || job.polls > 1,
    answer: (job) =>
      isBad(job) ? Response.json([{ error: "Auth wall", error_code: "blocked" }]) : undefined,
  });
  using here = project(app("brightdata"), server.environment);
  expect((await here.run({ waits: { firstWaitMs: 1 } })).summary).toMatchObject({
    status: "finished",
    answers: 20,
  });
});
