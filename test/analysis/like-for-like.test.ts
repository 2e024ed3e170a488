import { expect, test } from "bun:test";
import { reportOn, weekly } from "../support/batches.ts";

test("a prompt's first result stands in before it began, and its latest where a run skipped it", () => {
  const { history } = reportOn([...weekly("a", "0/1 0/1 0/1 0/1"), ...weekly("b", ". 1/1 0/1 .")]);
  expect(history.map(({ like_for_like }) => like_for_like)).toEqual([0.5, 0.5, 0, 0]);
});
