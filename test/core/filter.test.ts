import { expect, test } from "bun:test";
import { matchesFilter } from "../../src/core/filter.ts";

test("any wanted value matches, in any letter case", () => {
  expect([["x", "B"], ["x"], [], undefined].map((wanted) => matchesFilter(["a", "b"], wanted))).toEqual([
    true,
    false,
    true,
    true,
  ]);
});
