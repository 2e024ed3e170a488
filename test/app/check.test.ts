import { expect, test } from "bun:test";
import { checkProject } from "../../src/app/check.ts";
import { project } from "../support/project.ts";

const key = { OPENAI_API_KEY: "a-key" };
const messagesOf = async (config) => {
  using here = project(config, key);
  return (await checkProject(here.app)).problems.map(({ message }) => message);
};

test("a good config has no problems, and a month is 52 weeks ÷ 12", async () => {
  const providers = [{ id: "openai", model: "gpt-6-luna", price: { input: 0, output: 0, search: 0.1 } }];
  using here = project({ providers, samples_per_prompt: 6 }, key);
  expect(await checkProject(here.app)).toMatchObject({
    problems: [],
    syntax: "valid",
    cost: {
      prompts: 1,
      samples: 6,
      estimate: { calls: 6, estimated_cost_usd: 1.2 },
      monthly: expect.closeTo(5.2),
    },
  });
});

test.each([
  [{ brand: "Quillbase" }, "has no site"],
  [{ brand: { name: "Your Brand", aliases: ["yourbrand.example"] } }, "brand is still the example"],
  [{ brand: { name: "Quillbase", aliases: ["yourbrand.example"] } }, "site is still the example"],
  [
    { prompts: ["Zorvex alternatives", "Zorvex rivals", "tools like Zorvex", "best CRM"] },
    "most prompts name Zorvex",
  ],
  [
    {
      providers: ["gpt-6-luna", "gpt-6.1-sol"].map((model) => ({
        id: "xai",
        model,
        price: { input: 1, output: 1 },
      })),
    },
    "XAI_API_KEY",
  ],
])("%j gets one message", async (config, message) => {
  expect(await messagesOf(config)).toEqual([expect.stringContaining(message)]);
});

test("a rival named in half of the prompts is normal", async () => {
  expect(
    await messagesOf({ prompts: ["Zorvex alternatives", "Zorvex rivals", "cheap CRM", "best CRM"] }),
  ).toEqual([]);
});

test("what would stop a run is an error, and no cost is given", async () => {
  using here = project({ providers: [{ id: "openai", model: "unlisted" }], budget_usd: 1 }, key);
  expect(await checkProject(here.app)).toMatchObject({
    cost: undefined,
    problems: [{ severity: "warning" }, { severity: "error", message: expect.stringContaining("budget") }],
  });
});

test("a milestone's tag that no prompt has is named, and an imported prompt's tag counts", async () => {
  const milestones = [{ date: "2026-03-02", label: "Launch", tags: ["pricng", "Imported", "PRICING"] }];
  using here = project({ prompts: [{ text: "best CRM", tags: ["pricing"] }], milestones }, key);
  await here.store([{ response_text: "Zorvex", tags: ["imported"] }]);
  expect((await checkProject(here.app)).problems).toMatchObject([
    { message: expect.stringMatching(/"pricng".*Did you mean "pricing"/) },
  ]);
});
