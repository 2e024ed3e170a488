import { expect, test } from "bun:test";
import { httpFailure } from "../../src/providers/failures.ts";
import { languageOf } from "../../src/providers/language.ts";
import { estimateCost } from "../../src/providers/prices.ts";
import { accessProblem, connect, engineOf, keyVariable, sentLocation } from "../../src/providers/registry.ts";
import { collectSources, markerNumbers } from "../../src/providers/sources.ts";
import { serve } from "../support/servers.ts";

async function ask(id, model, body) {
  using server = serve(() => Response.json(body));
  const question = { prompt: "p", model, webSearch: true, location: null, maxSearches: 5 };
  return await engineOf({ id }).ask(question, connect({ id, timeout_seconds: 9 }, server.environment));
}

test.each([
  ["gemini-3.1-flash-lite", 2],
  ["gemini-2.5-flash", 1],
])("%s is billed for its thoughts, its tool input and %d searches", async (model, searches) => {
  const groundingChunks = ["a", "b"].map((name) => ({ web: { uri: `https://${name}.example/` } }));
  const outcome = await ask("google", model, {
    candidates: [
      {
        content: { parts: [{ text: "Hmm. ", thought: true }, { text: "Zorvex" }] },
        groundingMetadata: {
          webSearchQueries: ["x", "y"],
          groundingChunks,
          groundingSupports: [{ groundingChunkIndices: [1] }],
        },
      },
    ],
    usageMetadata: {
      promptTokenCount: 1,
      toolUsePromptTokenCount: 20,
      candidatesTokenCount: 300,
      thoughtsTokenCount: 4000,
    },
  });
  expect(outcome).toMatchObject({
    text: "Zorvex",
    usage: [{ input: 21, output: 4300, searches }],
    sources: [
      { host: "b.example", cited: true },
      { host: "a.example", cited: false },
    ],
  });
});

test("Claude's cached tokens are input, and its words before a search are no part of the answer", async () => {
  const outcome = await ask("anthropic", "claude-haiku-5-5", {
    content: [
      { type: "text", text: "I will search." },
      { type: "web_search_tool_result", content: [] },
      { type: "text", text: "Zor" },
      { type: "text", text: "vex" },
    ],
    usage: {
      input_tokens: 1,
      output_tokens: 5,
      cache_read_input_tokens: 20,
      cache_creation_input_tokens: 300,
    },
  });
  expect(outcome).toMatchObject({
    text: "Zorvex",
    searched: true,
    usage: [{ input: 321, cacheRead: 20, cacheWrite: 300 }],
  });
});

test("only searches that succeed are billed, and an answer without any is not kept", async () => {
  const lookup = (type, status) => ({ type: "web_search_call", status, action: { type } });
  const message = (text, phase) => ({ type: "message", phase, content: [{ type: "output_text", text }] });
  const output = [
    lookup("search", "failed"),
    message("Looking.", "commentary"),
    message("Zorvex", "final_answer"),
  ];
  expect(await ask("xai", "grok", { output })).toMatchObject({ code: "transient" });
  const more = [lookup("search", "completed"), lookup("open_page", "completed")];
  expect(
    await ask("xai", "grok", { output: [...more, ...output], usage: { cost_in_usd_ticks: 5e7 } }),
  ).toMatchObject({ text: "Zorvex", usage: [{ searches: 1, cost: 0.005 }] });
});

test("OpenRouter's pages are cited if they have a place in the text or a marker", async () => {
  const annotations = [0, 0, 9].map((end_index, index) => ({
    url_citation: { url: `https://s${index + 1}.example/`, end_index },
  }));
  const { sources } = await ask("openrouter", "a/b", {
    choices: [{ message: { content: "Zorvex [2]", annotations } }],
  });
  expect(sources.filter(({ cited }) => cited).map(({ host }) => host)).toEqual(["s2.example", "s3.example"]);
});

test("a page is one source, with the first real title that it was given", () => {
  const cited = [{ url: "https://a.example/?utm_source=openai", title: "1" }];
  expect(collectSources(cited, [{ url: "https://a.example/", title: "A" }, { url: "oai-weather" }])).toEqual([
    { url: cited[0].url, host: "a.example", title: "A", cited: true },
  ]);
  expect([...markerNumbers("[7] [web:8] [1, 2] (3)")]).toEqual([7, 8, 1, 2]);
});

test.each([
  [408, "transient"],
  [409, "transient"],
  [500, "transient"],
  [402, "quota"],
  [429, "rate_limit"],
  [401, "auth"],
  [403, "auth"],
  [404, "model"],
  [400, "bad_request"],
])("a bare %d is %s", (status, code) => {
  expect(httpFailure(status, "No.").code).toBe(code);
});

test("a gateway's error may hide a request that went through", () => {
  expect([500, 502, 503, 504].filter((status) => httpFailure(status, "").isReplyLost)).toEqual([502, 504]);
});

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

test("a key is found under its second name, and a broken key or address is named", () => {
  const google = engineOf({ id: "google" });
  expect(keyVariable(google, { GEMINI_API_KEY: " ", GOOGLE_API_KEY: "k" })).toBe("GOOGLE_API_KEY");
  expect(accessProblem(google, { GEMINI_API_KEY: "a b" })).toContain("contains a space");
  expect(accessProblem(google, { GEMINI_API_KEY: "a", GEMINI_BASE_URL: "host" })).toContain(
    "not a web address",
  );
});

test("an engine is sent only the parts of a location that it takes", () => {
  const location = { country: "DE", city: "Bonn", language: "de" };
  const sent = (provider, model, web_search = true) =>
    sentLocation({ provider, model, web_search }, location);
  expect([sent("openai", "m"), sent("openai", "m", false), sent("xai", "m")]).toEqual([
    { country: "DE", city: "Bonn" },
    null,
    null,
  ]);
  expect([{ country: "BR" }, { country: "IN" }, { country: "CH", language: "fr" }].map(languageOf)).toEqual([
    "pt",
    "en",
    "fr",
  ]);
});
