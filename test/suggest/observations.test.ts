import { expect, test } from "bun:test";
import { comparePages, profileOf } from "../../src/suggest/compare-pages.ts";
import { verify } from "../../src/suggest/model-analysis.ts";

const page = (text, more = {}) => ({
  url: "https://a.example/",
  title: null,
  text,
  types: [],
  modified: null,
  published: null,
  ...more,
});
const words = (count) => "word ".repeat(count);
const questions = (count) =>
  Array.from(
    { length: count },
    (_, index) => `What is question ${index}?\nThis answer is long enough to be taken for one.`,
  ).join("\n");

test.each([
  ["states prices", page("From $29"), page("Ask us"), page("From $9")],
  ["has a table", page("| a |\n| --- |"), page("a"), page("| b |\n| --- |")],
  ["answers more questions", page(questions(2)), page("a"), page(questions(1))],
  ["4.0 times as long", page(words(400)), page(words(100)), page(words(250))],
  [
    "FAQPage structured data",
    page("a", { types: ["FAQPage", "WebPage"] }),
    page("a"),
    page("a", { types: ["FAQPage"] }),
  ],
  [
    "dated 7 months before",
    page("a", { modified: "2026-08-01" }),
    page("a", { published: "2026-01-01" }),
    page("a", { published: "2026-01-01", modified: "2026-04-01" }),
  ],
  [
    "when it was updated",
    page("a", { modified: "2026-08-01" }),
    page("a"),
    page("a", { modified: "2026-08-01" }),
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
      page(
        "We raised $5 million, then $9M. It is 29 €.\nWhat does it cost?\nIs it any good at all for a very small team?",
      ),
    ),
  ).toMatchObject({ prices: ["29 €"], questions: 0 });
});

test("missing headings leave out what you cover and calls to action, and start with the prompt's topic", () => {
  const theirs = page("Intro\n## Security\n## Zorvex prices\n## Book a demo\n### Invoicing");
  expect(comparePages(theirs, page("## Price"), "CRM with invoicing", ["Zorvex"])).toMatchObject({
    missing_headings: ["Invoicing", "Security"],
    missing_terms: ["invoicing"],
  });
});

test("a claim is shown with the page's own sentence, and not with the model's quote", () => {
  const reply = { why: "", recommendations: [], gaps: [{ gap: "Free.", quote: "charge a set-up fee" }] };
  expect(verify(reply, page("Hello. We never charge a set-up fee. Bye.")).gaps).toEqual([
    { gap: "Free.", quote: "We never charge a set-up fee." },
  ]);
});
