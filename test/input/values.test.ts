import { expect, test } from "bun:test";
import { isoTime, timeOfNumber } from "../../src/input/dates.ts";
import { countryCode, languageCode, pageAddress } from "../../src/input/parse-values.ts";

test.each([
  ["2026-03-04 09:30 +05:30", undefined, "2026-03-04T04:00"],
  ["2026-03-04T22:00:00-03", undefined, "2026-03-05T01:00"],
  ["4.3.26", undefined, "2026-03-04T00:00"],
  ["03/04/2026", "month first", "2026-03-04T00:00"],
  ["13/04/2026", "month first", "2026-04-13T00:00"],
  ["Wed, March 4th, 2026 at 1:05 pm", undefined, "2026-03-04T13:05"],
  ["20260304", undefined, "2026-03-04T00:00"],
])("the time %j", (text, order, time) => {
  expect(isoTime(text, order)).toStartWith(time);
});

test.each(["2026-02-30", "2026-03-04 24:00", "2026-03-04 10:60", "26-11-23", "03/04/2026"])(
  "%j is refused",
  (text) => {
    expect(isoTime(text)).toHaveProperty("problem");
  },
);

test("a spreadsheet's days, and seconds or milliseconds, are the same moment", () => {
  expect(new Set(["46085,5", "1772625600", "1772625600000"].map(timeOfNumber))).toEqual(
    new Set(["2026-03-04T12:00:00.000Z"]),
  );
});

test("countries, languages and addresses are read as people type them", () => {
  expect(["uk", "U.S.A.", "Deutschland", "the Netherlands"].map(countryCode)).toEqual([
    "GB",
    "US",
    "DE",
    "NL",
  ]);
  expect(["PT_br", "German"].map(languageCode)).toEqual(["pt-BR", "de"]);
  expect(["a.example/x", "ftp://a.example", "pricing"].map(pageAddress)).toMatchObject([
    "https://a.example/x",
    {},
    {},
  ]);
});
