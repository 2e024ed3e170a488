import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import * as fc from "fast-check";
import { accuracy } from "../../bench/accuracy.ts";
import { createScorer, scoredSources } from "../../src/citations/score-answer.ts";
import { hostOf } from "../../src/core/host.ts";
import { listsIn } from "../../src/discovery/listed-names.ts";
import { corpus, fixtures, readLines } from "../support/corpus.ts";

const scorerFor = (brands) => createScorer(brands.map((brand) => ({ aliases: [], exclude: [], ...brand })));

function checkCase({ brands, text, sources = [], retrieved = [], mentioned, cited }) {
  const pages = [...sources, ...retrieved].map((url) => ({
    url,
    host: hostOf(url),
    title: null,
    cited: sources.includes(url),
  }));
  expect(scorerFor(brands).score(text, pages)).toMatchObject({ mentioned, cited });
}

describe("the project's own cases", () => {
  for (const row of readLines(fixtures, "matching-cases.jsonl"))
    test(`${row.kind}: ${JSON.stringify(row.text.slice(0, 60))}`, () => checkCase(row));
});

describe.skipIf(!corpus)("the corpus", () => {
  for (const row of readLines(corpus, "matching-cases.jsonl"))
    test(`${row.kind}: ${JSON.stringify(row.text.slice(0, 60))}`, () => checkCase(row));

  test("precision and recall on real answers are each at least 0.99", () => {
    const { precision, recall } = accuracy(join(corpus, "answers/labelled.jsonl"));
    expect(Math.min(precision, recall)).toBeGreaterThanOrEqual(0.99);
  });
});

const scorer = scorerFor([
  { name: "Zorvex", aliases: ["zorvex.example", "Zorvex Cloud", "ゾルベック"], exclude: ["Zorvex Street"] },
  { name: "Anchor", aliases: ["anchor.example/crm"] },
  { name: "Moss & Finch", aliases: ["Cloud Nine", "İşte"] },
]);

test("spans slice to their text, are in order and never overlap", async () => {
  const pieces = [
    "Zorvex",
    "zorvex.example",
    "https://zorvex.example/a",
    "www.",
    "anchor.example/crm",
    "Anchor",
    "Cloud",
    "Nine",
    "Moss",
    "Finch",
    "İŞTE",
    "ｿﾞﾙﾍﾞｯｸ",
    "Street",
    "&amp;",
    "&#x1F600;",
    "&#90;",
    "\\&",
    "\\",
    "**",
    "](",
    "[1]",
    "![",
    '<a href="',
    '">',
    "Sources:",
    "\n- ",
    "\n[1]: ",
    "😀",
    "\u0301",
    " +2 ",
    ". ",
    ..." \n[]()|.:_/@s",
  ];
  const texts = fc.array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 12 },
      { arbitrary: fc.string({ unit: "binary", maxLength: 3 }), weight: 1 },
    ),
    { maxLength: 40, size: "max" },
  );
  const property = fc.property(texts, (parts) => {
    const text = parts.join("");
    const reading = scorer.score(text);
    let reached = 0;
    for (const { start, end, matched_text } of reading.citations) {
      expect(start).toBeGreaterThanOrEqual(reached);
      expect(end).toBeGreaterThan(start);
      expect(text.slice(start, end)).toBe(matched_text);
      reached = end;
    }
    expect(listsIn(text)).toBeArray();
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) });
});

test("a name's span is the name itself, whatever markup comes before it", async () => {
  const markup = fc.array(
    fc.constantFrom(
      "😀 ",
      "&amp; ",
      "\\$5 ",
      "İ ",
      "[a](https://a.example) and ",
      "([a.example](https://a.example)) ",
      "so[3] ",
      "<b>x</b> ",
      "\n",
    ),
  );
  const property = fc.property(markup, (parts) => {
    const start = parts.join("").length;
    expect(scorer.score(`${parts.join("")}Zorvex wins`).citations).toEqual([
      { brand: "Zorvex", matched_text: "Zorvex", kind: "name", start, end: start + 6 },
    ]);
  });
  await fc.assert(property, { seed: 2 });
});

// A pass that is quadratic in the length would not end at this size.
test.each([
  "[",
  "[]",
  "[a](",
  "([a](b)",
  "(",
  "*",
  "a.",
  ".ab",
  "<a ",
  "&",
  "\\",
  "|a",
  " ",
  "\n",
  "- Anchor\n",
  "Anchor ",
  "A: ",
  "Sources:\n",
  "https://",
  "/",
  "\u0301",
  "ゾルベック",
  "Zorvex",
])("a megabyte of %j neither crashes nor stalls the parser", (piece) => {
  const text = piece.repeat(1_000_000 / Buffer.byteLength(piece));
  expect(scorer.score(`Zorvex wins.\n${text}`).mentioned[0]).toBe("Zorvex");
  expect(listsIn(text)).toBeArray();
});

test("a prompt echoes the brands that it names, also in lower case", () => {
  expect(
    ["zorvex pricing", "anchor alternatives", "how do I anchor a price?", "is Anchor good?"].map(
      scorer.brandsInPrompt,
    ),
  ).toEqual([[0], [1], [], [1]]);
});

