import { expect, test } from "bun:test";
import { askEngine, gist, hostsOf } from "../support/engines.ts";

test("only searches that succeed are billed, and an answer without any is not kept", async () => {
  const lookup = (type, status) => ({ type: "web_search_call", status, action: { type } });
  const message = (text, phase) => ({ type: "message", phase, content: [{ type: "output_text", text }] });
  const output = [
    lookup("search", "failed"),
    message("Looking.", "commentary"),
    message("Zorvex", "final_answer"),
  ];
  expect(await askEngine("xai", "grok", { output })).toMatchObject({ code: "transient" });
  const more = [lookup("search", "completed"), lookup("open_page", "completed")];
  expect(
    await askEngine("xai", "grok", { output: [...more, ...output], usage: { cost_in_usd_ticks: 5e7 } }),
  ).toMatchObject({ text: "Zorvex", usage: [{ searches: 1, cost: 0.005 }] });
});

const message = (text) => ({ type: "message", content: [{ type: "output_text", text }] });
const respond = (body) => askEngine("xai", "m", { output: [message("Zorvex")], ...body });

test("usage is read in each vendor's words", async () => {
  const tokens = {
    input_tokens: 9,
    output_tokens: 2,
    input_tokens_details: { cached_tokens: 3, cache_write_tokens: 4 },
  };
  expect(
    await respond({
      model: "m-1",
      usage: { ...tokens, cost: { total_cost: 0.5 } },
      tool_usage: { web_search: { num_requests: 5 } },
    }),
  ).toMatchObject({
    servedModel: "m-1",
    searched: true,
    usage: [{ input: 9, output: 2, cacheRead: 3, cacheWrite: 4, searches: 5, cost: 0.5 }],
  });
  for (const usage of [
    { server_side_tool_usage_details: { web_search_calls: 6 } },
    { tool_calls_details: { search_web: { invocation: 6 } } },
  ])
    expect((await respond({ usage })).usage[0].searches).toBe(6);
  expect((await respond({ output: [] })).usage).toEqual([]);
});

test("every kind of lookup gives its pages and queries, and a marker cites the page with its number", async () => {
  const page = (name, id = undefined) => ({ url: `https://${name}.example/`, id });
  const outcome = await respond({
    output: [
      { type: "web_search_call", action: { query: " one ", sources: [page("a")] } },
      { type: "web_search_call", action: { type: "open_page", ...page("b") } },
      { type: "search_results", queries: ["two", "one", " "], results: [page("c", 1), page("d", "2")] },
      { type: "fetch_url_results", contents: [page("e")] },
      { ...message("Thinking."), type: "reasoning" },
      message(""),
      message("Zorvex [2]"),
      message("End."),
    ],
  });
  expect([outcome.text, outcome.queries, outcome.usage[0].searches]).toEqual([
    "Zorvex [2]\n\nEnd.",
    ["one", "two"],
    2,
  ]);
  expect(hostsOf(outcome)).toEqual([
    "d.example",
    "a.example read",
    "b.example read",
    "c.example read",
    "e.example read",
  ]);
});

test("a response that is not whole is a failure with its reason", async () => {
  const bodies = [
    { error: { code: 429, message: "Slow." } },
    { status: "cancelled" },
    { status: "incomplete" },
    { status: "incomplete", incomplete_details: { reason: "content_filter" } },
    { output: [{ type: "message", content: [{ type: "refusal", refusal: "No." }] }] },
    { output: [message(" ")] },
    {
      output: [{ type: "web_search_call", status: "incomplete" }, message("A")],
      tool_usage: { web_search: { num_requests: 1 } },
    },
  ];
  expect((await Promise.all(bodies.map(respond))).map(gist)).toEqual([
    "rate_limit: HTTP 429: Slow.",
    'transient: The response ended as "cancelled".',
    "truncated: The answer was cut off. Raise max_output_tokens for this provider.",
    "refused: The content filter stopped the answer.",
    "refused: No.",
    "empty: The response held no answer.",
    "transient: Every web search failed.",
  ]);
});
