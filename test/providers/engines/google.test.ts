import { expect, test } from "bun:test";
import { allSettings, askEngine, gist, hostsOf, requestFor } from "../../support/engines.ts";

test.each([
  ["gemini-3.1-flash-lite", 2],
  ["gemini-2.5-flash", 1],
])("%s is billed for its thoughts, its tool input and %d searches", async (model, searches) => {
  const groundingChunks = ["a", "b"].map((name) => ({ web: { uri: `https://${name}.example/` } }));
  const outcome = await askEngine("google", model, {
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

const said = (more = {}, body = {}) =>
  askEngine("google", "m", { candidates: [{ content: { parts: [{ text: "Zorvex" }] }, ...more }], ...body });

test("the request has the model in its path, and the limit on output", async () => {
  expect(await requestFor("google", "models/gemini-x", allSettings)).toEqual([
    "POST /v1beta/models/gemini-x:generateContent",
    {
      contents: [{ role: "user", parts: [{ text: "p" }] }],
      tools: [{ googleSearch: {} }],
      generationConfig: { maxOutputTokens: 700 },
    },
  ]);
  expect(await requestFor("google", "m", { webSearch: false })).toEqual([
    "POST /v1beta/models/m:generateContent",
    { contents: [{ role: "user", parts: [{ text: "p" }] }] },
  ]);
});

test("an answer that was blocked or stopped is no answer", async () => {
  const outcomes = [
    ...["STOP", "MAX_TOKENS", "IMAGE_SAFETY", "OTHER"].map((finishReason) => said({ finishReason })),
    askEngine("google", "m", { promptFeedback: { blockReason: "OTHER" } }),
  ];
  expect((await Promise.all(outcomes)).map(gist)).toEqual([
    "Zorvex",
    "truncated: The answer was cut off. Raise max_output_tokens for this provider.",
    "refused: The answer was blocked: SAFETY.",
    "truncated: The answer stopped early: OTHER.",
    "refused: The answer was blocked: OTHER.",
  ]);
});

test("the served model decides the billing, and a query or a page shows a search", async () => {
  const grounded = (groundingMetadata) =>
    said(
      { groundingMetadata },
      { modelVersion: "gemini-2.5", usageMetadata: { cachedContentTokenCount: 7 } },
    );
  expect(await grounded({ webSearchQueries: ["a", "b"] })).toMatchObject({
    searched: true,
    servedModel: "gemini-2.5",
    usage: [{ searches: 1, cacheRead: 7 }],
  });
  expect(await said()).toMatchObject({ searched: false, usage: [{ input: null, output: null }] });
  const redirect = (title) => ({ web: { uri: `https://vertexaisearch.cloud.google.com/${title}`, title } });
  const outcome = await grounded({
    groundingChunks: [{}, redirect("www.a.example"), redirect("About a.example"), redirect("a.example news")],
    groundingSupports: [{ groundingChunkIndices: [1] }],
  });
  expect([outcome.searched, hostsOf(outcome)]).toEqual([true, ["a.example", "null read", "null read"]]);
});
