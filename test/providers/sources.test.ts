import { expect, test } from "bun:test";
import { markerNumbers } from "../../src/core/footnotes.ts";
import { collectSources } from "../../src/providers/sources.ts";

test("a page is one source, with the first real title that it was given", () => {
  const cited = [{ url: "https://a.example/?utm_source=openai", title: "1" }];
  expect(collectSources(cited, [{ url: "https://a.example/", title: "A" }, { url: "oai-weather" }])).toEqual([
    { url: cited[0].url, host: "a.example", title: "A", cited: true },
  ]);
  expect([...markerNumbers("[7] [web:8] [1, 2] (3)")]).toEqual([7, 8, 1, 2]);
});

test("a later title never replaces the first, and a title may have digits", () => {
  const titled = (...titles) =>
    collectSources(titles.map((title) => ({ url: "https://a.example/", title })))[0].title;
  expect([titled("10 best", "Other"), titled("Top 10")]).toEqual(["10 best", "Top 10"]);
});

test("an engine's mark after another parameter makes no second page", () => {
  expect(
    collectSources(
      [{ url: "https://a.example/?p=1&utm_source=chatgpt.com" }],
      [{ url: "https://a.example/?p=1" }, { url: "https://a.example/?p=2" }],
    ),
  ).toHaveLength(2);
});

test("a range of footnotes points at each of them, and a year at none", () => {
  expect([...markerNumbers("[1-3] [5, 7–8] [^9] [2026]")]).toEqual([1, 2, 3, 5, 7, 8, 9]);
});
