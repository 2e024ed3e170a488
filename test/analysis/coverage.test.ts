import { expect, test } from "bun:test";
import { coverageOf, knownCost, locationsOf } from "../../src/analysis/coverage.ts";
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

test("an engine ignored a location only if it was asked here, for a prompt that has one", () => {
  const prompts = [{ text: "p", location: { country: "DE" } }];
  const asked = batch(0, "p", "Q");
  expect(locationsOf([asked], prompts)).toEqual({ places: ["DE"], ignored_by: ["openai"] });
  expect(locationsOf([{ ...asked, run: { imported: true } }], prompts).ignored_by).toEqual([]);
  expect(locationsOf([asked], [...prompts, { text: "p", location: null }]).ignored_by).toEqual([]);
});

test("places are those that were asked from, and an engine that took its location ignored none", () => {
  const history = [
    batch(0, "p", "Q", { location: { country: "FR" } }),
    batch(0, "other", "Q", { provider: "xai" }),
  ];
  expect(
    locationsOf(history, [
      { text: "p", location: { country: "DE" } },
      { text: "other", location: { language: "de" } },
    ]),
  ).toEqual({ places: ["FR"], ignored_by: [] });
});

test("a free call beside one of unknown cost is unknown, and unknown sources are added up", () => {
  const history = [0, null].map((cost_usd) => batch(0, "a", "Q Q", { call: { cost_usd } }));
  expect([knownCost(history), coverageOf(history, () => 1).unknown_sources]).toEqual([null, 2]);
});

test("an engine ignores a location only on a prompt that always has one", () => {
  const located = { text: "a", location: { country: "DE" } };
  const ignoredBy = (...others) =>
    locationsOf([batch(0, "a", "Q")], [located, ...others.map((text) => ({ text, location: null }))])
      .ignored_by;
  expect([ignoredBy("b"), ignoredBy("a")]).toEqual([["openai"], []]);
});
