import { expect, test } from "bun:test";
import { engineWarnings } from "../../src/runner/engine-warnings.ts";
import { pricedProvider } from "../support/queues.ts";

test.each([
  ["openai", "chat-latest", "unannounced"],
  ["openrouter", "deepseek/deepseek-chat", "Exa"],
  ["google", "gemini-3.1-flash-lite", "shuts down on 2027-05-07"],
])("%s %s is warned about", (id, model, words) => {
  expect(engineWarnings({ ...pricedProvider, id, model }, [], new Date("2027-02-01")).join()).toContain(
    words,
  );
  expect(
    engineWarnings(
      { ...pricedProvider, id: "openrouter", model: "openai/gpt-6-luna" },
      [],
      new Date("2027-02-01"),
    ),
  ).toEqual([]);
});

const warningsFor = (changes, ...locations) =>
  engineWarnings(
    { ...pricedProvider, ...changes },
    locations.map((location) => ({ text: "p", location })),
    new Date(0),
  );

test("an engine that cannot take the place says so", () => {
  const [country, region] = [{ country: "DE" }, { country: "DE", region: "NRW" }];
  const app = { id: "dataforseo", model: "chatgpt" };
  expect(
    [
      warningsFor({ id: "xai" }, country),
      warningsFor({ web_search: false }, country),
      warningsFor(app, country, region),
    ].flat(),
  ).toEqual([
    "xai cannot take a location, so it is asked without one.",
    "openai cannot take a location without web search, so it is asked without one.",
    "dataforseo takes a country, but no city or region, and no time zone. Name the place in the prompt itself.",
  ]);
  expect(
    [
      warningsFor({}, region),
      warningsFor(app, country),
      warningsFor({ id: "xai" }, null, { language: "de" }),
    ].flat(),
  ).toEqual([]);
});

test("search that is off by default, and an unknown price, are explained", () => {
  const google = { id: "google", model: "gemini-3.1-flash-lite" };
  expect([warningsFor({ ...google, web_search: false }), warningsFor({ model: "new" })].flat()).toEqual([
    'google is asked without web search: Google\'s standard terms forbid storing and analysing grounded results. If your own terms allow it, set "web_search": true.',
    'The price of openai new is unknown, so its cost is not counted. Check the model\'s name, or set "price".',
  ]);
  expect(
    [warningsFor(google), warningsFor({ id: "openrouter", model: "a/b", web_search: false })].flat(),
  ).toEqual([]);
});

test.each([
  ["ai-mode", 700, "700"],
  ["ai-overview", 700, "700"],
  ["chatgpt", 2000, "2,000"],
])("a prompt that is too long for %s is named", (model, max, written) => {
  const warnings = (length) =>
    engineWarnings(
      { ...pricedProvider, id: "dataforseo", model },
      [{ text: "é".repeat(length) }],
      new Date(0),
    );
  expect(warnings(max)).toEqual([]);
  expect(warnings(max + 1).join()).toContain(
    `more than ${written} characters. Shorten 1 prompt, starting with "ééé`,
  );
});
