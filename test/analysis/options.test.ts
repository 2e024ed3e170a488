import { expect, test } from "bun:test";
import { analysisOptions } from "../../src/analysis/options.ts";
import { brandsWithoutSite } from "../support/reports.ts";

test("a brand without a site can be counted unless only citations count", () => {
  expect(
    ["mentioned", "either", "cited"].map((count) =>
      [0, 1].map(analysisOptions(brandsWithoutSite(1), count).canCount),
    ),
  ).toEqual([
    [true, true],
    [true, true],
    [true, false],
  ]);
});
