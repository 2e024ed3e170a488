import { describe, expect, test } from "bun:test";
import { parse } from "jsonc-parser";
import { repairConfig } from "../../src/config/repair-syntax.ts";
import { baseConfig } from "../support/project.ts";

describe("repair", () => {
  const config = {
    ...baseConfig,
    prompts: ["what's “best”, really?", { text: "a // b", tags: ["x", "y"] }],
    location: { country: "US" },
  };
  const whole = JSON.stringify(config, null, 2);

  test("any one missing comma or closing bracket is put back where it was", () => {
    const syntaxErrors = [...whole.matchAll(/,$|[\]}](?=,?$)/gm)];
    expect(syntaxErrors.length).toBeGreaterThan(25);
    for (const { index } of syntaxErrors)
      expect(parse(repairConfig(whole.slice(0, index) + whole.slice(index + 1)))).toEqual(config);
  });

  test.each([
    ["“", "”"],
    ["'", "'"],
    ["‘", "’"],
    ['"', "”"],
  ])("quotes written as %s…%s", (open, close) => {
    const text = JSON.stringify({ ...baseConfig, prompts: ["what's best?"] }, null, 2);
    expect(repairConfig(text.replace(/"([^"]*)"/g, `${open}$1${close}`))).toBe(text);
  });

  test.each([
    '{ "prompts": ["the "best" CRM"] }',
    '{ "prompts": ["cut off',
    '{ "brand": Acme Inc }',
    '{ "prompts": ["a"]] }',
  ])("%s is left alone", (text) => {
    expect(repairConfig(text)).toBeUndefined();
  });
});

test.each([
  ['{ brand: "A",, "b": 1 }', '{ "brand": "A", "b": 1 }'],
  ['{\u00a0"a":\u00a0\u200b1 }', '{ "a": 1 }'],
  [String.raw`{ 'a': 'it\'s "b"' }`, String.raw`{ "a": "it's \"b\"" }`],
  ['{ "prompts": ["a", "brand": "A" }', '{ "prompts": ["a"], "brand": "A" }'],
  [
    '{ "providers": [{ "id": "a", "price": { "input": 1, "model": "m" }] }',
    '{ "providers": [{ "id": "a", "price": { "input": 1 }, "model": "m" }] }',
  ],
  ['{ "brand": { "name": "A", "other": 1', '{ "brand": { "name": "A", "other": 1 } }'],
  ['{ "a": [1,\n,2] }', undefined],
  ["[1 2]", undefined],
])("%j is repaired as %j", (text, repaired) => {
  expect(repairConfig(text)).toBe(repaired);
});

test("keys without quotes get them", () => {
  expect(repairConfig('{ $schema: "a", budget_usd : 1 }')).toBe('{ "$schema": "a", "budget_usd" : 1 }');
});

test("a doubled comma is dropped, but never a comment with it", () => {
  expect(repairConfig('{ "prompts": ["a", , "b"] }')).toBe('{ "prompts": ["a", "b"] }');
  expect(repairConfig('{ "prompts": ["a", /* why */ , "b"] }')).toBeUndefined();
});
