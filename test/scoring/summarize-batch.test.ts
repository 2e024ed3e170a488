import { expect, test } from "bun:test";
import { addUp } from "../../src/core/brand-counts.ts";
import { tallyOf } from "../../src/scoring/summarize-batch.ts";

test("a tally counts each brand by mode, alone and together with yours", () => {
  const scored = (mentioned, cited, more = {}) => ({
    call: { cost_usd: 0.25, error_code: null, served_model: "m", sources: [], ...more },
    score: { mentioned, cited, urls: [] },
  });
  const tally = tallyOf(
    [
      scored(["Z", "Q"], ["Z"]),
      scored(["Z"], ["Q"]),
      scored([], ["Z", "Q"], { cost_usd: null }),
      scored(["Z"], [], { error_code: "empty" }),
    ],
    ["Q", "Z"],
  );
  expect(tally).toMatchObject({
    answers: 3,
    failures: { empty: 1 },
    cost: 0.75,
    unpriced: 1,
    servedModels: ["m"],
  });
  const counts = (measure) => [0, 1].map((brand) => addUp([{ tally }], measure, brand));
  expect(["mentioned", "cited", "either", "position"].map(counts)).toEqual([
    [1, 2],
    [2, 2],
    [3, 3],
    [2, 2],
  ]);
  expect(["mentioned", "cited", "either"].map((mode) => counts(`${mode} with own`)[1])).toEqual([1, 1, 3]);
});
