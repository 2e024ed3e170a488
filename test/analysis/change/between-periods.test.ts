import { expect, test } from "bun:test";
import { lastTwoPeriods } from "../../../src/analysis/batches.ts";
import { earlyTrend, pairsAround } from "../../../src/analysis/change/between-periods.ts";
import { changeStatements } from "../../../src/report/sentences/change.ts";
import { batch, batches, daysOf, dayTime, options, reportOn, times } from "../../support/batches.ts";

const weeks = [0, 7, 14, 21, 28, 35, 42, 49];

test("a lasting rise on two prompts of six is a trend", () => {
  const history = Array.from({ length: 56 }, (_, day) => [
    ...batches(day, 2, day >= 28 && day % 3 > 0 ? "Q" : "-"),
    ...["c", "d", "e", "f"].map((prompt) => batch(day, prompt, prompt === "c" ? "Q" : "-")),
  ]);
  expect(reportOn(history.flat())).toMatchObject({
    trend: { verdict: "up", runs_before: 28, runs_after: 28, prompts: 6 },
    early_trend: null,
  });
});

test("a difference within the swing of whole runs is no trend, however many answers there are", () => {
  const hits = [2, 8, 3, 7, 9, 3, 8, 4];
  const history = weeks.flatMap((day, week) =>
    batches(day, 50, `${times(hits[week], "Q")} ${times(10 - hits[week], "-")}`),
  );
  expect(reportOn(history).trend).toMatchObject({ delta: 0.1, verdict: "noise" });
});

test("an engine that is added, or missing from some runs, makes no trend", () => {
  const history = weeks.flatMap((day) => [
    ...batches(day, 10, "- -"),
    ...(day >= 21 ? batches(day, 10, "Q Q", { provider: "xai" }) : []),
    ...(day >= 28 ? batches(day, 10, "Q Q", { provider: "google" }) : []),
  ]);
  expect(reportOn(history)).toMatchObject({ trend: { delta: 0, verdict: "noise" }, movers: [] });
});

test("a short history of six runs or more compares its halves", () => {
  const days = (count) =>
    Array.from({ length: count }, (_, day) => batches(day, 4, day >= 3 ? "Q" : "-")).flat();
  expect(reportOn(days(6))).toMatchObject({
    trend: null,
    early_trend: { verdict: "up", delta: 1, since: "2026-01-04T00:00:00.000Z" },
  });
  expect(reportOn(days(5)).early_trend).toBeNull();
});

test("after a long pause, the runs before it are the earlier period", () => {
  const history = [
    ...[0, 7, 14].flatMap((day) => batches(day, 5, "Q Q")),
    ...[90, 97].flatMap((day) => batches(day, 5, "- -")),
  ];
  expect(reportOn(history)).toMatchObject({
    trend: { verdict: "down", before: 1, after: 0 },
    movers: { length: 5 },
  });
});

test("prompts that clearly moved are the headline when nothing else is clear", () => {
  const history = Array.from({ length: 14 }, (_, day) => batches(day, 6, day < 12 ? "Q Q" : "- -")).flat();
  expect(changeStatements(reportOn(history)).map(({ headline }) => headline)).toEqual([
    "Down on 6 prompts",
    "No clear change",
    "No clear change",
  ]);
});

const onDays = (...days) => days.map((day) => batch(day, "p", "Q Z"));

test("a moment belongs to the later side, and each side is 28 days", () => {
  const [{ runs }] = pairsAround(onDays(1, 2, 29, 30, 57, 58), dayTime(30), options);
  expect([runs.before, runs.after].map((side) => daysOf(side.map(({ batch }) => batch)))).toEqual([
    [2, 29],
    [30, 57],
  ]);
  const { earlier, later } = lastTwoPeriods(onDays(0, 7, 28, 35, 56));
  expect([daysOf(earlier), daysOf(later)]).toEqual([
    [7, 28],
    [35, 56],
  ]);
});

test("an early trend takes six runs, all within 28 days", () => {
  expect(earlyTrend(onDays(0, 1, 2, 3, 4), options)).toBeNull();
  expect(earlyTrend(onDays(0, 31, 32, 33, 34, 35), options)).toBeNull();
  expect(earlyTrend(onDays(0, 1, 2, 3, 4, 5), options).since).toStartWith("2026-01-04");
});

test("failed runs neither end a pause nor count towards an early trend", () => {
  const failed = (day) => batch(day, "p", "!");
  expect(daysOf(lastTwoPeriods([...onDays(0, 7), failed(60), ...onDays(100)]).earlier)).toEqual([0, 7]);
  expect(earlyTrend([...onDays(0, 1, 2, 3, 4), failed(5)], options)).toBeNull();
});

test("without a long pause, the earlier period is the 28 days just before", () => {
  expect(daysOf(lastTwoPeriods(onDays(0, 10, 60)).earlier)).toEqual([10]);
});
