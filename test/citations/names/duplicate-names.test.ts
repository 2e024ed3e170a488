import { expect, test } from "bun:test";
import { findDuplicateNames } from "../../../src/citations/names/duplicate-names.ts";

const brandsWith = (...entries) => entries.map(([name, ...aliases]) => ({ name, aliases, exclude: [] }));

test("two brands clash on one site, and not on two paths or ports of it", () => {
  const brands = brandsWith(
    ["A", "a.example/x"],
    ["B", "a.example/y", "http://a.example:81/x"],
    ["C", "https://www.a.example/x/"],
  );
  expect(findDuplicateNames(brands)).toEqual([
    { brand: 2, message: '"A" and "C" both claim "https://www.a.example/x/". Remove it from one of them.' },
  ]);
});

test("a brand that is listed twice in any spelling is reported once", () => {
  expect(findDuplicateNames(brandsWith(["Café Uno", "uno.example"], ["CAFE UNO", "uno.example"]))).toEqual([
    { brand: 1, message: '"CAFE UNO" is listed twice. Keep one entry, with all its aliases.' },
  ]);
});
