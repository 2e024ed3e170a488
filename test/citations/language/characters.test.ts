import { expect, test } from "bun:test";
import { fold, isLowerCase, isUpperCase, Kind, kindAt } from "../../../src/citations/language/characters.ts";

test.each([
  ["Café Ünö", "cafeuno"],
  ["Ｑｕｉｌｌ™", "quill"],
  ["Straße & Søn", "strasseandson"],
  ["C++ 2", "c++2"],
  ["Café", "cafe"],
  ["Йод", "и\u0306од"],
  ["Йод", "и\u0306од"],
  ["Ă", "a"],
  ["ｶﾞ", "カ\u3099"],
])("%s folds to %s", (text, folded) => {
  expect(fold(text)).toBe(folded);
});

test("each script has its own kind, and outside the text is a gap", () => {
  const text = " aA1\u0301\u3099&한कع漢ひカก";
  expect([...text].map((_, index) => kindAt(text, index))).toEqual(
    Object.keys(Kind).map((_, index) => index + 1),
  );
  expect([kindAt("a", -1), kindAt("a", 1)]).toEqual([Kind.gap, Kind.gap]);
});

test("text without letters is in neither case", () => {
  expect(["ab", "AB", "Ab", "12"].map((text) => [isLowerCase(text), isUpperCase(text)])).toEqual([
    [true, false],
    [false, true],
    [false, false],
    [false, false],
  ]);
});
