import { expect, test } from "bun:test";
import {
  aboutIntro,
  denialText,
  hasAbout,
  priceText,
  whereSaid,
} from "../../../src/report/sentences/about.ts";

const figures = (changes) => ({
  brand: "Quillbase",
  providers: [],
  about: { passages: [], prices: [], denials: 0, answers: 1, ...changes },
});

test("a passage, a price or a denial is enough for the section", () => {
  expect(
    [{}, { passages: [{}] }, { prices: [{}] }, { denials: 1 }].map((changes) => hasAbout(figures(changes))),
  ).toEqual([false, true, true, true]);
});

test("one and several are worded apart", () => {
  expect([1, 2].map((denials) => denialText(denials, "Quillbase"))).toEqual([
    "1 answer says that it does not know or cannot find Quillbase. It still counts as a mention.",
    "2 answers say that they do not know or cannot find Quillbase. They still count as mentions.",
  ]);
  expect(aboutIntro(figures({}))).toContain("from one answer that names you");
  const example = { provider: "xai", web_search: true, ts: "2026-03-02" };
  expect([1, 2].map((answers) => whereSaid({ example, answers }, figures({})))).toEqual([
    "Grok, 2 Mar 2026",
    "Similar words in 2 answers, last on Grok, 2 Mar 2026",
  ]);
});

test("a price has its period, if one is known", () => {
  expect([null, "hour", "month"].map((per) => priceText({ price: "$5", per }))).toEqual([
    "$5",
    "$5 an hour",
    "$5 a month",
  ]);
});
