import { expect, test } from "bun:test";
import { readRecord } from "../../../src/providers/apps/brightdata-answers.ts";
import { gist, hostsOf } from "../../support/engines.ts";

const page = (host, more = {}) => ({ url: `https://${host}/a`, ...more });

test("chips and bulky fields are dropped, and cards added", () => {
  const outcome = readRecord("ai-mode", {
    answer_text_markdown:
      "Zorvex is quick.  ![](data:image/png;base64,AAAA)  Fernloop Blog  +1\nThat is all.",
    citations: [page("cited.example", { cited: true }), page("other.example", { cited: false })],
    links_attached: [page("linked.example")],
    shopping: [{ title: "Anchor Mini", price: "$9" }],
    web_search_query: "best crm",
    answer_html: "<p>",
  });
  expect(outcome.text).toBe("Zorvex is quick.\nThat is all.\n\n- **Anchor Mini**: $9");
  expect(hostsOf(outcome)).toEqual(["cited.example", "linked.example", "other.example read"]);
  expect([outcome.queries, "answer_html" in outcome.raw[0]]).toEqual([["best crm"], false]);
});

test("an error row is a free failure, and a page without an overview a paid result", () => {
  const blocked = readRecord("chatgpt", {
    error: "Auth wall",
    error_code: "blocked",
    answer_text: "Sign up",
  });
  expect(blocked).toMatchObject({ code: "transient", message: "Auth wall (blocked)", usage: [] });
  expect(readRecord("ai-overview", { aio_text: null })).toMatchObject({ code: "no_overview", usage: [{}] });
  expect(
    hostsOf(readRecord("ai-overview", { aio_text: "Zorvex", aio_citations: [page("a.example")] })),
  ).toEqual(["a.example"]);
});

test("places are cards, and search results were only read", () => {
  const outcome = readRecord("chatgpt", {
    model: "gpt-x",
    answer_text: "A",
    aio_text: "B",
    map: [{ name: "One" }],
    business_locations: [{ name: "Two" }],
    search_sources: [page("a.example")],
    search_sources_more: [page("b.example")],
  });
  expect([outcome.text, hostsOf(outcome), outcome.servedModel, outcome.searched]).toEqual([
    "A\n\n- **One**\n- **Two**",
    ["a.example read", "b.example read"],
    "gpt-x",
    true,
  ]);
});

test("Google always searches, and a chat only if it shows a query or a source", () => {
  const searched = (model, more = {}) => readRecord(model, { answer_text: "A", ...more }).searched;
  expect([searched("ai-mode"), searched("chatgpt"), searched("chatgpt", { web_search_query: "q" })]).toEqual([
    true,
    false,
    true,
  ]);
});

test("an error's words or its code alone make a failure, and so does a chat without text", () => {
  expect(
    [{ error: "Blocked." }, { error_code: "crawl" }, {}].map((record) => gist(readRecord("chatgpt", record))),
  ).toEqual(["transient: Blocked.", "transient: (crawl)", "empty: The response held no answer."]);
});
