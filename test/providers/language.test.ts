import { expect, test } from "bun:test";
import { languageOf } from "../../src/providers/language.ts";

test("the language is the one given, else the one that the country searches in", () => {
  expect([{ country: "IN", language: "hi" }, null, {}].map(languageOf)).toEqual(["hi", undefined, undefined]);
  expect(
    "BR IN PK PH KE NO CN TW HK"
      .split(" ")
      .map((country) => languageOf({ country }))
      .join(" "),
  ).toBe("pt en en en en no zh-CN zh-TW zh-TW");
});
