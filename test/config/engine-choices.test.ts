import { expect, test } from "bun:test";
import { describeEngine, engineChoices } from "../../src/config/engine-choices.ts";
import { engineOf, providerOfChoice } from "../../src/providers/registry.ts";

test("APIs come before apps, and each choice names a provider and a model", () => {
  const choices = engineChoices();
  expect(choices.map(({ value }) => value)).toEqual([
    "anthropic",
    "google",
    "openai",
    "openrouter",
    "perplexity",
    "serpapi",
    "xai",
    "brightdata/chatgpt",
    "brightdata/gemini",
    "dataforseo/chatgpt",
    "dataforseo/gemini",
  ]);
  expect([
    choices.at(-1).name,
    providerOfChoice(choices.at(-1).value),
    providerOfChoice("xai").model,
  ]).toEqual([
    "Gemini app by DataForSEO",
    { id: "dataforseo", model: "gemini" },
    engineOf({ id: "xai" }).recommendedModel,
  ]);
});

test("a choice gives the price of an answer as it is asked by default", () => {
  expect(describeEngine("dataforseo/chatgpt")).toBe(
    "about $0.0012 an answer; what people see, read logged out by a third party",
  );
  // One search alone would cost more than a cent.
  expect(describeEngine("google")).toStartWith("about $0.00");
});
