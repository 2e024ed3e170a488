import { expect, test } from "bun:test";
import { looksLikeHeading, vocabularyOf } from "../../src/discovery/ordinary-phrases.ts";
import { isSearchPage } from "../../src/discovery/source-kinds.ts";
import { isWellKnownName, wellKnownKind } from "../../src/discovery/well-known-sites.ts";

test("a name of the prompts' words is a topic, and its own words end before them", () => {
  const { isTopic, ownWords } = vocabularyOf(["best plumber in Leeds"], []);
  const named = (...words) => ({ words, key: words.join("") });
  expect([named("leeds", "plumber"), named("orvanta", "leeds")].map(isTopic)).toEqual([true, false]);
  expect(ownWords(["leeds", "orvanta", "plumbing"])).toEqual(["leeds", "orvanta"]);
  expect(
    [named("top", "picks"), named("top", "orvanta"), named("grey", "heron")].map(looksLikeHeading),
  ).toEqual([true, false, false]);
});

test("a name is a common noun if many answers write it in lower case, outside addresses", () => {
  const isCommon = (texts) =>
    vocabularyOf([], texts).isOftenLowerCase({
      spellings: new Map([["Anchor", 3]]),
      listedIn: new Set([0, 1, 2]),
    });
  expect(
    [["an anchor"], ["an anchor", "the anchor."], ["see anchor.com", "see anchor.com"]].map(isCommon),
  ).toEqual([false, true, false]);
});

test("a well-known site is known in every country, and not by a name that only starts like it", () => {
  expect(["yelp.co.uk", "yelp.example.com"].map(wellKnownKind)).toEqual(["directory", undefined]);
  expect(
    [
      ["g2", "com"],
      ["google", "maps"],
      ["porch", "light", "dental"],
    ].map(isWellKnownName),
  ).toEqual([true, true, false]);
  expect(["a.com/search?x=1", "a.com/list?q=crm", "search.com/research"].map(isSearchPage)).toEqual([
    true,
    true,
    false,
  ]);
});
