import { expect, test } from "bun:test";
import { hostOfPage } from "../../src/citations/sites/pages.ts";
import { kindOfSite } from "../../src/discovery/source-kinds.ts";
import { repeated } from "../support/answers.ts";

test.each([
  ["uk.trustpilot.com/review/a", "directory"],
  ["yelp.de/biz/a", "directory"],
  ["plumberdirectory.example/leeds", "directory"],
  ["hire.example/law-firms/tx/austin", "directory"],
  ["forbes.com/a", "editorial"],
  ["leedsgazette.example/a", "editorial"],
  ["reddit.com/r/a/comments/1", "community"],
  ["tools.example/forum/12", "community"],
  ["nih.gov/directory/a", "reference"],
  ["service.gov.uk/a", "reference"],
  ["de.wikipedia.org/wiki/A", "reference"],
  ["google.com/maps/search/a", "unknown"],
  ["roofspecialist.example", "unknown"],
  ["orvanta.example/blog/best-crms", "unknown"],
])("%s is %s", (page, kind) => {
  expect(kindOfSite(hostOfPage(page), [{ page, title: null }])).toBe(kind);
});

test("several round-ups make a publisher, unless the site also has a company's pages", () => {
  const roundups = [1, 2, 3].map((number) => ({ page: `picks.example/${number}`, title: "The 9 best CRMs" }));
  const kindWith = (pages) => kindOfSite("picks.example", pages);
  expect([
    kindWith(roundups),
    kindWith(roundups.slice(1)),
    kindWith([...roundups, { page: "picks.example/pricing" }]),
  ]).toEqual(["editorial", "unknown", "unknown"]);
});

test("a round-up shows in a page's path or in its title", () => {
  const kindOf = (path, title) =>
    kindOfSite(
      "orvanta.example",
      repeated(5, (index) => ({ page: `orvanta.example/${path}-${index}`, title })),
    );
  expect([kindOf("best-crms", "Home"), kindOf("post", "The 10 best CRMs"), kindOf("post", "Home")]).toEqual([
    "editorial",
    "editorial",
    "unknown",
  ]);
});
