import { expect, test } from "bun:test";
import { createScorer } from "../../src/citations/score-answer.ts";
import { collectAppSources, collectSources } from "../../src/providers/sources.ts";

test("a page is one source, with the first real title that it was given", () => {
  const cited = [{ url: "https://a.example/?utm_source=openai", title: "1" }];
  expect(collectSources(cited, [{ url: "https://a.example/", title: "A" }, { url: "oai-weather" }])).toEqual([
    { url: cited[0].url, host: "a.example", title: "A", cited: true },
  ]);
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

test.each([
  ["https://www.google.co.uk/url?q=https://zorvex.example/", "https://zorvex.example/", "zorvex.example"],
  ["/url?url=https://zorvex.example/", "https://zorvex.example/", "zorvex.example"],
  ["/goto?url=CAES", "https://www.google.com/goto?url=CAES", null],
])("behind %s is %s", (link, url, host) => {
  expect(collectSources([{ url: link }])).toMatchObject([{ url, host }]);
});

test("Google's viewers are left out of an app's sources, and pages that only look like them are kept", () => {
  const pages = [
    "https://a.example/search",
    "https://notgoogle.com/url?q=https://a.example",
    "https://www.google.com/photos/search",
    "https://www.google.com/urls",
  ];
  const links = ["https://www.google.com/search?ibp=oshop", "/search?q=crm", ...pages];
  expect(collectAppSources(links.map((url) => ({ url }))).map(({ url }) => url)).toEqual(pages);
});

test("an API's link to a map is stored, and cites the brand whose alias it is", () => {
  const listed = [{ url: "https://www.google.com/maps/place/zorvex" }];
  const scorer = createScorer([
    { name: "Zorvex", aliases: ["google.com/maps/place/zorvex"], exclude: [] },
    { name: "Google", aliases: ["google.com"], exclude: [] },
  ]);
  expect([scorer.score("", collectSources(listed)).cited, collectAppSources(listed)]).toEqual([
    ["Zorvex"],
    [],
  ]);
});
