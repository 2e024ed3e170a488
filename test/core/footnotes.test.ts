import { expect, test } from "bun:test";
import { markedIn } from "../../src/core/footnotes.ts";

test.each([
  ["[7] [web:8] [1, 2] (3)", [1, 2, 7, 8]],
  ["[1-3] [5, 7–8] [^9]", [1, 2, 3, 5, 7, 8, 9]],
  ["[[4]](https://a.example/5)", [4]],
  ["Top Agency [2026] [3 plans]", []],
])("the markers in %j point at %j", (text, numbers) => {
  expect([...Array(3000).keys()].filter(markedIn(text))).toEqual(numbers);
});
