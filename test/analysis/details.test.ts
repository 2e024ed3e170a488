import { expect, test } from "bun:test";
import { likeness } from "../../src/analysis/agreement.ts";
import { earlyTrend, lastTwoPeriods, pairsAround } from "../../src/analysis/change/between-periods.ts";
import { sourceChanges } from "../../src/analysis/change/mover-sources.ts";
import { citingByPrompt } from "../../src/analysis/citing.ts";
import { locationsOf } from "../../src/analysis/coverage.ts";
import { byStatus, leadOf } from "../../src/analysis/gaps.ts";
import { setChanges } from "../../src/analysis/set-changes.ts";
import { sumEvidence } from "../../src/analysis/sources/evidence-totals.ts";
import { batch, dayTime, options, reportOn, times } from "../support/batches.ts";

const onDays = (...days) => days.map((day) => batch(day, "p", "Q Z"));
const daysOf = (batches) => batches.map(({ run }) => Number(run.run_id.slice(4)));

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

test.each([
  [0, 8, ["p"]],
  [4, 12, ["p"]],
  [5, 14, []],
  [0, 4, []],
  [8, 0, []],
])("a page cited %d and then %d times in 20 has come: %j", (before, after, gained) => {
  const runs = { before: [{ batch: { cited: before } }], after: [{ batch: { cited: after } }] };
  const lookups = {
    evidenceOf: ({ cited }) => ({ pages: [["p", cited]], sites: [] }),
    knownAnswers: () => 20,
    isOwn: () => false,
  };
  expect(sourceChanges([{ runs }], lookups).sources_gained).toEqual(gained);
});

test("answers with unknown sources are left out of a prompt's citations", () => {
  const history = [batch(0, "some", "Q Z Z"), batch(0, "none", "Z")];
  expect([...citingByPrompt(history, () => 1)]).toEqual([["some", { answers: 2, cited: 0, unnamed: 0 }]]);
});

test("an engine ignored a location only if it was asked here, for a prompt that has one", () => {
  const prompts = [{ text: "p", location: { country: "DE" } }];
  const asked = batch(0, "p", "Q");
  expect(locationsOf([asked], prompts)).toEqual({ places: ["DE"], ignored_by: ["openai"] });
  expect(locationsOf([{ ...asked, run: { imported: true } }], prompts).ignored_by).toEqual([]);
  expect(locationsOf([asked], [...prompts, { text: "p", location: null }]).ignored_by).toEqual([]);
});

test("a prompt's going or coming lasts unless it is a gap", () => {
  const runs = ["ab", "c", "ac"].map((names) =>
    [...names].map((prompt_text) => ({ prompt_text, provider: "openai" })),
  );
  expect(
    setChanges(runs).map((changes) =>
      changes.map(({ kind, names, lasting }) => `${kind} ${names} ${lasting}`),
    ),
  ).toEqual([[], ["added c true", "removed a false", "removed b true"], ["added a false"]]);
});

test("the widest win is first, and a clear gap rests on the last 28 days", () => {
  const history = [
    batch(0, "gap", "F F"),
    batch(40, "gap", times(12, "Z")),
    batch(40, "narrow", "Q QZ"),
    batch(40, "wide", "Q Q"),
  ];
  const { winning, losing } = byStatus(reportOn(history).prompts);
  expect(winning.map(({ prompt }) => prompt)).toEqual(["wide", "narrow"]);
  expect([leadOf(losing[0]).answers, leadOf({ ...losing[0], clear: false }).answers]).toEqual([12, 14]);
});

test("sides that agree on a few answers are not yet alike", () => {
  const side = { answers: 3, counts: new Map([["present", 3]]) };
  const verdictOn = (prompts) => likeness(Array(prompts).fill({ app: side, api: side })).verdict;
  expect([verdictOn(7), verdictOn(12)]).toEqual(["unclear", "alike"]);
});

test("a site's totals add up over batches, with the last run that cited it", () => {
  const history = [batch(0, "a", "Z"), batch(9, "a", "Z"), batch(3, "b", "Z")];
  const { sites, pages } = sumEvidence(history, () => ({
    pages: [["s.example/p", 2, 1, 1]],
    sites: [["s.example", 2, 1]],
    queries: [],
  }));
  expect(sites).toMatchObject([{ answers: 6, withoutOwn: 3, lastCited: history[1].run.started_at }]);
  expect(pages).toMatchObject([{ answers: 6, retrieved: 3, gap_answers: 3, prompts: 2 }]);
});
