import { expect, test } from "bun:test";
import { checkClaims } from "../../src/review/claims.ts";
import { reviewRequest } from "../../src/review/request.ts";
import { marketOf } from "../support/market.ts";

const market = marketOf(
  [
    {
      text: "### Quillbase\n- Fit: agencies\n  - It is on the **pricier** side.\n### Zorvex\n- Its support is very slow.",
      sources: ["forum.example/a"],
    },
    {
      text: "1. **Quillbase** is good, but on the pricier side.",
      prompt: "b",
      sources: ["forum.example/b", "a.example"],
    },
    { text: "1. **Zorvex** is on the pricier side.\n2. **Quillbase** is simple." },
    {
      text: "Quillbase is a CRM.\n\n## Drawbacks\n\n- There is no mobile app.",
      prompt: "Is Quillbase good?",
    },
  ],
  { facts: ["It has an app."] },
);
const claim = (summary, ...quotes) => ({ kind: "objection", summary, quotes });

test("the request holds the facts, and passages with their sub-items", () => {
  const { brief, pages } = reviewRequest(market);
  expect(brief).toContain("It has an app.");
  expect(pages[2].text).toContain("Quillbase\nFit: agencies\nIt is on the pricier side.");
  expect(pages[2].text).not.toContain("slow");
});

test("a quote counts only where it is said about you, and in the answer's own words", () => {
  const { claims, dropped } = checkClaims(
    [
      claim("Costs <b>more</b>", "On the PRICIER side", "It costs a fortune"),
      claim("Slow support", "Its support is very slow"),
      claim("Too short", "side"),
      claim("No app", "There is no mobile app"),
    ],
    market.said,
    market.brands,
  );
  expect(claims).toMatchObject([
    {
      summary: "Costs more",
      quotes: ["on the pricier side"],
      answers: 2,
      sources: ["forum.example", "a.example"],
      prompts: ["b", "a"],
    },
    { summary: "No app", answers: 1 },
  ]);
  expect(dropped.map(({ text }) => text)).toEqual(["Slow support", "Too short"]);
});
