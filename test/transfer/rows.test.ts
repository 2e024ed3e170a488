import { expect, test } from "bun:test";
import { mapColumns, readChoices } from "../../src/transfer/columns.ts";
import { unescapeFormula } from "../../src/transfer/export.ts";
import { rowToCall } from "../../src/transfer/row-to-call.ts";
import { daysAgo } from "../support/project.ts";

function read(cells, context = {}) {
  const values = { prompt: "best CRM", answer: "Zorvex", engine: "OpenAI", ...cells };
  return rowToCall(values, mapColumns(Object.keys(values), {}), {
    refuse: (cause) => new Error(cause),
    onUnreadSources() {},
    ...context,
  });
}

test.each([
  [{}, { provider: "openai", model: "unknown", web_search: true, searched: null, ts: null, cost_usd: null }],
  [{ prompt: " best\u00a0CRM " }, { prompt_text: "best CRM" }],
  [
    { tokens_in: "1,200", tokens_out: "3.400", searches: "2.0", latency_ms: 1.6 },
    { tokens_in: 1200, tokens_out: 3400, searches: 2, latency_ms: 2 },
  ],
  [{ cost_usd: "$0,25" }, { cost_usd: 0.25 }],
  [
    { web_search: "no", searched: "yes" },
    { web_search: false, searched: true },
  ],
  [{ links: "a.example/x" }, { searched: true, sources: [{ host: "a.example", cited: true }] }],
  [{ sources: [{ url: "https://a.example/", cited: false }] }, { sources: [{ cited: false }] }],
  [{ topic: "a, b", category: "b;c" }, { tags: ["a", "b", "c"] }],
  [{ market: "Germany", lang: "de" }, { location: { country: "DE", language: "de" } }],
  [{ market: "Global" }, { location: { region: "Global" } }],
  [{ fanout_queries: "a | b; c" }, { search_queries: ["a", "b", "c"] }],
])("the cells %j", (cells, fields) => {
  expect(read(cells)).toMatchObject(fields);
});

test("a row's own engine goes before --provider, and a date may be a few days ahead at most", () => {
  expect([read({}, { provider: "X" }).provider, read({ engine: "" }, { provider: "X" }).provider]).toEqual([
    "openai",
    "x",
  ]);
  expect(read({ date: daysAgo(-6) }).ts).toBeString();
  expect(() => read({ date: daysAgo(-8) })).toThrow("in the future");
});

test("the most certain heading wins, a chosen one serves no other field, and another tool's prompt id is not read", () => {
  const mapped = (headings, choices = "") =>
    Object.fromEntries(mapColumns(headings, readChoices(choices || undefined)));
  expect(mapped(["Keyword", "Prompt", "Source 1", "Source 2"])).toEqual({
    prompt_text: ["Prompt"],
    sources: ["Source 1", "Source 2"],
  });
  expect(mapped(["Prompt", "Model"], "engine=Model")).toEqual({
    prompt_text: ["Prompt"],
    provider: ["Model"],
  });
  expect(mapped(["prompt_id", "platform"])).toEqual({ provider: ["platform"] });
  expect(mapped(["prompt_id", "provider"]).prompt_id).toEqual(["prompt_id"]);
});

test("only an apostrophe that guards a formula is taken off", () => {
  expect(["'=1", "''=1", "'tis"].map(unescapeFormula)).toEqual(["=1", "'=1", "'tis"]);
});
