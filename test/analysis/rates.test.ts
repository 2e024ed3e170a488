import { expect, test } from "bun:test";
import { groupBySeries, recentBatches } from "../../src/analysis/batches.ts";
import { leaderOf, ownIndex, plainRate, rateOf } from "../../src/analysis/rates.ts";
import { batch, options, times } from "../support/batches.ts";

test("a rate is the mean over series, so more samples add no weight", () => {
  const groups = groupBySeries([batch(0, "a", "Q - - -"), batch(0, "b", "Q"), batch(0, "failed", "! !")]);
  expect(rateOf(groups, ownIndex, options)).toMatchObject({ rate: 0.625, hits: 2, answers: 5 });
  expect(plainRate(groups, ownIndex, options)).toBe(0.625);
});

test("a prompt that names a brand is left out of its rate, and no answer gives null", () => {
  const groups = groupBySeries([batch(0, "Is Quillbase good?", "QZ")]);
  expect(rateOf(groups, ownIndex, options)).toEqual({
    rate: null,
    low: null,
    high: null,
    hits: 0,
    answers: 0,
  });
  expect([plainRate(groups, ownIndex, options), plainRate(groups, 1, options)]).toEqual([null, 1]);
});

test("the leader is the competitor with the highest rate, and the first listed in a tie", () => {
  const leader = (answers) => leaderOf(groupBySeries([batch(0, "a", answers)]), options);
  expect(leader("QF QF QZ Q")).toEqual({ name: "Fernloop", rate: 0.5, hits: 2, answers: 4 });
  expect([leader("F Z").name, leader("Q -")]).toEqual(["Zorvex", null]);
});

test("the last 28 days end at the latest answer, and hold four weekly runs", () => {
  const history = [...[0, 7, 14, 21, 28].map((day) => batch(day, "a", "Q")), batch(90, "a", "!")];
  expect(recentBatches(history).batches.map(({ run }) => run.run_id)).toEqual([
    "day 7",
    "day 14",
    "day 21",
    "day 28",
    "day 90",
  ]);
});

test("rounding error does not break a tie for the top competitor", () => {
  const shares = [
    [1, 3],
    [2, 2],
    [3, 1],
  ];
  const groups = groupBySeries(
    shares.map(([fernloop, zorvex], index) =>
      batch(0, `${index}`, `${times(fernloop, "F")} ${times(zorvex, "Z")} ${times(6, "-")}`),
    ),
  );
  expect(leaderOf(groups, options).name).toBe("Zorvex");
});
