import { expect, test } from "bun:test";
import { isoDay, isoTime, orderShownBy, timeOfNumber } from "../../src/input/dates.ts";

test.each([
  ["2026-03-04 09:30 +05:30", undefined, "2026-03-04T04:00"],
  ["2026-03-04T22:00:00-03", undefined, "2026-03-05T01:00"],
  ["2026-03-04 09:00 -03:30", undefined, "2026-03-04T12:30"],
  ["2026-03-04 12:05 AM", undefined, "2026-03-04T00:05"],
  ["2026-03-04 12:05 PM", undefined, "2026-03-04T12:05"],
  ["4.3.26", "month first", "2026-04-03T00:00"],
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

test("a spreadsheet's days, and a count since 1970 in any unit, are the same moment", () => {
  expect(
    new Set(
      ["46085,5", "1772625600", "1772625600000", "1772625600000000", "1772625600000000000"].map(timeOfNumber),
    ),
  ).toEqual(new Set(["2026-03-04T12:00:00.000Z"]));
});

test.each([
  [" 4TH  March  2026 ", "2026-03-04"],
  ["4-Mar-26", "2026-03-04"],
  ["13-03-2026", "2026-03-13"],
  ["3/3/2026", "2026-03-03"],
  ["2026年3月4日", "2026-03-04"],
  ["2026-03-04T23:00-05:00", "2026-03-04"],
])("the day %j is %s", (text, day) => {
  expect(isoDay(text)).toBe(day);
});

test("a date with anything more, or beyond the calendar, is refused with the remedy", () => {
  const texts = [
    "1969-12-31",
    "9999-01-01",
    "2026-03-04 10:00:61",
    "2026-03-04 10:00 or so",
    "on 2026-03-04",
    "2026-03-04x",
    "on 4 March 2026",
    "4 March 2026x",
    "4 Marsh 20265",
    "4 Foo 2026",
  ];
  expect(
    texts.filter(
      (text) =>
        isoTime(text).problem !==
        `"${text}" is not a date. Write it like 2026-03-04 or 2026-03-04T09:30:00Z.`,
    ),
  ).toEqual([]);
  expect(isoDay("03/04/2026").problem).toStartWith('"03/04/2026" could be day/month or month/day.');
});

test("only a number above 12 shows the order of day and month", () => {
  expect([" 13/1/26 10:00 ", "31/1/26", "1/13/26", "12/12/26", "2026/1/13"].map(orderShownBy)).toEqual([
    "day first",
    "day first",
    "month first",
    undefined,
    undefined,
  ]);
});

test("a number is a time only if it gives a likely one", () => {
  const inDays = (days) => `${Date.now() + days * 86_400_000}`;
  expect(["12", "0x46085", inDays(4000)].map(timeOfNumber)).toEqual([undefined, undefined, undefined]);
  expect(timeOfNumber(inDays(3000))).toBeString();
});
