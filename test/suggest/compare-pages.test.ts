import { expect, test } from "bun:test";
import { comparePages } from "../../src/suggest/compare-pages.ts";
import { extract } from "../../src/web/extract.ts";

const pageOf = (html) => ({ url: "https://a.example/", ...extract(Buffer.from(html), "text/html") });

test("a language's small words are not the buyer's words", () => {
  const theirs = pageOf(
    "<p>Das beste CRM für Agenturen, und mit einer Lösung, die sich nicht nur an die Großen richtet.",
  );
  expect(
    comparePages(theirs, pageOf("<p>Das CRM."), "CRM für Agenturen mit Lösung", []).missing_terms,
  ).toEqual(["Agenturen", "Lösung"]);
});

test.each([
  '<script type="application/ld+json">{"@type":"WebPage","mainEntity":{"@type":"Product"}}</script>',
  '<div itemscope itemtype="https://schema.org/Product"><p itemprop="offers" itemtype="https://schema.org/Offer"></div>',
  '<div vocab="https://schema.org/" typeof="Product"></div>',
])("structured data is seen as %s", (html) => {
  const theirs = pageOf('<script type="application/ld+json">{"@type":"Product"}</script>');
  expect(comparePages(theirs, pageOf("<p>None"), "a", []).observations.join()).toContain(
    "Only theirs has Product",
  );
  expect(comparePages(theirs, pageOf(html), "a", []).observations).toEqual([]);
});
