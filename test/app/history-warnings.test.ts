import { expect, test } from "bun:test";
import { checkProject } from "../../src/app/check.ts";
import { project } from "../support/project.ts";
import { engine } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

const aboutHistory = async (here) =>
  (await checkProject(here.app)).problems
    .map(({ message }) => message)
    .filter((text) => /history/.test(text));
const openai = (changes) => ({ id: "openai", model: "gpt-6-luna", ...changes });
const placed = (location) => ({ prompts: [{ text: "best CRM", location }] });

test("check, a dry run and a run say that a corrected prompt starts a new history, until it has begun", async () => {
  await using server = engine();
  using here = terminalIn({ prompts: ["best crm"] }, server.environment);
  await here.type("check");
  expect(here.has("data")).toBe(false);
  await here.type("run");
  here.configure({ prompts: ["Best CRM"] });
  const warning =
    '"Best CRM" starts a new history on openai. What changed: the spelling from "best crm" to "Best CRM". The earlier answers leave the report.';
  expect(await here.type("check")).toMatchObject({ code: 0, stdout: expect.stringContaining(warning) });
  expect((await here.type("run --dry-run")).stderr).toContain(warning);
  expect((await here.type("run")).stderr.split("Making")[0]).toContain(warning);
  expect((await here.type("run")).stderr).not.toContain("history");
});

test.each([
  [{}, { providers: [openai({ model: "gpt-6" })] }, "the model from gpt-6-luna to gpt-6."],
  [{}, { providers: [openai({ web_search: false })] }, "the web search from on to off."],
  [{}, { providers: [{ id: "xai", model: "grok" }] }, "the provider from openai to xai and the model"],
  [placed({ country: "US" }), placed({ country: "DE" }), "the country from US to DE."],
  [{}, { prompts: ["best CRM for dentists"] }, 'The earlier answers to "best CRM" leave the report.'],
])("from %j to %j is said", async (before, after, words) => {
  await using server = engine();
  using here = project(before, server.environment);
  await here.run();
  here.configure(after);
  expect(await aboutHistory(here)).toEqual([expect.stringContaining(words)]);
});

test.each([
  [placed({ country: "US" }), placed({ country: "DE" }), true],
  [placed({ country: "US" }), {}, true],
  [{}, placed({ country: "DE" }), false],
  [{}, { providers: [openai({ model: "gpt-6" })] }, false],
  [
    { prompts: ["best CRM", { text: "best CRM", location: { country: "US" } }] },
    { prompts: ["US", "DE"].map((country) => ({ text: "best CRM", location: { country } })) },
    true,
  ],
])("from %j to %j, the warning and the report agree that answers leave: %p", async (before, after, leave) => {
  await using server = engine();
  using here = project(before, server.environment);
  await here.run();
  here.configure(after);
  const [warning] = await aboutHistory(here);
  await here.run();
  const hasLeft = (await here.report()).coverage.answers < (await here.rows()).length;
  expect([warning.includes("leave the report"), hasLeft]).toEqual([leave, leave]);
});

test("a country column that an earlier release did not read is said once for all prompts", async () => {
  await using server = engine();
  using here = project({ prompts: ["best CRM", "best ERP"] }, server.environment);
  await here.run();
  here.write("prompts.csv", "prompt,country code\nbest CRM,US\nbest ERP,DE\n");
  here.configure({ prompts: undefined, prompts_file: "prompts.csv" });
  expect(await aboutHistory(here)).toEqual([
    expect.stringMatching(/^2 prompts start a new history.*from none to US; the country from none to DE\./),
  ]);
});

test("adding, removing, tagging, importing and filtering break no history", async () => {
  await using server = engine();
  using here = project({ prompts: ["best CRM", "best ERP"] }, server.environment);
  await here.store([{ prompt_text: "best crm", response_text: "Zorvex" }]);
  await here.run();
  here.configure({ prompts: [{ text: "best CRM", tags: ["a"] }] });
  await here.run();
  here.configure({
    prompts: [
      "best CRM",
      { text: "best CRM", location: { country: "DE" } },
      { text: "best POS", tags: ["b"] },
    ],
    providers: [openai(), openai({ model: "gpt-6" })],
  });
  await here.run({ tags: ["b"] });
  expect([await aboutHistory(here), here.messages.filter((text) => /history/.test(text))]).toEqual([[], []]);
});
