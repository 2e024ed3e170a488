import { expect, test } from "bun:test";
import { searchLanguage } from "../../src/providers/language.ts";

test("the language is the one given, else the one that the country searches in", () => {
  expect([{ country: "IN", language: "hi" }, null, {}].map(searchLanguage)).toEqual([
    "hi",
    undefined,
    undefined,
  ]);
  expect(
    "BR IN PK PH KE NO CN TW HK"
      .split(" ")
      .map((country) => searchLanguage({ country }))
      .join(" "),
  ).toBe("pt en en en en no zh-CN zh-TW zh-TW");
});

test("where the most spoken language is seldom typed, the one that buyers search in is sent", () => {
  const countries = "PY GH UG ZW NA RW SN ML NE MG MO".split(" ");
  expect(countries.map((country) => searchLanguage({ country })).join(" ")).toBe(
    "es en en en en en fr fr fr fr zh-TW",
  );
});
