import { expect, test } from "bun:test";
import {
  didYouMean,
  dollars,
  duration,
  list,
  nearest,
  number,
  oneLine,
  percent,
  place,
  plural,
  printable,
  shellWord,
  shortList,
} from "../../src/core/format.ts";

test("a percentage is never rounded to 0% or 100%", () => {
  expect([null, 0, 0.004, 0.005, 0.994, 0.996, 1].map(percent)).toEqual([
    "–",
    "0%",
    "<1%",
    "1%",
    "99%",
    ">99%",
    "100%",
  ]);
});

test("small amounts of money keep their digits", () => {
  expect([0, 0.00005, 0.0123, 0.05, 12.5].map(dollars)).toEqual([
    "$0.00",
    "under $0.0001",
    "$0.0123",
    "$0.05",
    "$12.50",
  ]);
});

test("counts, lists and durations read as English", () => {
  expect([plural(1, "run"), plural(1200, "run"), list(["a", "b", "c"], "or")]).toEqual([
    "1 run",
    "1,200 runs",
    "a, b or c",
  ]);
  expect([89e3, 90e3, 7200e3, 200e6].map(duration)).toEqual(["89 s", "2 min", "2 hours", "2 days"]);
});

test("outside text is cut to its limit, quoted for a shell and matched to a near word", () => {
  expect([oneLine("abcd", 4), oneLine("ab\n\x1bcd", 4)]).toEqual(["abcd", "ab …"]);
  expect([oneLine("What should I switch to?", 17), oneLine("Peak Construction", 14)]).toEqual([
    "What should I…",
    "Peak Construc…",
  ]);
  expect(["a/b", "a b", "it's $5"].map(shellWord)).toEqual(["a/b", '"a b"', "'it'\\''s $5'"]);
  expect(["reprot", "sugg", "xyz"].map((word) => nearest(word, ["run", "report", "suggest"]))).toEqual([
    "report",
    "suggest",
    undefined,
  ]);
});

test("numbers and money are rounded at their usual digit", () => {
  expect([number(1_234_567.5), dollars(0.0001), dollars(0.06789), dollars(0.126), dollars(100.05)]).toEqual([
    "1,234,568",
    "$0.0001",
    "$0.0679",
    "$0.13",
    "$100.05",
  ]);
  expect([percent(0.995), percent(1 - 1e-12), percent(1e-12)]).toEqual([">99%", "100%", "0%"]);
  expect([-5, 1500, 5400e3, 172_800e3, 216e6].map(duration)).toEqual([
    "0 s",
    "2 s",
    "2 hours",
    "2 days",
    "3 days",
  ]);
});

test("a place is its parts, or else its time zone", () => {
  expect([{ city: "Reno", country: "US", timezone: "UTC" }, { timezone: "UTC" }, {}].map(place)).toEqual([
    "Reno, US",
    "UTC",
    "",
  ]);
});

test("outside text cannot steer a terminal, and is not cut within an emoji", () => {
  expect([printable("a\x1b\u202eb\t\n"), oneLine(" a\x1b\x07b "), oneLine("ab😀c", 4)]).toEqual([
    "ab\t\n",
    "ab",
    "ab…",
  ]);
});

test("a guess is made only for a near word, and otherwise the choices are listed", () => {
  const choices = ["Run", "schedule", "competitor"];
  expect(
    ["RUN", "ru", "co", "com", "pet", "schdl", "skedl", "x"].map((word) => nearest(word, choices)),
  ).toEqual(["Run", "Run", undefined, "competitor", undefined, undefined, undefined, undefined]);
  expect(["shedule", "x"].map((word) => didYouMean(word, choices))).toEqual([
    ' Did you mean "schedule"?',
    " Use Run, schedule or competitor.",
  ]);
});

test.each([
  ["is \x1b[1;31mdear\x1b[0m.", "is dear."],
  ["\x9b2Ja\x1b[?25l", "a"],
  ["a [31m] b\n[2J", "a [31m] b\n[2J"],
])("a terminal's command goes whole, and what only looks like one stays: %j", (text, expected) => {
  expect(printable(text)).toBe(expected);
});

test("a list is cut only where that saves more than one item", () => {
  expect([shortList([..."abcd"]), shortList([..."abcde"])]).toEqual(["a, b, c and d", "a, b, c and 2 more"]);
});
