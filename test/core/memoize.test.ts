import { expect, test } from "bun:test";
import { memoize } from "../../src/core/memoize.ts";

test("a value is made once, until the limit of keys is passed", () => {
  const made = [];
  const remember = memoize((key) => made.push(key), 2);
  for (const key of "ababca") remember(key);
  expect(made.join("")).toBe("abca");
});
