import { describe, expect, test } from "bun:test";
import { createScorer } from "../../../src/citations/score-answer.ts";
import { verdictOn } from "../../support/verdict.ts";

describe("a doubtful word", () => {
  test.each([
    ["Anchor firmly. Many like Anchor too.", "brand"],
    ["ANCHOR, Zorvex", "brand"],
    ["## Top Picks Zorvex (free plan), and Anchor Points", "brand"],
    ["## Uses for Anchor or Harbor", "brand"],
    ["## Uses for Anchor & Harbor", "doubtful"],
    ["## Uses for Anchor or Harbor Points", "doubtful"],
    ["## Uses for Anchor or Anchor", "doubtful"],
  ])("%j is: %s", (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});

const found = (text, ...tracked) =>
  createScorer(tracked.map(([name, ...exclude]) => ({ name, aliases: [], exclude })))
    .score(text)
    .citations.map(({ matched_text }) => matched_text);

test("of overlapping names the longest wins, and in a tie the first", () => {
  expect(found("Kestrix, Orvanta Cloud", ["Kestrix"], ["Orvanta"], ["Orvanta Cloud"])).toEqual([
    "Kestrix",
    "Orvanta Cloud",
  ]);
  expect(found("Kestrix, Orva Cloud Tessaly", ["Kestrix"], ["Orva Cloud"], ["Cloud Tessaly"])).toEqual([
    "Kestrix",
    "Cloud Tessaly",
  ]);
  expect(found("Orva Cloud Tess", ["Orva Cloud"], ["Cloud Tess"])).toEqual(["Orva Cloud"]);
  expect(found("OrvantaKestrix", ["Orvanta"], ["Kestrix"])).toEqual(["Orvanta", "Kestrix"]);
});

test("an excluded phrase hides its own brand alone, to its last letter", () => {
  expect(
    found("Old Kestrix Orvanta, and Orvanta", ["Orvanta", "Old Kestrix Orvanta", "Kestrix"], ["Kestrix"]),
  ).toEqual(["Kestrix", "Orvanta"]);
});

test("an exclude phrase may start with the name, end with it, or hold it", () => {
  expect(
    found("Zorvex Street, Old Zorvex, The Zorvex Inn", [
      "Zorvex",
      "Zorvex Street",
      "Old Zorvex",
      "The Zorvex Inn",
    ]),
  ).toEqual([]);
});
