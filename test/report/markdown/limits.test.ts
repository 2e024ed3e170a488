import { expect, test } from "bun:test";
import { more } from "../../../src/report/markdown/limits.ts";
import { smallReport } from "../../support/reports.ts";

test("prompts are said to be left out only if some are", () => {
  expect([0, 1].map((count) => more(count, smallReport()))).toEqual([
    false,
    expect.stringContaining("1 more prompt is left out"),
  ]);
});
