import { expect, test } from "bun:test";
import { basename } from "node:path";
import { checkProject } from "../../src/app/check.ts";
import { currentProject, project, tenCents } from "../support/project.ts";
import { engine } from "../support/servers.ts";

const key = { OPENAI_API_KEY: "a-key" };
const messagesOf = async (config) => {
  using here = project(config, key);
  return (await checkProject(here.app)).problems.map(({ message }) => message);
};

test("a good config has no problems, and a month is 52 weeks ÷ 12", async () => {
  using here = project({ providers: tenCents, samples_per_prompt: 6 }, key);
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

test("broken syntax is repaired only on request, and what else is wrong shows either way", async () => {
  using here = currentProject(null, key);
  const text =
    '{\r\n"brand": "Quillbase",\r\n"prompts": ["best CRM"]\r\n"providers": [{ "id": "openai", "model": "gpt-6-luna" }]\r\n}';
  here.write(here.app.config, text);
  const outcome = async (options) => {
    const { syntax, problems, repair } = await checkProject(here.app, options);
    return {
      syntax,
      problems: problems.map(({ severity, place }) => `${severity} on line ${place.line}`),
      repair,
    };
  };
  expect(await outcome({})).toEqual({
    syntax: "repairable",
    problems: ["warning on line 2", "error on line 4"],
  });
  expect(here.read(here.app.config)).toBe(text);
  expect(await outcome({ fix: true })).toEqual({
    syntax: "repairable",
    problems: ["warning on line 2"],
    repair: {
      backup: "openllmrank.config.json.bak",
      lines: [{ line: 3, before: '"prompts": ["best CRM"]', after: '"prompts": ["best CRM"],' }],
    },
  });
  expect(await outcome({ fix: true })).toEqual({ syntax: "valid", problems: ["warning on line 2"] });
  here.write(here.app.config, "{ : ] nonsense");
  expect(await outcome({ fix: true })).toMatchObject({ syntax: "ambiguous", repair: undefined });
});

test("a database that cannot be opened is one more problem, after those of the config", async () => {
  using here = currentProject({ brand: "Quillbase" }, key);
  here.write(here.app.db, "not a database, but long enough to have a header");
  expect((await checkProject(here.app)).problems).toMatchObject([
    { severity: "warning" },
    { severity: "error", message: expect.stringContaining("data/openllmrank.db") },
  ]);
});

test("an unknown price gives no monthly cost, and the budget is passed on", async () => {
  using here = project({ providers: [{ id: "openai", model: "unlisted" }] }, key);
  expect((await checkProject(here.app)).cost.monthly).toBeNull();
  here.configure({ budget_usd: 3, prompts: ["best CRM", "cheap CRM"] });
  expect((await checkProject(here.app)).cost).toMatchObject({ prompts: 2, samples: 1, remainingBudget: 3 });
  expect(here.has("data")).toBe(false);
});

test("the tag of a prompt that was run and then dropped does not excuse a milestone", async () => {
  await using server = engine();
  using here = project({ prompts: [{ text: "best CRM", tags: ["old"] }] }, server.environment);
  await here.run();
  here.configure({ milestones: [{ date: "2026-03-02", label: "Launch", tags: ["old"] }] });
  expect((await checkProject(here.app)).problems).toMatchObject([
    { message: expect.stringContaining('"old"') },
  ]);
});

test("problems in the prompt file come after those in the config", async () => {
  using here = currentProject({ prompts_file: "p.txt", providers: [{ id: "xai", model: "grok-4.3" }] });
  here.write("p.txt", "How do I write a cold email?");
  expect((await checkProject(here.app)).problems.map(({ place }) => basename(place.file)).at(-1)).toBe(
    "p.txt",
  );
});
