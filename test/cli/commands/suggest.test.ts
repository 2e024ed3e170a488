import { expect, test } from "bun:test";
import { repeated } from "../../support/answers.ts";
import { skippedSleeps } from "../../support/clock.ts";
import { numbered, runRows } from "../../support/project.ts";
import { engine, html, serve } from "../../support/servers.ts";
import { terminalIn } from "../../support/terminal.ts";

async function withLosingPrompts() {
  const here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex"] });
  await here.store([...runRows(1, numbered(4), "Zorvex"), ...runRows(1, ["won"], "Quillbase")]);
  return here;
}

test("three prompts are worked on unless told otherwise", async () => {
  using here = await withLosingPrompts();
  const countWith = async (flags) => (await here.json(`suggest ${flags}`)).suggestions.length;
  expect([
    await countWith(""),
    await countWith("--top 1"),
    await countWith("--prompt 2"),
    here.has("suggestions.md"),
  ]).toEqual([3, 1, 1, false]);
});

test("the messages say what is read, what is missing, and what it cost", async () => {
  using here = await withLosingPrompts();
  expect(await here.lines("suggest --top 1")).toEqual([
    "Reading pages for 1 losing prompt.",
    "warning: There is no key for the model, so the briefs have only the evidence. Put ANTHROPIC_API_KEY=… or OPENAI_API_KEY=… in the file .env. A model then adds a title, an opening and an outline.",
    "Wrote suggestions.md",
    "This cost $0.00.",
  ]);
  expect(await here.lines("suggest --prompt won --output none.md")).toEqual([
    "No competitor is ahead of you on any matching prompt in the latest answers, so there is nothing to suggest. Only tracked competitors count. Look for others with: openllmrank review",
    "Wrote none.md",
    "This cost $0.00.",
  ]);
  expect(await here.lines("suggest --provider XAI")).toEqual([
    '--provider must be anthropic or openai, not "xai".',
    "exit 2",
  ]);
});

test("the usual file is kept when the model's part fails", async () => {
  await using model = engine(() => "No.");
  using web = serve(() => html(`<p>${"A CRM for agencies. ".repeat(40)}`));
  const [brand, rival] = ["Quillbase", "Zorvex"].map((name) => ({ name, aliases: [`${web.url}/${name}`] }));
  using here = terminalIn(
    { brand, competitors: [rival], fetch: { allow_private: [web.host] } },
    model.environment,
  );
  await here.store(runRows(1, ["a"], "Zorvex"));
  here.write("suggestions.md", "Paid advice");
  using _ = skippedSleeps();
  await here.type("suggest --model gpt-other");
  expect([model.asked[0].model, here.read("suggestions.md.bak")]).toEqual(["gpt-other", "Paid advice"]);
});

test("an ignored prompt gets no brief, takes no place among the top, and is given as the cause", async () => {
  using here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex"], ignore: ["agencies"] });
  await here.store(runRows(1, ["agencies", "bakers"], "Zorvex"));
  expect((await here.json("suggest --top 1")).briefs).toMatchObject([{ prompts: ["bakers"] }]);
  expect((await here.type("suggest --prompt agencies")).stderr).toContain('out of "ignore"');
});

test("a prompt that is marked as done gets a brief only when it is asked for", async () => {
  using here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex"] });
  await here.store(runRows(1, ["agencies", "bakers"], "Zorvex"));
  await here.type("add milestone Published --prompt agencies");
  expect((await here.json("suggest")).briefs).toMatchObject([{ prompts: ["bakers"] }]);
  expect((await here.json("suggest --prompt agencies")).briefs).toMatchObject([{ prompts: ["agencies"] }]);
  await here.type("add milestone Again --prompt bakers");
  expect((await here.type("suggest")).stderr).toContain("marked it as done");
});

test("each brief's command adds a milestone for its prompts when pasted into a shell", async () => {
  const prompts = ["--cheap CRM", 'Bob\'s "best" CRM for $5 `now`!', "a cheap CRM?"];
  using here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex"] });
  await here.store(runRows(1, prompts, "Zorvex"));
  const { briefs } = await here.json("suggest");
  for (const { command } of briefs) expect(await here.shell(command)).toMatchObject({ code: 0 });
  const { milestones } = JSON.parse(here.read("openllmrank.config.json"));
  expect(milestones.map(({ prompts }) => prompts)).toEqual(briefs.map(({ prompts }) => prompts));
});

test("a prompt of another market gets no brief", async () => {
  using here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex", "Fernloop"] });
  const rows = (prompt_text, response_text) =>
    repeated(12, (sample_index) => ({ prompt_text, response_text, sample_index }));
  await here.store([...rows("Miami", "Quillbase and Zorvex"), ...rows("Dallas", "Fernloop")]);
  const { stderr } = await here.type("suggest");
  expect(stderr).toContain('about another market, as with "Dallas"');
  expect(here.read("suggestions.md")).not.toContain("## 1.");
});

test("an item's command covers all its prompts, and keeps the earlier briefs", async () => {
  using here = terminalIn({ brand: "Quillbase", competitors: ["Zorvex"] });
  const prompts = ["agencies", "bakers", "dentists", "florists"];
  await here.store(
    runRows(1, [...prompts, ...prompts], "Zorvex").map((row, at) => ({ ...row, sample_index: at })),
  );
  const item = (await here.report()).advice.find((one) => one.prompts.length > 1);
  const command = item.command.replace("openllmrank ", "");
  expect((await here.json(command)).suggestions.map(({ prompt }) => prompt)).toEqual(item.prompts);
  expect((await here.json(`suggest --prompt ${prompts.join(" --prompt ")}`)).briefs).toHaveLength(4);
  here.write("suggestions.md", "Paid advice");
  await here.type("suggest --prompt bakers");
  expect(here.read("suggestions.md.bak")).toBe("Paid advice");
});

test("a .json file gets markdown as in the releases, with a warning, unless --json is given", async () => {
  using here = await withLosingPrompts();
  const warning = "warning: s.json holds markdown. For JSON, add --json.";
  expect(await here.lines("suggest --output s.json")).toContain(warning);
  expect(here.read("s.json")).toStartWith("#");
  expect(await here.lines("suggest --output s.json --json")).not.toContain(warning);
});
