// Mistakes that must not cost money or data.

import { expect, test } from "bun:test";
import { chmodSync, statSync, symlinkSync } from "node:fs";
import { checkProject } from "../../src/app/check.ts";
import { runPrompts } from "../../src/app/run.ts";
import { example } from "../../src/config/starter.ts";
import { writeFile } from "../../src/core/files.ts";
import { ndjson, numbered, project } from "../support/project.ts";
import { engine, serve } from "../support/servers.ts";

test('"budget" is taken as the budget', async () => {
  await using server = engine();
  using here = project({ prompts: numbered(20), budget: 0.05 }, server.environment);
  expect((await here.run()).summary.cost_usd).toBeWithin(0.01, 0.05);
  expect(here.messages[0]).toContain('"budget" is read as "budget_usd"');
});

const openai = { id: "openai", model: "gpt-6-luna" };

test.each([
  { budgetUsd: 1 },
  { budget: "1" },
  { budget: 1, budget_usd: 9 },
  { max_cost: 1 },
  { samples: 1 },
  { max_searches: 1 },
  { providers: [{ ...openai, max_tokens: 100 }] },
  { providers: [{ ...openai, budget_usd: 1 }] },
])("with %j nothing is bought, and a report is still made", async (changes) => {
  await using server = engine();
  using here = project(changes, server.environment);
  await expect(here.run()).rejects.toThrow("limits spending");
  await here.store([{ response_text: "Zorvex" }]);
  expect([server.asked, (await here.report()).coverage.answers]).toEqual([[], 1]);
  expect((await checkProject(here.app)).problems).toMatchObject([{ severity: "error" }]);
});

test.each([
  [{ brand: example.brand, prompts: example.prompts }, "example brand and prompts"],
  [{ prompts: example.prompts }, "example prompts"],
])("a first run on the starter's examples asks first", async (changes, words) => {
  await using server = engine();
  using here = project(changes, server.environment);
  const questions = [];
  const confirm = async (question) => questions.push(question) > 1;
  await expect(runPrompts(here.app, { flags: {}, confirm })).rejects.toThrow("Nothing was bought");
  expect([server.asked, questions[0]]).toEqual([[], expect.stringContaining(`${words}. Pay for 10 calls`)]);
  expect((await runPrompts(here.app, { flags: {}, confirm })).summary.answers).toBe(10);
  expect((await checkProject(here.app)).problems[0].message).toContain("still the example");
});

test("a resume takes in the file of paid calls before it buys anything", async () => {
  await using server = engine();
  using here = project({ prompts: ["a", "b"] }, server.environment);
  const { run_id } = (await here.run({ budget: 0 })).summary;
  here.write(
    `data/unsaved-${run_id}-1.ndjson`,
    ndjson([
      { ...openai, provider: "openai", run_id, sample_index: 0, prompt_text: "a", response_text: "Paid" },
    ]),
  );
  await here.run({ resume: true, budget: 1 });
  expect([server.asked.map(({ prompt }) => prompt), (await here.rows()).length]).toEqual([["b"], 2]);
});

test("a file is replaced through its link, and keeps its permissions", () => {
  using here = project(null);
  here.write("real", "old");
  chmodSync(here.path("real"), 0o600);
  symlinkSync(here.path("real"), here.path("link"));
  writeFile(here.path("link"), "new");
  expect([here.read("real"), statSync(here.path("real")).mode & 0o777]).toEqual(["new", 0o600]);
});

test.each(["openai", "anthropic", "xai"])("an endless error from %s is cut off", async (id) => {
  const endless = () =>
    new ReadableStream({ pull: (stream) => Bun.sleep(1).then(() => stream.enqueue("x".repeat(50_000))) });
  using server = serve(() => new Response(endless(), { status: 400 }));
  using here = project({ providers: [{ id, model: "m" }] }, server.environment);
  expect((await here.run()).summary.engines[0].failures).toMatchObject([{ code: "bad_request" }]);
});
