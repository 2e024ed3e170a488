import { expect, test } from "bun:test";
import { comparePages, profileOf } from "../../src/suggest/compare-pages.ts";
import { extract } from "../../src/web/extract.ts";
import { repeated } from "../support/answers.ts";
import { pageOf } from "../support/pages.ts";

const extracted = (html) => ({ url: "https://a.example/", ...extract(Buffer.from(html), "text/html") });

test("a language's small words are not the buyer's words", () => {
  const theirs = extracted(
    "<p>Das beste CRM für Agenturen, und mit einer Lösung, die sich nicht nur an die Großen richtet.",
  );
  expect(
    comparePages(theirs, extracted("<p>Das CRM."), "CRM für Agenturen mit Lösung", []).missing_terms,
  ).toEqual(["Agenturen", "Lösung"]);
});

test.each([
  '<script type="application/ld+json">{"@type":"WebPage","mainEntity":{"@type":"Product"}}</script>',
  '<div itemscope itemtype="https://schema.org/Product"><p itemprop="offers" itemtype="https://schema.org/Offer"></div>',
  '<div vocab="https://schema.org/" typeof="Product"></div>',
])("structured data is seen as %s", (html) => {
  const theirs = extracted('<script type="application/ld+json">{"@type":"Product"}</script>');
  expect(comparePages(theirs, extracted("<p>None"), "a", []).observations.join()).toContain(
    "Only theirs has Product",
  );
  expect(comparePages(theirs, extracted(html), "a", []).observations).toEqual([]);
});

const words = (count) => "word ".repeat(count);

const questions = (count) =>
  Array.from(
    { length: count },
    (_, index) => `What is question ${index}?\nThis answer is long enough to be taken for one.`,
  ).join("\n");

test.each([
  ["states prices", pageOf("From $29"), pageOf("Ask us"), pageOf("From $9")],
  ["has a table", pageOf("| a |\n| --- |"), pageOf("a"), pageOf("| b |\n| --- |")],
  ["answers more questions", pageOf(questions(2)), pageOf("a"), pageOf(questions(1))],
  ["4.0 times as long", pageOf(words(400)), pageOf(words(100)), pageOf(words(250))],
  [
    "FAQPage structured data",
    pageOf("a", { types: ["FAQPage", "WebPage"] }),
    pageOf("a"),
    pageOf("a", { types: ["FAQPage"] }),
  ],
  [
    "dated 7 months before",
    pageOf("a", { modified: "2026-08-01" }),
    pageOf("a", { published: "2026-01-01" }),
    pageOf("a", { published: "2026-01-01", modified: "2026-04-01" }),
  ],
  [
    "when it was updated",
    pageOf("a", { modified: "2026-08-01" }),
    pageOf("a"),
    pageOf("a", { modified: "2026-08-01" }),
  ],
])(
  "the observation %j is made of a page that lacks it, and not of one that has it",
  (said, theirs, lacking, having) => {
    expect(comparePages(theirs, lacking, "", []).observations).toEqual([expect.stringContaining(said)]);
    expect(comparePages(theirs, having, "", []).observations).toEqual([]);
  },
);

test("a large amount is no price, and a question without an answer does not count", () => {
  expect(
    profileOf(
      pageOf(
        "We raised $5 million, then $9M. It is 29 €.\nWhat does it cost?\nIs it any good at all for a very small team?",
      ),
    ),
  ).toMatchObject({ prices: ["29 €"], questions: 0 });
});

test("missing headings leave out what you cover and calls to action, and start with the prompt's topic", () => {
  const theirs = pageOf("Intro\n## Security\n## Zorvex prices\n## Book a demo\n### Invoicing");
  expect(comparePages(theirs, pageOf("## Price"), "CRM with invoicing", ["Zorvex"])).toMatchObject({
    missing_headings: ["Invoicing", "Security"],
    missing_terms: ["invoicing"],
  });
});

const answered = (...asked) =>
  asked.map((question) => `${question}\nThis answer is long enough to be taken for one.`).join("\n");

test("a profile counts the page's parts", () => {
  const text = `# Title\n## One\n#### Two\n## One\n| a |\n| --- |\n$5, $5 or $6k\n${answered("- What does it cost?", "Why not?", "A claim. Is it true?", "It costs? No, it is free", `${"Is it very long ".repeat(10)}?`)}`;
  expect(
    profileOf(pageOf(text, { title: "<b>T", types: ["<i>Product"], published: "2026-01-01" })),
  ).toMatchObject({
    url: "https://a.example/",
    title: "T",
    headings: 2,
    tables: 1,
    prices: ["$5", "$6k"],
    questions: 1,
    structured_data: ["Product"],
    updated: "2026-01-01",
  });
});

test("a topic is covered by more than half of its words, in any form", () => {
  const theirs = pageOf(
    `## Pricing 2026\n## Managing the teams\n## Team reports\n## 2026\n## Integrations\n${answered("## Is my data secure?", "Who owns the exports?", "Ready to start now?")}`,
  );
  const ours = pageOf(`## Prices\n## Team management\n## Integration\n${answered("How secure is data?")}`);
  expect(comparePages(theirs, ours, "", [])).toMatchObject({
    missing_headings: ["Team reports"],
    missing_questions: ["Who owns the exports?"],
  });
});

test("topics of the prompt are first, then main sections, then those with words that you lack", () => {
  const theirs = pageOf("Intro\n### Known\n### Known novel\n## Known main\n### Known invoices");
  expect(comparePages(theirs, pageOf("known main invoices"), "invoices", []).missing_headings).toEqual([
    "Known invoices",
    "Known main",
    "Known novel",
    "Known",
  ]);
});

test("without a page of yours, their topics are listed and nothing is compared", () => {
  const topics = repeated(9, (index) => `## Topic${index}\n${answered(`What is topic${index}?`)}`).join("\n");
  expect(comparePages(pageOf(`$5 agencies\n${topics}`), undefined, "agencies", [])).toMatchObject({
    missing_headings: { length: 8 },
    missing_questions: { length: 6 },
    missing_terms: [],
    observations: [],
  });
});

test("titles count as text, and length only from half as long again", () => {
  expect(
    comparePages(
      pageOf("", { title: "agencies clinics" }),
      pageOf("", { title: "agency" }),
      "agencies and clinics",
      [],
    ).missing_terms,
  ).toEqual(["clinics"]);
  const observed = (length) =>
    comparePages(pageOf(words(length)), pageOf(words(1000)), "", []).observations.length;
  expect([observed(1500), observed(1501)]).toEqual([0, 1]);
});

test.each([
  ["It costs 29 euros, 29 CHF or 25 £.", ["29 euros", "29 CHF", "25 £"]],
  ["월 12,000원", ["12,000원"]],
  ["Only 1 875 € a year", ["1 875 €"]],
  ["We raised $500k. Projects cost $5k–$10k.", ["$5k–$10k"]],
  ["Save 20%\n$29\n500 contacts", ["$29"]],
])("the prices on a page that says %j", (text, prices) => {
  expect(profileOf(pageOf(text)).prices).toEqual(prices);
});
