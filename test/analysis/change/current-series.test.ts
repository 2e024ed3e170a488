import { expect, test } from "bun:test";
import { groupBySeries } from "../../../src/analysis/batches.ts";
import { currentSeries } from "../../../src/analysis/change/current-series.ts";
import { batch } from "../../support/batches.ts";

const modelsOf = (...history) =>
  currentSeries(groupBySeries(history))
    .map(({ series }) => series.model)
    .join();
const old = batch(0, "a", "Q", { model: "old" });

test("a model is replaced by one that is asked later, and not beside it", () => {
  const later = batch(7, "a", "Q", { model: "new" });
  expect([modelsOf(old, later), modelsOf(old, batch(0, "a", "Q", { model: "new" }), later)]).toEqual([
    "new",
    "old,new",
  ]);
});

test.each([
  { web_search: false },
  { provider: "xai" },
  { location: { country: "DE" } },
  { prompt_text: "b" },
  { model: "unknown" },
])("a later series with %j replaces nothing", (changes) => {
  expect(modelsOf(old, batch(7, "a", "Q", { model: "new", ...changes }))).toStartWith("old,");
});
