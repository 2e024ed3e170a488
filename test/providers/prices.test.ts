import { describe, expect, test } from "bun:test";
import { costOf, estimateCost } from "../../src/providers/prices.ts";

test("an estimate keeps to the limits on searches and output", () => {
  const provider = {
    id: "openai",
    model: "x",
    web_search: true,
    max_searches: 5,
    price: { input: 0, output: 1000, search: 10 },
  };
  expect(
    [{}, { max_searches: 1 }, { web_search: false }, { max_output_tokens: 500 }].map((more) =>
      estimateCost({ ...provider, ...more }),
    ),
  ).toEqual([21, 11, 1, 20.5]);
});

describe("cost", () => {
  const cost = (provider, usage = {}) =>
    costOf(
      { id: "openai", model: "gpt-6-luna", ...provider },
      { usage: [{ input: 100_000, output: 10_000, searches: 2, ...usage }], servedModel: null },
    );

  test("counts tokens, the cache and each search", () => {
    expect(cost({})).toBe(0.035);
    expect(cost({}, { cacheRead: 100_000 })).toBe(0.026);
    expect(cost({}, { cacheRead: 900_000 })).toBe(0.026);
  });
  test("takes each part of the config's price over the list, and the provider's figure over both", () => {
    expect(cost({ price: { search: 0 } })).toBe(0.015);
    expect(cost({ model: "unlisted", price: { input: 1, output: 10, search: 0.5 } })).toBe(1.2);
    expect(cost({ price: { search: 9 } }, { cost: 0.004 })).toBe(0.004);
  });
  test("is null, never 0, when the price or the usage is unknown", () => {
    expect(cost({ model: "unlisted" })).toBeNull();
    expect(cost({}, { input: null })).toBeNull();
  });
});

const costFor = (id, model, usage, more = {}) =>
  costOf({ id, model, ...more }, { usage: [{ searches: 0, ...usage }], servedModel: null });

test("an estimate has the input that searches add, and an app's or an overview's fixed price", () => {
  const estimate = (id, model, price = undefined) =>
    estimateCost({ id, model, price, web_search: true, max_searches: 5, max_output_tokens: 5000 });
  expect(estimate("openai", "x", { input: 1e6, output: 1e6, search: 0 })).toBe(100 + 2 * 8500 + 1000);
  expect([
    estimate("serpapi", "ai-overview"),
    estimate("serpapi", "ai-mode"),
    estimate("brightdata", "gemini"),
    estimate("brightdata", "gemini", { search: 2 }),
    estimate("perplexity", "fast"),
  ]).toEqual([0.05, 0.025, 0.0015, 2, 0.002]);
});

test("a cost is unknown if the price or the count of one used part is", () => {
  const cost = (price, usage = {}) =>
    costFor("openai", "x", { input: 1e6, output: 1e6, ...usage }, { price });
  expect([
    cost({ input: 1 }),
    cost({ output: 1 }),
    cost({ input: 1, output: 2 }, { output: null }),
    cost({ input: 1 }, { output: 0 }),
  ]).toEqual([null, null, null, 1]);
});

test("writing to the cache costs more than plain input, and reading it less", () => {
  const cost = (cache) => costFor("anthropic", "claude-haiku-4-5", { input: 1000, output: 0, ...cache });
  expect([cost({ cacheRead: 1000 }), cost({}), cost({ cacheWrite: 1000 })]).toEqual([0.0001, 0.001, 0.00125]);
});

test("the model that answered sets the price, if it is listed", () => {
  const usage = [{ input: 1e5, output: 0, searches: 0 }];
  const cost = (model, servedModel) => costOf({ id: "openai", model }, { usage, servedModel });
  expect(cost("gpt-6-luna", null)).not.toBe(cost("gpt-6.1-sol", null));
  expect([cost("gpt-6-luna", "gpt-6.1-sol"), cost("gpt-6-luna", "unlisted")]).toEqual([
    cost("gpt-6.1-sol", null),
    cost("gpt-6-luna", null),
  ]);
});

test("a price of zero is a price", () => {
  expect(costFor("brightdata", "chatgpt", { input: null, output: null }, { price: { search: 0 } })).toBe(0);
});

test("Gemini's model costs the same with its prefix", () => {
  const estimate = (model) => estimateCost({ id: "google", model, web_search: false, max_searches: 5 });
  expect(estimate("models/gemini-3.1-flash-lite")).toBeGreaterThan(0);
  expect(estimate("models/gemini-3.1-flash-lite")).toBe(estimate("gemini-3.1-flash-lite"));
});
