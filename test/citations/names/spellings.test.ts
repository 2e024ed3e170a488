import { expect, test } from "bun:test";
import { otherSpellings, placeNamesContaining, stems } from "../../../src/citations/names/spellings.ts";

test.each([
  ["Orvanta Pty Ltd", "Orvanta"],
  ["Orvanta (Europe)", "Orvanta"],
  ["The Grey Heron Ltd", "Grey Heron"],
  ["The Grey Heron", "Grey Heron"],
  ["Orvanta+", "Orvanta Plus"],
  ["Orvanta Plus", "Orvanta+"],
  ["Müllerbräu", "Muellerbraeu"],
  ["Moss & Finch", "Moss und Finch"],
  ["Moss and Finch", "Moss + Finch"],
  ["Moss+Finch", "Moss & Finch"],
  ["Nadia's Swim School", "Nadia Swim School"],
  ["Nadia Lee School", "Nadia Lee's School"],
  ["Азбука вкуса", "Азбуке вкуса"],
  ["Polska Kawa", "Polskiej Kawa"],
])("%s is also written %s", (name, spelling) => {
  expect(otherSpellings(name)).toContain(spelling);
});

test.each(["Orvanta", "The Heron", "X Ltd", "C++x"])("%s has no other spelling", (name) => {
  expect(otherSpellings(name).filter((spelling) => !spelling.includes("'s"))).toEqual([]);
});

test("a stem drops the last vowel or softens the last consonant, except in a short name", () => {
  expect(
    ["Ikea", "Biedronka", "Allegro", "Marek", "Virtanen", "Pekka", "Nokia", "Kia", "Kastonen Nord"].map(
      stems,
    ),
  ).toEqual([
    ["Ike"],
    ["Biedronk", "Biedronc"],
    ["Allegr", "Allegrz"],
    ["Mark"],
    ["Virtase"],
    ["Pekk", "Pekc", "Peka"],
    ["Noki"],
    [],
    [],
  ]);
});

test("a place is excluded only for a brand that is a part of its name", () => {
  expect([["Zorvex", "York"], ["New York"], ["Unit"]].map(placeNamesContaining)).toEqual([
    ["New York"],
    [],
    [],
  ]);
});