test("names and links are listed in the order of the text, and then the cited sources", () => {
  const source = (host, cited) => ({ url: `https://${host}/crm`, host, title: null, cited });
  const { citations, urls } = scorer.score("See https://zorvex.example/a, or Anchor's", [
    source("anchor.example", true),
    source("zorvex.example", false),
  ]);
  expect(citations).toEqual([
    { brand: "Zorvex", matched_text: "https://zorvex.example/a", kind: "url", start: 4, end: 28 },
    { brand: "Anchor", matched_text: "Anchor", kind: "name", start: 33, end: 39 },
    { brand: "Anchor", matched_text: "https://anchor.example/crm", kind: "grounded_source" },
  ]);
  expect(urls).toEqual(["https://zorvex.example/a"]);
});

test.each([
  ["Try zorvex.example/", ["Zorvex"], []],
  ["Try anchor.example/crm/", ["Anchor"], []],
  ["Try zorvex.example/pricing", [], ["Zorvex"]],
  ["Try zorvex.com or a-zorvex.com", [], []],
  ["Try other.com Zorvex", ["Zorvex"], []],
  ["Try Cloud https://a.example Nine", [], []],
])("%j names %j and cites %j", (text, mentioned, cited) => {
  expect(scorer.score(text)).toMatchObject({ mentioned, cited });
});

test("a brand without a site is named by a domain that is only its name", () => {
  const named = (text) => scorerFor([{ name: "Orvanta" }]).score(`Try the ${text}`).mentioned.length;
  expect(["orvanta.co.uk", "my-orvanta.com", "orvanta-fans.com", "orvanta.com/a"].map(named)).toEqual([
    1, 0, 0, 0,
  ]);
});

test("a prompt echoes a brand that it compares with, or links to", () => {
  expect(
    [
      "Alternatives To anchor",
      "anchor Pricing",
      "vs tools that anchor a price review",
      "see https://zorvex.example/a",
    ].map(scorer.brandsInPrompt),
  ).toEqual([[1], [1], [], [0]]);
});

test("an answer's sources include the pages that its text links", () => {
  expect(scoredSources({ response_text: "See a.example/x for more.", sources: [] }, [])).toEqual([
    { url: "https://a.example/x", host: "a.example", title: null, cited: true },
  ]);
});

test("a source behind a redirect is cited, and a prompt's link names the brand that owns its path", () => {
  const url = "https://www.google.com/url?q=https://zorvex.example/";
  expect(scorer.score("", [{ url, host: "google.com", title: null, cited: true }]).cited).toEqual(["Zorvex"]);
  expect(
    ["crm", "other"].map((path) => scorer.brandsInPrompt(`is [this](https://anchor.example/${path}) good?`)),
  ).toEqual([[1], []]);
});

test("a place is no mention of an alias either, and a redirect leads to the brand that owns its path", () => {
  expect(
    scorerFor([{ name: "Orvanta Air", aliases: ["United"] }]).score("Fly Zorvex and United States carriers.")
      .mentioned,
  ).toEqual([]);
  const url = "https://www.google.com/url?q=https://anchor.example/crm";
  expect(scorer.score("", [{ url, host: "google.com", title: null, cited: true }]).cited).toEqual(["Anchor"]);
});

test.each([
  ["Paddle", "* Paddle Swim Lessons: This platform books private teachers.", true],
  ["Close", "* Close Rate Goals: This metric shows who sells.", false],
  ["Invoice API", "You need an invoice API for that.", false],
  ["Invoice API", "You need Invoice API for that.", true],
  ["Quillbase", "Try Quillbase𝐚 or 𐐨Quillbase.", false],
  ["Quillbase", "Try 😀Quillbase𠮷.", true],
])("%s in %j: %p", (name, text, isNamed) => {
  expect(createScorer([{ name, aliases: [], exclude: [] }]).score(text).mentioned.length > 0).toBe(isNamed);
});

test.each(["e.g.", "z. B.", "incl.", "approx."])("a capital after %s shows a name", (short) => {
  const { score } = createScorer([{ name: "Anchor", aliases: [], exclude: [] }]);
  expect(score(`Ask the team at the clinic, ${short} Anchor in the city.`).mentioned).toEqual(["Anchor"]);
});

test.each(["Pick a tool (E.g. Anchor) now.", "Use a host, e. g. Anchor for it."])(
  "%j names the brand",
  (text) => {
    expect(createScorer([{ name: "Anchor", aliases: [], exclude: [] }]).score(text).mentioned).toEqual([
      "Anchor",
    ]);
  },
);

test.each([
  ["Zorvex", [], "Top picks:\n\n• [Best overall]: Zorvex", { mentioned: ["Zorvex"] }],
  ["GoTo", [], "Use Zorvex for this.\n\n1. Go to Settings.", { mentioned: [] }],
  ["Zorvex", ["medium.example/@zorvex"], "See https://medium.example/%40zorvex/post", { cited: ["Zorvex"] }],
  [
    "Zorvex",
    [],
    "Here are two good CRMs for a small team.\n\nTry these:\n- Zorvex: https://zorvex.example/index.html\n- Fernloop: https://fernloop.example/index.html",
    { mentioned: ["Zorvex"] },
  ],
])("%s with the aliases %j in %j", (name, aliases, text, expected) => {
  expect(createScorer([{ name, aliases, exclude: [] }]).score(text)).toMatchObject(expected);
});
