import { expect, test } from "bun:test";
import { groupBySeries } from "../../src/analysis/batches.ts";
import { byStatus, isLosing, leadingCounts, standings } from "../../src/analysis/gaps.ts";
import { analysisOptions } from "../../src/analysis/options.ts";
import { batch, brands, options, reportOn, times } from "../support/batches.ts";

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
  expect([isClear("Z Z"), isClear("Z Z Z Z")]).toEqual([false, true]);
  // A second rival doubles the p-value, but only if these answers show it.
  expect(isClear("ZF Z Z Z")).toBe(false);
  // Answers that name both say nothing about who leads.
  expect(isClear(`${times(10, "Z")} ${times(20, "QZ")}`)).toBe(true);
});

test("a lead that is clear alone is not among many prompts without one, unless others share it", () => {
  const clearOf = (lost) => {
    const window = Array.from({ length: 20 }, (_, index) =>
      batch(0, `${index}`, index < lost ? times(6, "Z") : "Q Z"),
    );
    return standingsOf(window).prompts.filter(({ clear }) => clear).length;
  };
  expect([clearOf(1), clearOf(10)]).toEqual([0, 10]);
});

test("a clear gap comes first, stays while level, and ends once you are winning", () => {
  const earlier = [batch(0, "old", times(20, "Z"))];
  const rows = (answers) => standingsOf([batch(7, "new", "Z"), batch(7, "old", answers)], earlier).prompts;
  expect(rows("QZ")).toMatchObject([{ prompt: "old", clear: true, status: "tied" }, { clear: false }]);
  expect(rows("QZ").map(isLosing)).toEqual([true, true]);
  expect(rows("QZ").map(leadingCounts)).toMatchObject([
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

test("the widest win is first, and a clear gap rests on the last 28 days", () => {
  const history = [
    batch(0, "gap", "F F"),
    batch(40, "gap", times(12, "Z")),
    batch(40, "narrow", "Q QZ"),
    batch(40, "wide", "Q Q"),
  ];
  const { winning, losing } = byStatus(reportOn(history).prompts);
  expect(winning.map(({ prompt }) => prompt)).toEqual(["wide", "narrow"]);
  expect([leadingCounts(losing[0]).answers, leadingCounts({ ...losing[0], clear: false }).answers]).toEqual([
    12, 14,
  ]);
});

const citing = (sites) =>
  analysisOptions(
    brands.map((brand, index) => (sites[index] ? brand : { ...brand, aliases: [] })),
    "cited",
  );

test("a brand without a site is in no contest of citations", () => {
  const rowWith = (sites, answers) => {
    const history = [batch(0, "a", answers)];
    return standings(groupBySeries(history), history, citing(sites)).prompts[0];
  };
  expect(rowWith([false, true, true], times(9, "z"))).toMatchObject({
    status: "empty",
    gap: 0,
    clear: false,
  });
  expect(rowWith([true, false, false], "q q")).toMatchObject({ status: "empty", gap: 0 });
  // With one rival left to count, four wins in four are enough.
  expect(rowWith([true, true, false], times(4, "z"))).toMatchObject({ status: "losing", clear: true });
});

test("a prompt that names every rival is no contest", () => {
  expect(standingsOf([batch(0, "Zorvex or Fernloop?", "Q")]).prompts[0].status).toBe("empty");
});

test("equal gaps are ordered by the last 28 days, and then by their text", () => {
  const window = ["b", "a", "c", "wide"].map((prompt) => batch(7, prompt, prompt === "wide" ? "Z Z" : "Z -"));
  const earlier = [
    batch(0, "c", "Z Z"),
    batch(0, "a", "Z - - - - -"),
    batch(0, "b", "Z - - - - -"),
    batch(0, "wide", "Q Q"),
  ];
  expect(standingsOf(window, earlier).prompts.map(({ prompt }) => prompt)).toEqual(["wide", "c", "a", "b"]);
});

test("the recent leader has the most answers, or in a tie the surer lead", () => {
  const leader = (answers) => standingsOf([batch(0, "a", answers)]).prompts[0].recent.leader;
  expect(["Z F F", "QZ QZ F F Q Q", "Q"].map(leader)).toEqual(["Fernloop", "Fernloop", null]);
  expect(leader(`${times(5, "QZ")} ${times(5, "Z")} ${times(10, "F")}`)).toBe("Zorvex");
});

test("a row has its latest tags and each engine's counts, and a clear gap is losing even while level", () => {
  const window = [batch(7, "a", "QZ", { tags: ["old"] }), batch(8, "a", "QZ -", { tags: ["new"] })];
  const { prompts } = standingsOf(window, [batch(0, "a", times(9, "Z"))]);
  expect(byStatus(prompts).losing).toMatchObject([
    { status: "tied", tags: ["new"], series: [{ hits: 2, leader_hits: 2, answers: 3 }] },
  ]);
});

test("equal gaps are ordered by the recent gap as a share", () => {
  const { prompts } = standingsOf(
    [batch(7, "a", "Z"), batch(7, "b", "Z")],
    [batch(0, "a", `Z Z ${times(9, "-")}`)],
  );
  expect(prompts.map(({ prompt }) => prompt)).toEqual(["b", "a"]);
});
