import { expect, test } from "bun:test";
import { knownCost } from "../../src/analysis/coverage.ts";
import { batch, reportOn } from "../support/batches.ts";

test("coverage counts failures by code, and a missing overview apart", () => {
  const failing = (answers, error_code) => batch(7, "b", answers, { call: { error_code } });
  const history = [
    batch(0, "a", "Q !", { call: { searched: false } }),
    batch(0, "a", "Q", { web_search: false, call: { searched: false, cost_usd: null } }),
    failing("- -", "quota"),
    failing("- - -", "no_overview"),
  ];
  expect(reportOn(history).coverage).toMatchObject({
    runs: 2,
    prompts: 2,
    answers: 2,
    failed: 3,
    unsearched: 1,
    no_overview: 3,
    unpriced: 1,
    failures: [
      { code: "quota", calls: 2 },
      { code: "refused", calls: 1 },
    ],
  });
});

test("a cost that is unknown is null, not free", () => {
  const costing = (cost_usd) => batch(0, "a", "Q", { call: { cost_usd } });
  expect([[null], [0], [null, 0.1, 0.2]].map((costs) => knownCost(costs.map(costing)))).toEqual([
    null,
    0,
    0.3,
  ]);
});

test("an engine's row is for one provider, model and search setting", () => {
  const history = [
    batch(0, "a", "Z", { provider: "xai" }),
    batch(0, "a", "Q"),
    batch(0, "a", "-", { web_search: false }),
    batch(0, "a", "Q -", { model: "n" }),
  ];
  expect(reportOn(history).providers).toMatchObject([
    { provider: "openai", model: "m", web_search: true, rate: 1, leader: null },
    { provider: "openai", web_search: false, rate: 0 },
    { provider: "openai", model: "n", rate: 0.5, cost_usd: 0.02 },
    { provider: "xai", leader: { name: "Zorvex" } },
  ]);
});
