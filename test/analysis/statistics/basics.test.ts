import { expect, test } from "bun:test";
import { clamp, roundFloatError } from "../../../src/analysis/statistics/basics.ts";

test("a value is held within its limits", () => {
  expect([-1, 0.5, 3].map((value) => clamp(value, 0, 1))).toEqual([0, 0.5, 1]);
});

test("floating-point error rounds to a plain zero from both sides", () => {
  expect([0.1 + 0.2 - 0.3, 0.3 - 0.2 - 0.1].map(roundFloatError)).toEqual([0, 0]);
});
