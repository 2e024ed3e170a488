import { expect, test } from "bun:test";
import { isSearchTool, isWellKnownName, wellKnownKind } from "../../src/discovery/well-known-sites.ts";

test("a site is known by its label in any country, and not by a part of it", () => {
  const hosts = [
    "www.yelp.co.uk",
    "heise.de",
    "old.reddit.com",
    "de.wikipedia.org",
    "yelp.example.com",
    "google.com",
  ];
  expect(hosts.map(wellKnownKind)).toEqual([
    "directory",
    "editorial",
    "community",
    "reference",
    undefined,
    undefined,
  ]);
  expect(hosts.filter(isSearchTool)).toEqual(["google.com"]);
});

test.each([
  ["yelp", true],
  ["g2 com", true],
  ["google maps", true],
  ["yelp reviews", true],
  ["better business bureau", true],
  ["porch com", true],
  ["porch light dental", false],
  ["orvanta", false],
])("%s is well known: %p", (name, isKnown) => {
  expect(isWellKnownName(name.split(" "))).toBe(isKnown);
});
