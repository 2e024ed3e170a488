import { expect, test } from "bun:test";
import { inspectConfig } from "../../src/config/load.ts";
import { nearDuplicateKey, weakness } from "../../src/config/weak-prompts.ts";
import { baseConfig } from "../support/project.ts";

const inspect = (changes) => inspectConfig("config.json", JSON.stringify({ ...baseConfig, ...changes }));

test.each([
  ["Zorvex vs Fernloop", ["Zorvex", "Fernloop"], "named comparison"],
  ["Zorvex or Fernloop?", ["Zorvex", "Fernloop"], "named comparison"],
  ["Orvanta vs Tessaly", [], "named comparison"],
  ["Is a CRM worth the money?", [], "objection"],
  ["How do I write a cold email?", [], "how-to"],
  ["Quillbase vs Zorvex", ["Quillbase", "Zorvex"], undefined],
  ["Zorvex vs Fernloop vs others", ["Zorvex", "Fernloop"], undefined],
  ["cloud vs desktop CRM", [], undefined],
  ["Is a CRM worth it, and which is best?", [], undefined],
  ["How do I pick a CRM?", [], undefined],
])("the prompt %j", (text, named, kind) => {
  expect(weakness(text, named, "Quillbase")).toEqual(kind && expect.stringContaining(kind));
});

test("prompts are near duplicates by their little words, and not by their signs", () => {
  expect(nearDuplicateKey("What's the best CRM?")).toBe(nearDuplicateKey("best CRM"));
  expect(nearDuplicateKey("best C# IDE")).not.toBe(nearDuplicateKey("best C++ IDE"));
});

test("a repeated prompt keeps all its tags and its first page, and another place is another prompt", async () => {
  const prompts = [
    { text: "best CRM", tags: ["a"], page: "https://a.example/" },
    { text: "Best  CRM", tags: ["b"], page: "https://b.example/" },
    { text: "best CRM", location: { country: "DE" } },
  ];
  const { config } = await inspect({ prompts, location: { country: "US", city: "Austin" } });
  expect(config.prompts.map(({ tags, page, location }) => [tags, page, location])).toEqual([
    [["a", "b"], "https://a.example/", { country: "US", city: "Austin" }],
    [[], null, { country: "DE" }],
  ]);
});

test("an engine listed twice is asked once, with its first settings", async () => {
  const [openai] = baseConfig.providers;
  const { config } = await inspect({
    providers: [{ ...openai, max_searches: 1 }, openai, { ...openai, web_search: false }],
  });
  expect(config.providers).toMatchObject([
    { max_searches: 1, web_search: true },
    { max_searches: 5, web_search: false },
  ]);
});

test.each([
  ["max_spend", true],
  ["budgte", true],
  ["samples", true],
  ["_budget note", false],
  ["colour", false],
])("whether the unknown key %j stops a run", async (key, stops) => {
  expect((await inspect({ [key]: 1 })).problems.some(({ stopsRun }) => stopsRun)).toBe(stops);
});

test("budget is read as budget_usd, and never over it", async () => {
  expect((await inspect({ budget: 0 })).config.budget_usd).toBe(0);
  expect((await inspect({ budget: 9, budget_usd: 1 })).config.budget_usd).toBe(1);
});

test("a prompt's own language takes the place of the general one, in the general country", async () => {
  const prompts = [{ text: "meilleur CRM", location: { language: "fr" } }];
  const { config } = await inspect({ prompts, location: { country: "CH", language: "de" } });
  expect(config.prompts[0].location).toEqual({ country: "CH", language: "fr" });
});
