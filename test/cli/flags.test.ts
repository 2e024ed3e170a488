import { expect, test } from "bun:test";
import { commaList, countryList, dollarAmount, webAddress, wholeNumber } from "../../src/cli/flags.ts";
import { UsageError } from "../../src/core/errors.ts";

test("flags are read up to their limits", () => {
  expect([
    wholeNumber("n", "1", 5),
    wholeNumber("n", "5", 5),
    dollarAmount("b", "$.5"),
    commaList("t", "a, b,"),
  ]).toEqual([1, 5, 0.5, ["a", "b"]]);
  for (const value of ["0", "6", "1.5"]) expect(() => wholeNumber("n", value, 5)).toThrow("from 1 to 5");
});

test("an amount of dollars is a plain number, and zero is one", () => {
  expect(["0", "2.", "$2.50", undefined].map((value) => dollarAmount("b", value))).toEqual([
    0,
    2,
    2.5,
    undefined,
  ]);
  for (const value of ["2,50", "2$", "€2", "1e3"])
    expect(() => dollarAmount("b", value)).toThrow("amount of dollars");
});

test("lists, countries and addresses are tidied or refused", () => {
  expect([countryList("germany, us"), countryList(undefined), webAddress(" example.com/a ")]).toEqual([
    ["DE", "US"],
    undefined,
    "https://example.com/a",
  ]);
  expect(() => commaList("tag", " , ")).toThrow("--tag needs a value");
  expect(() => countryList("Atlantis")).toThrow("--country: ");
  expect(() => webAddress("ftp://example.com")).toThrow(UsageError);
});
