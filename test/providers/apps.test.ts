// What counts as an app's answer, on invented bodies in the vendors' shapes.

import { describe, expect, test } from "bun:test";
import { readableText, withoutChips } from "../../src/providers/apps/answer-text.ts";
import { readRecord } from "../../src/providers/apps/brightdata-answers.ts";
import { readResult, taskResult } from "../../src/providers/apps/dataforseo-answers.ts";
import { pageBehind } from "../../src/providers/apps/google-links.ts";
import { overview, readOverview } from "../../src/providers/apps/serpapi-answers.ts";

const receipt = { usage: [], servedModel: null, raw: [] };
const page = (host, more = {}) => ({ url: `https://${host}/a`, ...more });
const hosts = ({ sources }) => sources.map(({ host, cited }) => `${host}${cited ? "" : " read"}`);
const read = (model, result) => readResult(model, taskResult.parse(result), receipt);
const viewer = "https://www.google.com/search?ibp=oshop";

test.each([
  [
    "Zorvex CRM[Zorvex CRM](https://zorvex.example/) is good",
    "[Zorvex CRM](https://zorvex.example/) is good",
  ],
  ["Try Zorvex[Zorvex](https://zorvex.example/)", "Try [Zorvex](https://zorvex.example/)"],
  [`[ZorvexGo to product viewer dialog for this item.](${viewer}) wins`, "Zorvex wins"],
  ["[Zorvex](/goto?url=CAES) wins", "Zorvex wins"],
  [
    "One\n\n![Fernloop logo](https://a.example/x.png)\n\n[Compare with Fernloop]\n\nTwo [1]",
    "One\n\nTwo [1]",
  ],
])("%j reads as %j", (markdown, text) => {
  expect(readableText(markdown)).toBe(text);
});

test.each([
  ["- Zorvex suits large teams Fernloop.", "- Zorvex suits large teams."],
  ["Good (for most) Fernloop Blog.[[1]](https://x.example)", "Good (for most).[[1]](https://x.example)"],
  ["It suits large teams [Fernloop](https://fernloop.example/a).", "It suits large teams."],
  ["It is the largest in India Fernloop.", "It is the largest in India."],
  ["Winner Fernloop.", undefined],
  ["It suits teams. Fernloop Blog +2", "It suits teams."],
  ["Choose Zorvex or Fernloop.", undefined],
  ["We would recommend Fernloop.", undefined],
  ["Three stand out: Zorvex, Anchor, Fernloop.", undefined],
  ["1. Fernloop", undefined],
  ["Many teams say Fernloop is quick.", undefined],
])("a publisher's label is told from a mention in %j", (text, left) => {
  expect(withoutChips(text, [page("fernloop.example", { name: "Fernloop Blog" })])).toBe(left ?? text);
});

test.each([
  ["https://www.google.com/photos/about", { url: "https://www.google.com/photos/about" }],
  ["https://www.google.de/url?q=https://zorvex.example/", { url: "https://zorvex.example/" }],
  ["/goto?url=CAES", { url: "https://www.google.com/goto?url=CAES", host: null }],
  [viewer, {}],
])("behind %s is %j", (url, found) => {
  expect(pageBehind({ url })).toEqual(found);
});

describe("DataForSEO", () => {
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
    expect(hosts(outcome)).toEqual(["listed.example", "cited.example", "other.example read"]);
  });

  test("Gemini cites only what its text points at", () => {
    const items = [{ markdown: "Zorvex.", sources: [page("cited.example")] }];
    expect(hosts(read("gemini", { items, sources: [page("listed.example")] }))).toEqual([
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
    expect(hosts(outcome)).toEqual(["deep.example", "zorvex.example"]);
  });

  test("no overview is a result, and one that did not load is not", () => {
    expect(read("ai-overview", { items: [{ type: "organic" }] }).code).toBe("no_overview");
    expect(read("ai-overview", { items: [{ type: "ai_overview" }] }).code).toBe("empty");
    expect(read("ai-mode", { items: null }).code).toBe("empty");
  });
});

describe("Bright Data", () => {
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
    expect(hosts(outcome)).toEqual(["cited.example", "linked.example", "other.example read"]);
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
      hosts(readRecord("ai-overview", { aio_text: "Zorvex", aio_citations: [page("a.example")] })),
    ).toEqual(["a.example"]);
  });
});

test("SerpApi's products, comparisons and videos are in the answer", () => {
  const label = "Go to product viewer dialog for this item.";
  const text_blocks = [
    { list: [{ snippet: "Quick.", shopping_result: { title: `Zorvex${label}` } }] },
    {
      product_labels: [`Anchor${label}`, "Nimbrel"],
      comparison: [{ feature: "Price", values: ["$1", "$2"] }],
    },
    { snippet: "Watch:", video: { link: "https://video.example/1" } },
  ];
  const outcome = readOverview(overview.parse({ text_blocks, products: [{ title: "Fernloop" }] }), receipt);
  expect(outcome.text).toBe(
    "- **Zorvex** Quick.\n\n|  | Anchor | Nimbrel |\n| --- | --- | --- |\n| Price | $1 | $2 |\n\nWatch:\n\n- **Fernloop**",
  );
  expect(hosts(outcome)).toEqual(["video.example"]);
});
