import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import * as fc from "fast-check";
import { accuracy } from "../../bench/accuracy.ts";
import { createScorer } from "../../src/citations/score-answer.ts";
import { siteAddresses } from "../../src/citations/sites/brand-sites.ts";
import { canonicalPage } from "../../src/citations/sites/pages.ts";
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
  const reading = scorer.score(`Zorvex wins.\n${piece.repeat(1_000_000 / piece.length)}`);
  expect(reading.mentioned[0]).toBe("Zorvex");
  expect(listsIn(piece.repeat(1_000_000 / piece.length))).toBeArray();
});

test("a prompt echoes the brands that it names, also in lower case", () => {
  expect(
    ["zorvex pricing", "anchor alternatives", "how do I anchor a price?", "is Anchor good?"].map(
      scorer.brandsInPrompt,
    ),
  ).toEqual([[0], [1], [], [1]]);
});

test("one page has one canonical form", () => {
  const forms = [
    "https://www.A.example/p/?b=2&utm_source=x&a=1#top",
    "http://a.example:80/p?a=1&b=2&gclid=9",
  ];
  expect(forms.map(canonicalPage)).toEqual(["a.example/p?a=1&b=2", "a.example/p?a=1&b=2"]);
  expect(canonicalPage("javascript:alert(1)")).toBeUndefined();
});

test("every alias that is a site gives an address to fetch", () => {
  const aliases = ["Quill", "*.quill.example", "http://old.example", "go.example/out?to=http://quill"];
  expect(siteAddresses({ name: "Quillbase", aliases, exclude: [] })).toEqual([
    "https://quill.example/",
    "http://old.example/",
    "https://go.example/out?to=http://quill",
  ]);
});
