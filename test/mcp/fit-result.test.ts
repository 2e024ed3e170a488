import { expect, test } from "bun:test";
import { cleaned, estimatedTokens, fits, pageOf, withLists } from "../../src/mcp/fit-result.ts";

const row = { text: "x".repeat(690) };

test("a token is taken for three plain characters, and less than one of another script", () => {
  expect(["x".repeat(298), "語".repeat(100)].map(estimatedTokens)).toEqual([100, 121]);
  expect([13_498, 13_499].map((length) => fits("x".repeat(length)))).toEqual([true, false]);
});

test("every text is one short line without hidden characters", () => {
  expect(cleaned({ a: ["b\u200b\u{e0041}\x1b\nc", "x".repeat(999)], d: 1 })).toEqual({
    a: ["b c", `${"x".repeat(699)}…`],
    d: 1,
  });
});

test("a page has the rows that fit, at least one, and a cursor while more are left", () => {
  expect(pageOf({ note: "a\nb" }, Array(30).fill(row), { start: 5, total: 99 })).toMatchObject({
    note: "a b",
    total: 99,
    next_cursor: "24",
    rows: { length: 19 },
  });
  expect(pageOf({}, [Array(99).fill(row)], { start: 1, total: 2 })).toMatchObject({
    next_cursor: null,
    rows: { length: 1 },
  });
  expect(pageOf({}, [{ a: "\x1b" }, {}], { start: 0, total: 2 }).rows).toEqual([{ a: "" }, {}]);
});

test("the largest list gives way first, and what is left out is counted", () => {
  const result = withLists(
    { small: [1, 2], many: Array(31).fill(0), large: Array(25).fill(row) },
    (lists) => lists,
  );
  expect([result.small, result.left_out]).toEqual([[1, 2], { many: 1, large: 6 }]);
});
