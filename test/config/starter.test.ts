import { expect, test } from "bun:test";
import {
  configText,
  environmentExample,
  example,
  examplePartsOf,
  ignoreLines,
} from "../../src/config/starter.ts";

test("the config is written with an item a line", () => {
  const draft = {
    brand: { name: "A", aliases: ["a.example", "b"] },
    competitors: [],
    prompts: [{ text: "p", tags: ["x"] }],
    providers: ["dataforseo/gemini", "brightdata/chatgpt"],
  };
  expect(configText(draft, { budget_usd: 1 })).toBe(`{
  "$schema": "./openllmrank.schema.json",
  "brand": { "name": "A", "aliases": ["a.example", "b"] },
  "competitors": [],
  "prompts": [
    { "text": "p", "tags": ["x"] }
  ],
  "providers": [
    { "id": "dataforseo", "model": "gemini" },
    { "id": "brightdata", "model": "chatgpt" }
  ],
  "samples_per_prompt": 3,
  "budget_usd": 1
}
`);
});

test("the chosen engines' keys are first, and only they are not commented out", () => {
  expect(
    environmentExample(["xai", "dataforseo/gemini"])
      .match(/^.*_KEY=$/gm)
      .slice(0, 3),
  ).toEqual(["DATAFORSEO_API_KEY=", "XAI_API_KEY=", "# ANTHROPIC_API_KEY="]);
  expect(environmentExample(["xai"])).toMatch(/# Grok: about .*\n# https:\/\/console.x.ai\nXAI/);
});

test("the examples are pointed out until the brand and at least one prompt are replaced", () => {
  const own = { brand: { name: "A" }, prompts: example.prompts.slice(1) };
  expect([example, { ...example, brand: own.brand }, own].map(examplePartsOf)).toEqual([
    ["brand", "prompts"],
    ["prompts"],
    [],
  ]);
});

test.each([
  ["", ".env\ndata/\n"],
  ["dist", "\n.env\ndata/\n"],
  ["dist\r\n/data/ \r\n", ".env\r\n"],
  [".env\ndata", ""],
])("%j gets the lines %j", (existing, added) => {
  expect(ignoreLines(existing)).toBe(added);
});
