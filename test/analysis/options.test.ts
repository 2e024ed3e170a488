import { expect, test } from "bun:test";
import { analysisOptions } from "../../src/analysis/options.ts";
import { brands } from "../support/batches.ts";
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

test("an answer whose sources are hidden counts as cited for nobody, as in its tally", () => {
  const text = "See https://quillbase.example/pricing for it.";
  const answer = { response_text: text, sources: [], mentioned: [], cited: ["Quillbase"] };
  const { countsOwnBrand } = analysisOptions(brands, "cited");
  expect([true, false].map((web_search) => countsOwnBrand({ ...answer, web_search }))).toEqual([true, false]);
});
