import { expect, test } from "bun:test";
import { loadConfig } from "../../../src/app/load-config.ts";
import { terminalIn } from "../../support/terminal.ts";

test("a milestone is added once, on today's date unless another is given", async () => {
  using here = terminalIn();
  for (const flags of ["", "", '--date "23 Nov 2026" --tag a,b'])
    await here.type(`add milestone "New site" ${flags}`);
  expect((await loadConfig(here.app)).milestones).toEqual([
    { label: "New site", date: new Date().toISOString().slice(0, 10), tags: [] },
    { label: "New site", date: "2026-11-23", tags: ["a", "b"] },
  ]);
});

test("each kind reaches its place in the config", async () => {
  using here = terminalIn();
  for (const line of [
    'competitor " Orvanta " orvanta.example',
    "alias Quillbase QB Quill",
    'prompt "cheap CRM" --tag a,b',
    "ignore Kanban g2.com",
  ])
    expect(await here.type(`add ${line}`)).toMatchObject({
      code: 0,
      stdout: "",
      stderr: expect.stringMatching(/^(Added|Reports)/),
    });
  expect(await loadConfig(here.app)).toMatchObject({
    brand: { aliases: ["quillbase.example", "QB", "Quill"] },
    competitors: [{}, {}, { name: "Orvanta", aliases: ["orvanta.example"] }],
    prompts: [{}, { text: "cheap CRM", tags: ["a", "b"] }],
    ignore: ["Kanban", "g2.com"],
  });
});

test.each([
  ["promt a", 'Cannot add "promt". Did you mean "prompt"?'],
  ['competitor " "', "The competitor is empty"],
  ["competitor A --tag a", "--tag is for prompts and milestones"],
  ["prompt a --date 2026-03-02", "--date is for milestones"],
  ["prompt a --prompt b", "--prompt is for milestones"],
  ["milestone", "TEXT is missing"],
  ["milestone a --date soon", "--date: "],
  ["alias Zorvex", "Give the brand, and then its alias"],
  ["prompt cheap CRM", 'Put the prompt in quotes: openllmrank add prompt "cheap CRM"'],
])("add %s is refused", async (line, message) => {
  using here = terminalIn();
  expect(await here.lines(`add ${line}`)).toEqual([expect.stringContaining(message), "exit 2"]);
});

const undoOf = ({ stderr }) => stderr.split("To undo: openllmrank ")[1];

test("a milestone takes parts of listed and imported prompts, and each undo works", async () => {
  using here = terminalIn({ prompts: ["best CRM", "best CRM, for agencies"] });
  await here.store([{ prompt_text: "cheap invoicing", response_text: "Zorvex" }]);
  const milestones = async () => (await loadConfig(here.app)).milestones;
  const added = await here.type('add milestone --prompt "BEST crm" --prompt "M, for" --prompt invoic');
  const before = await milestones();
  expect(before).toMatchObject([
    { label: "Work on: best CRM", prompts: ["best CRM", "best CRM, for agencies", "cheap invoicing"] },
  ]);
  expect((await here.type("check")).stdout).not.toContain("milestone");
  const removed = await here.type(undoOf(added));
  expect(await milestones()).toEqual([]);
  await here.type(undoOf(removed));
  expect(await milestones()).toEqual(before);
});

test("of milestones with one label, a prompt picks one, or else the last goes", async () => {
  using here = terminalIn({ prompts: ["one", "two", "three"] });
  for (const prompt of ["one", "two", "three", "one"])
    await here.type(`add milestone Page --prompt ${prompt}`);
  await here.type("remove milestone --prompt one");
  expect((await here.type("remove milestone page")).stderr).toContain("Kept 1 other like it");
  expect((await loadConfig(here.app)).milestones).toMatchObject([{ prompts: ["two"] }]);
});

test("a long prompt is ignored by its whole text, and each undo works", async () => {
  const prompt = `Which CRM ${"really ".repeat(40)}works?`;
  using here = terminalIn({ prompts: [prompt], ignore: ["Kanban"] });
  const added = await here.type(`add ignore "${prompt}" g2.com`);
  expect(added.stderr).toMatch(/no longer offer "g2.com"\.\nReports will give no advice for "Which CRM/);
  const removed = await here.type(undoOf(added));
  expect((await loadConfig(here.app)).ignore).toEqual(["Kanban"]);
  await here.type(undoOf(removed));
  expect((await loadConfig(here.app)).ignore).toEqual(["Kanban", prompt, "g2.com"]);
});

test.each([
  ["add milestone Page --prompt CRM", '2 prompts contain "CRM". Give more words'],
  ["add milestone Page --prompt boats", 'No prompt contains "boats"'],
  ["remove milestone Lunch", 'There is no milestone "Lunch". Did you mean "Launch"?'],
  ["remove milestone --prompt boats", 'has a prompt with "boats"'],
  ["remove ignore Kanban Scrum", '"Scrum" is not ignored'],
])("%s changes nothing", async (line, message) => {
  const milestones = [{ date: "2026-03-02", label: "Launch" }];
  using here = terminalIn({ prompts: ["best CRM", "cheap CRM"], ignore: ["Kanban"], milestones });
  const before = here.read("openllmrank.config.json");
  expect(await here.type(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(here.read("openllmrank.config.json")).toBe(before);
});

test("check warns of a milestone whose prompt is gone", async () => {
  using here = terminalIn({ milestones: [{ date: "2026-03-02", label: "Page", prompts: ["old words"] }] });
  expect((await here.lines("check")).join()).toContain('lists "old words", which is not one of your prompts');
});
