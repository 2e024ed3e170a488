import { expect, test } from "bun:test";
import { previewRun } from "../../src/app/run.ts";
import { numbered, project } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

const tenCents = [{ id: "openai", model: "gpt-6-luna", price: { input: 0, output: 0, search: 0.1 } }];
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
