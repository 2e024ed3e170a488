import { expect, test } from "bun:test";
import {
  byEngineId,
  engineIdOf,
  engineIdText,
  isSameEngine,
  promptContains,
  promptKey,
  withSeriesId,
} from "../../src/core/series-id.ts";

const asked = { prompt_text: "best CRM", provider: "openai", model: "m", web_search: true, location: null };
const idOf = (changes) => withSeriesId({ ...asked, ...changes }).prompt_id;

test("an id is the start of a hash whose input is frozen", () => {
  const hash = (config) =>
    Bun.SHA256.hash(
      `{"prompt_text":"best CRM","model":"m","provider":"openai","config":${config}}`,
      "hex",
    ).slice(0, 16);
  expect([idOf({}), idOf({ location: { city: "" } })]).toEqual(
    Array(2).fill(hash('{"tools":["web_search"]}')),
  );
  expect(
    idOf({
      web_search: false,
      location: { language: "de", timezone: "CET", city: "Bonn", region: "NRW", country: "DE" },
    }),
  ).toBe(
    hash(
      '{"tools":[],"location":{"country":"DE","region":"NRW","city":"Bonn","timezone":"CET","language":"de"}}',
    ),
  );
});

test("prompts are one in any case, spacing or Unicode form", () => {
  expect(promptKey(" Best  Cafe\u0301\nnear  me ")).toBe("best café near me");
  expect([promptContains("Best  CRM", "t crm"), promptContains("CRM", "best CRM")]).toEqual([true, false]);
});

test("each app of a vendor is an engine, and each model of an API is the same one", () => {
  const ids = [
    ["dataforseo", "gemini"],
    ["dataforseo", "chatgpt"],
    ["anthropic", "a"],
    ["anthropic", "b"],
  ].map(([provider, model]) => engineIdOf({ provider, model }));
  expect(ids.toSorted(byEngineId).map(engineIdText)).toEqual([
    "anthropic",
    "anthropic",
    "dataforseo/chatgpt",
    "dataforseo/gemini",
  ]);
  expect([isSameEngine(ids[0], ids[1]), ids[2] === ids[3]]).toEqual([false, true]);
});

test("each app of a vendor is an engine, and each other provider is one for all its models", () => {
  expect(
    ["dataforseo", "brightdata", "serpapi", "openai"].map((provider) =>
      engineIdText(engineIdOf({ provider, model: "ai-mode" })),
    ),
  ).toEqual(["dataforseo/ai-mode", "brightdata/ai-mode", "serpapi", "openai"]);
});
