import { expect, test } from "bun:test";
import { isObject, parseJson } from "../../src/core/json.ts";

test("only JSON is parsed, and only what has keys is an object", () => {
  expect(["{", "null", "[1]"].map(parseJson)).toEqual([undefined, null, [1]]);
  expect([{}, [], null, "a"].map(isObject)).toEqual([true, false, false, false]);
});
