import { expect, test } from "bun:test";
import { answerId, batchOfAnswer } from "../../src/core/answer-id.ts";

test("an id leads back to its batch, and nothing else does", () => {
  expect([answerId({ id: 120 }, 13), "a1", "xa1-0", "a1-0x"].map(batchOfAnswer)).toEqual([
    120,
    Number.NaN,
    Number.NaN,
    Number.NaN,
  ]);
});
