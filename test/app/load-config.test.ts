import { expect, test } from "bun:test";
import { checkProject } from "../../src/app/check.ts";
import { allowedPrivate, loadConfig } from "../../src/app/load-config.ts";
import { currentProject, numbered, project, refusal } from "../support/project.ts";
import { engine } from "../support/servers.ts";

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

const unknownKeys = (count) => Object.fromEntries(numbered(count).map((key) => [key, 1]));

test("five warnings are shown, and the rest counted", async () => {
  using here = currentProject(unknownKeys(5));
  await loadConfig(here.app);
  expect(here.messages.splice(0)).toHaveLength(5);
  here.configure(unknownKeys(7));
  await loadConfig(here.app);
  expect(here.messages.slice(5)).toEqual(["warning: And 2 more warnings. To see all: openllmrank check"]);
});

test("the first error is given with its place, and with the way to the others", async () => {
  using here = currentProject({ competitors: ["Zorvex", "Fernloop", "zorvex"] });
  expect(await refusal(loadConfig(here.app))).toBe(
    'openllmrank.config.json:11:5: error: "zorvex" is listed twice. Keep one entry, with all its aliases.',
  );
  here.configure({ samples_per_prompt: 0, budget_usd: "x", ignore: 1 });
  expect(await refusal(loadConfig(here.app))).toEndWith("\nTo see 2 more problems: openllmrank check");
  here.write("my.json", '{ "brand": "Q" "prompts": [] }');
  expect(await refusal(loadConfig({ ...here.app, config: "my.json" }))).toEndWith(
    "\nTo fix syntax errors like this: openllmrank check --fix --config my.json",
  );
});

test("fetching needs only its own setting, and does not pass over a config that cannot be read", async () => {
  using here = currentProject(null);
  expect(await allowedPrivate(here.app)).toEqual([]);
  here.write(here.app.config, JSON.stringify({ fetch: { allow_private: ["intranet.example:8080"] } }));
  expect(await allowedPrivate(here.app)).toEqual(["intranet.example:8080"]);
  here.configure({ fetch: 5 });
  await expect(allowedPrivate(here.app)).rejects.toThrow("fetch must be");
});
