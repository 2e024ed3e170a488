// What counts as an app's answer, on invented bodies in the vendors' shapes.

import { expect, test } from "bun:test";
import { readResult, taskResult } from "../../../src/providers/apps/dataforseo-answers.ts";
import { hostsOf } from "../../support/engines.ts";

const receipt = { usage: [], servedModel: null, raw: [] };

const page = (host, more = {}) => ({ url: `https://${host}/a`, ...more });

const viewer = "https://www.google.com/search?ibp=oshop";
const read = (model, result) => readResult(model, taskResult.parse(result), receipt);

test("ChatGPT's cards are in the answer, and its ads and headlines are not", () => {
  const items = [
    { type: "chat_gpt_text", markdown: "Zorvex leads.", sources: [page("cited.example")] },
    {
      type: "chat_gpt_products",
      items: [{ title: "Fernloop Pro", price: 15, currency: "USD" }, { title: "Zorvex" }],
    },
    { type: "chat_gpt_navigation_list", markdown: "Anchor raises prices" },
    {
      type: "chat_gpt_ad",
      markdown: "Buy Tallowick",
      ...page("ad.example"),
      sources: [page("ad.example")],
    },
  ];
  const sources = [page("ad.example"), page("listed.example")];
  const outcome = read("chatgpt", {
    markdown: "Zorvex leads. Buy Tallowick",
    items,
    sources,
    search_results: [page("other.example")],
  });
  expect(outcome.text).toBe("Zorvex leads.\n\n- **Fernloop Pro**: 15 USD");
  expect(hostsOf(outcome)).toEqual(["listed.example", "cited.example", "other.example read"]);
});

test("Gemini cites only what its text points at", () => {
  const items = [{ markdown: "Zorvex.", sources: [page("cited.example")] }];
  expect(hostsOf(read("gemini", { items, sources: [page("listed.example")] }))).toEqual([
    "cited.example",
    "listed.example read",
  ]);
  expect(read("gemini", { markdown: "Zorvex.", sources: null })).toMatchObject({
    ok: true,
    searched: false,
  });
});

test("an overview has its parts' links and cards, and none of its ads", () => {
  const items = [
    { title: "Picks", text: "Zorvex.", links: [page("zorvex.example"), { url: viewer }] },
    { components: [{ title: "More", text: "Anchor.", references: [page("deep.example")] }] },
    { type: "ai_overview_shopping", items: [{ title: "Fernloop", price: { displayed_price: "$15" } }] },
    { type: "ai_overview_paid", text: "Tallowick", links: [page("ad.example")] },
  ];
  const outcome = read("ai-overview", {
    items: [{ type: "organic" }, { type: "ai_overview", markdown: "Tallowick", items }],
  });
  expect(outcome.text).toBe("### Picks\n\nZorvex.\n\n### More\n\nAnchor.\n\n- **Fernloop**: $15");
  expect(hostsOf(outcome)).toEqual(["deep.example", "zorvex.example"]);
});

test("no overview is a result, and one that did not load is not", () => {
  expect(read("ai-overview", { items: [{ type: "organic" }] }).code).toBe("no_overview");
  expect(read("ai-overview", { items: [{ type: "ai_overview" }] }).code).toBe("empty");
  expect(read("ai-mode", { items: null }).code).toBe("empty");
});

test("a chat is searched if it has a query, and names its model", () => {
  expect(read("chatgpt", { markdown: "A", model: "gpt-x", fan_out_queries: ["q"] })).toMatchObject({
    searched: true,
    servedModel: "gpt-x",
  });
  expect(read("chatgpt", { markdown: "A" }).searched).toBe(false);
});

test("a part's title is not repeated, and a video is a source and no text", () => {
  const items = [
    { title: "One", markdown: "## **One**\nText" },
    { title: "Two", text: "More", ...page("b.example") },
    { type: "ai_overview_video_element", title: "Video", ...page("a.example") },
  ];
  const outcome = read("ai-mode", { items: [{ type: "ai_overview", items }] });
  expect([outcome.text, hostsOf(outcome), outcome.searched]).toEqual([
    "## **One**\nText\n\n### Two\n\nMore",
    ["a.example"],
    true,
  ]);
});
