import { expect, test } from "bun:test";
import {
  allSettings,
  askEngine,
  gist,
  hostsOf,
  questionFor,
  requestFor,
  withEngine,
} from "../../support/engines.ts";
import { fault } from "../../support/servers.ts";

test("Claude's cached tokens are input, and its words before a search are no part of the answer", async () => {
  const outcome = await askEngine("anthropic", "claude-haiku-5-5", {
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

const text = (words, ...hosts) => ({
  type: "text",
  text: words,
  citations: hosts.map((host) => ({ url: `https://${host}/` })),
});
const results = (content) => ({ type: "web_search_tool_result", content });
const claude = (...bodies) => askEngine("anthropic", "m", ...bodies);

test("the request has the limits and the place, and no tool without search", async () => {
  expect(await requestFor("anthropic", "m", allSettings)).toEqual([
    "POST /v1/messages",
    {
      model: "m",
      max_tokens: 700,
      messages: [{ role: "user", content: "p" }],
      tools: [
        {
          type: "web_search_20250305",
          name: "web_search",
          max_uses: 3,
          user_location: { type: "approximate", country: "DE", region: "NRW", city: "Bonn" },
        },
      ],
    },
  ]);
  expect(await requestFor("anthropic", "m", { webSearch: false })).toEqual([
    "POST /v1/messages",
    { model: "m", max_tokens: 8192, messages: [{ role: "user", content: "p" }] },
  ]);
});

test("a task's schema goes without limits on lists", async () => {
  const task = {
    model: "m",
    instructions: "Do",
    input: "this",
    schema: { type: "array", minItems: 1, maxItems: 3 },
  };
  expect(
    (await withEngine("anthropic", [{}], (engine, connection) => engine.complete(task, connection))).sent,
  ).toEqual([
    [
      "POST /v1/messages",
      {
        model: "m",
        max_tokens: 16000,
        system: "Do",
        messages: [{ role: "user", content: "this" }],
        output_config: { format: { type: "json_schema", schema: { type: "array" } } },
      },
    ],
  ]);
});

test("text before a search is kept up to its last citation", async () => {
  const content = [
    text("One. ", "a.example"),
    text("Two. ", "a.example"),
    text("I will search again."),
    { type: "server_tool_use", input: { query: "q" } },
    results([{ url: "https://b.example/" }]),
    text("Three."),
  ];
  const outcome = await claude({ model: "m-1", content });
  expect(outcome).toMatchObject({
    text: "One. Two. \n\nThree.",
    queries: ["q"],
    servedModel: "m-1",
    usage: [{ input: null }],
    raw: [{ content }],
  });
  expect(hostsOf(outcome)).toEqual(["a.example", "b.example read"]);
});

test("an answer is searched if a search gave results or was billed", async () => {
  const billed = (web_search_requests) =>
    claude({
      content: [text("A")],
      usage: { input_tokens: 1, output_tokens: 1, server_tool_use: { web_search_requests } },
    });
  expect([(await billed(0)).searched, (await billed(1)).searched]).toEqual([false, true]);
});

test("an answer from memory is not kept if search was down, unless one search worked", async () => {
  const after = (error_code, ...more) =>
    claude({ content: [results({ error_code }), ...more, text("Zorvex")] });
  const outcomes = [
    after("unavailable"),
    after("too_many_requests"),
    after("max_uses_exceeded"),
    after("unavailable", results([])),
  ];
  expect((await Promise.all(outcomes)).map(gist)).toEqual([
    "transient: Web search failed: unavailable.",
    "rate_limit: Web search failed: too_many_requests.",
    "Zorvex",
    "Zorvex",
  ]);
});

test("a turn that is cut off, refused or paused four times is no answer", async () => {
  const stopped = (stop_reason) => claude({ content: [text("A")], stop_reason });
  const outcomes = await Promise.all(
    ["max_tokens", "model_context_window_exceeded", "refusal", "pause_turn"].map(stopped),
  );
  expect(outcomes.map(({ code, usage }) => `${code} ${usage.length}`)).toEqual([
    "truncated 1",
    "truncated 1",
    "refused 1",
    "truncated 4",
  ]);
});

test("a failed continuation is tried again from its turn, and each turn is billed once", async () => {
  const turn = (stop_reason, input_tokens) => ({
    content: [text("A")],
    stop_reason,
    usage: { input_tokens, output_tokens: 1 },
  });
  const { result } = await withEngine(
    "anthropic",
    [turn("pause_turn", 10), fault(500), turn("pause_turn", 15), turn("end_turn", 20)],
    async ({ ask }, connection) => {
      const first = await ask(questionFor("m"), connection);
      return [first, await first.retryStep()];
    },
  );
  expect(result).toMatchObject([
    { ok: false, usage: [{ input: 10 }] },
    { ok: true, usage: [{ input: 15 }, { input: 20 }] },
  ]);
});
