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
  ["milestone a --date soon", "--date: "],
  ["alias Zorvex", "Give the brand, and then its alias"],
  ["prompt cheap CRM", 'Put the prompt in quotes: openllmrank add prompt "cheap CRM"'],
])("add %s is refused", async (line, message) => {
  using here = terminalIn();
  expect(await here.lines(`add ${line}`)).toEqual([expect.stringContaining(message), "exit 2"]);
});
