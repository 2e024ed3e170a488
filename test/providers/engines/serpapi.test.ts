import { expect, test } from "bun:test";
import { allSettings, askEngine, questionFor, requestFor, withEngine } from "../../support/engines.ts";

const blocks = { text_blocks: [{ snippet: "Zorvex" }] };
const done = { search_metadata: { status: "Success" } };

test("the request names the place in words, and is never answered from a cache", async () => {
  expect(await requestFor("serpapi", "ai-overview", allSettings)).toEqual([
    "GET /search.json?engine=google&q=p&no_cache=true&gl=de&hl=de&location=Bonn,+NRW,+Germany",
  ]);
  expect(
    await requestFor("serpapi", "ai-mode", { location: { region: "Texas", language: "zh-TW" } }),
  ).toEqual(["GET /search.json?engine=google_ai_mode&q=p&no_cache=true&hl=zh-tw&location=Texas"]);
});

test("an overview behind a token takes a second search, and both are paid for", async () => {
  const { result, sent } = await withEngine(
    "serpapi",
    [{ ai_overview: { page_token: "t" } }, { ai_overview: blocks }],
    (engine, connection) => engine.ask(questionFor("ai-overview"), connection),
  );
  expect([result.text, result.usage.length, result.raw.length, sent[1]]).toEqual([
    "Zorvex",
    2,
    2,
    ["GET /search.json?engine=google_ai_overview&page_token=t&no_cache=true"],
  ]);
});

test.each([
  ["ai-mode", blocks, undefined],
  ["ai-mode", done, "empty"],
  ["ai-overview", done, "no_overview"],
  ["ai-overview", { ...done, error: "Google hasn't returned any results for this query." }, "no_overview"],
  ["ai-overview", { ai_overview: { error: "Not available for this search." } }, "no_overview"],
  ["ai-overview", { ai_overview: { error: "Try again later." } }, "empty"],
  ["ai-overview", { ai_overview: { page_token: "never ends" } }, "empty"],
  ["ai-overview", { ...done, error: "A fault." }, "transient"],
  ["ai-overview", { search_metadata: { status: "Processing" } }, "transient"],
])("%s with %j fails as %p", async (model, body, code) => {
  expect((await askEngine("serpapi", model, body)).code).toBe(code);
});
