import { expect, test } from "bun:test";
import { analysisRequest, verify } from "../../src/suggest/model-analysis.ts";
import { repeated } from "../support/answers.ts";
import { pageOf } from "../support/pages.ts";

test("a claim is shown with the page's own sentence, and not with the model's quote", () => {
  const reply = { why: "", recommendations: [], gaps: [{ gap: "Free.", quote: "charge a set-up fee" }] };
  expect(verify(reply, pageOf("Hello. We never charge a set-up fee. Bye.")).gaps).toEqual([
    { gap: "Free.", quote: "We never charge a set-up fee." },
  ]);
});

test("claims without their quote are counted, the lists are cut, and no link gets through", () => {
  const gaps = [
    ...repeated(7, { gap: "**Free**", quote: "a long enough title" }),
    { gap: "Made up", quote: "not on the page at all" },
  ];
  expect(
    verify(
      { why: "See www.evil.example", gaps, recommendations: repeated(6, "<b>Try") },
      pageOf("Text", { title: "A long enough title" }),
    ),
  ).toEqual({
    why: "See (link removed)",
    gaps: repeated(6, { gap: "Free", quote: "A long enough title" }),
    dropped_gaps: 1,
    recommendations: repeated(5, "Try"),
  });
});

test("the model is told whose page is whose, or that yours is missing", () => {
  const request = (ours) =>
    analysisRequest(
      { prompt: "p", brand: "Quillbase", competitor: "Zorvex" },
      pageOf("Theirs", { title: "T" }),
      ours,
    );
  const { brief, pages } = request(pageOf("Ours"));
  expect([brief.split("\n"), pages]).toEqual([
    ['The buyer\'s question: "p"', 'The brand: "Quillbase"', 'The competitor: "Zorvex"'],
    [
      { label: "The competitor's page", text: "T\n\nTheirs" },
      { label: "The brand's page", text: "\n\nOurs" },
    ],
  ]);
  expect(request(undefined)).toMatchObject({
    brief: expect.stringContaining("No page of the brand"),
    pages: { length: 1 },
  });
});
