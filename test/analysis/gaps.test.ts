import { expect, test } from "bun:test";
import { byStatus, isLosing, leadOf, standings } from "../../src/analysis/gaps.ts";
import { groupBySeries } from "../../src/analysis/rates.ts";
import { batch, options, times } from "../support/batches.ts";

const standingsOf = (window, earlier = []) =>
  standings(groupBySeries(window), [...earlier, ...window], options);

test("each prompt is losing, winning, tied or empty, the widest gap first", () => {
  const answers = { won: "Q QZ", tied: "Z Q", narrow: "QZ Z", wide: "Z Z", empty: "- -", easy: "Q Q" };
  const { prompts } = standingsOf(Object.entries(answers).map(([prompt, text]) => batch(0, prompt, text)));
  expect(prompts.map(({ prompt, status, gap }) => [prompt, status, gap])).toEqual([
    ["wide", "losing", 1],
    ["narrow", "losing", 0.5],
    ["empty", "empty", 0],
    ["tied", "tied", 0],
    ["won", "winning", -0.5],
    ["easy", "winning", -1],
  ]);
  expect(byStatus(prompts).winning.map(({ prompt }) => prompt)).toEqual(["easy", "won"]);
});

test("a gap is clear only beyond chance, allowing for the number of rivals", () => {
  const isClear = (answers) => standingsOf([batch(0, "a", answers)]).prompts[0].clear;
  // Four wins in four have a chance of 3.1%, and the limit with two rivals is 2.5%.
  expect([isClear(times(4, "Z")), isClear(times(5, "Z"))]).toEqual([false, true]);
  // Answers that name both say nothing about who leads.
  expect(isClear(`${times(5, "Z")} ${times(40, "QZ")}`)).toBe(true);
});

test("a clear gap comes first, stays while level, and ends once you are winning", () => {
  const earlier = [batch(0, "old", times(20, "Z"))];
  const rows = (answers) => standingsOf([batch(7, "new", "Z"), batch(7, "old", answers)], earlier).prompts;
  expect(rows("QZ")).toMatchObject([{ prompt: "old", clear: true, status: "tied" }, { clear: false }]);
  expect(rows("QZ").map(isLosing)).toEqual([true, true]);
  expect(rows("QZ").map(leadOf)).toMatchObject([
    { leader: "Zorvex", leader_hits: 21, hits: 1, answers: 21 },
    { leader: "Zorvex", leader_hits: 1, hits: 0, answers: 1 },
  ]);
  expect(rows("Q")[1]).toMatchObject({ prompt: "old", clear: false, status: "winning" });
});

test("a prompt that names you is set apart, and a rival that it names cannot lead it", () => {
  const result = standingsOf([
    batch(0, "Is Quillbase good?", times(9, "Z")),
    batch(0, "Zorvex alternatives", times(9, "Z")),
  ]);
  expect(result).toMatchObject({
    echoes: [{ prompt: "Is Quillbase good?", clear: false }],
    prompts: [{ prompt: "Zorvex alternatives", clear: false, leader: null, echoes: ["Zorvex"] }],
    gaps: [{ prompt: "Zorvex alternatives" }],
  });
});
