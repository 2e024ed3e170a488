import { expect, test } from "bun:test";
import { groupBySeries } from "../../src/analysis/batches.ts";
import { marketRows } from "../../src/analysis/breakdown.ts";
import { describeSplits } from "../../src/report/sentences/visibility.ts";
import { batch, options, reportOn, times } from "../support/batches.ts";
import { markdownOf } from "../support/reports.ts";

const history = [
  ...["a", "b"].map((prompt) =>
    batch(0, prompt, times(10, "Q"), { tags: ["Strong", "all"], location: { country: "DE" } }),
  ),
  batch(0, "a", `Q ${times(9, "Z")}`, { provider: "xai", tags: ["strong"] }),
  batch(0, "c", times(10, "Z"), { tags: ["weak", "all"], location: { country: "US", city: "Reno" } }),
];

test("topics and countries have a rate, a top competitor and a rate for each engine", () => {
  expect(reportOn(history)).toMatchObject({
    tags: [
      {
        tag: "Strong",
        rate: expect.closeTo(0.7),
        providers: [
          { provider: "openai", rate: 1 },
          { provider: "xai", rate: 0.1 },
        ],
      },
      { tag: "all", hits: 20, answers: 30 },
      { tag: "weak", rate: 0, leader: { name: "Zorvex", rate: 1 } },
    ],
    markets: [
      { country: "DE", rate: 1, leader: null },
      { country: "US", rate: 0 },
    ],
  });
  expect(markdownOf(reportOn(history))).toMatch(
    /## By topic.*\| weak \| 0% \| Zorvex 100% \| 10 \| 0% \| – \|.*## By country/s,
  );
});

test("a wide split is in the headline, and a narrow or uncertain one is not", () => {
  const again = history.map((one) => ({ ...one, run: batch(7, "a", "Q").run }));
  expect(describeSplits(reportOn([...history, ...again])).slice(1)).toEqual([
    "By topic, your visibility ranges from 0% for “weak” to 70% for “Strong”.",
    "By country, your visibility ranges from 0% in US to 100% in DE.",
  ]);
  const engines = (first, second) =>
    describeSplits(
      reportOn([batch(0, "a", first, { provider: "one" }), batch(0, "a", second, { provider: "two" })]),
    );
  expect(engines(times(20, "Q"), times(20, "-"))).toEqual(["You are named on one (100%), but never on two."]);
  expect(engines(times(20, "Q"), `Q ${times(19, "-")}`)).toEqual([
    "By engine, your visibility ranges from 5% on two to 100% on one.",
  ]);
  expect(engines("Q Q", "- -")).toEqual([]);
});

test("countries are highest first in any letter case, with their engines in order", () => {
  const asked = (provider, country, answer) => batch(0, "a", answer, { provider, location: { country } });
  const rows = marketRows(
    groupBySeries([
      asked("xai", "FR", "-"),
      asked("xai", "de", "Q"),
      asked("google", "DE", "-"),
      asked("xai", "US", "Q"),
    ]),
    options,
  );
  expect(
    rows.map(({ country, providers }) => `${country} ${providers.map(({ provider }) => provider)}`),
  ).toEqual(["US xai", "DE google,xai", "FR xai"]);
});

test("a prompt with one tag in two spellings counts once", () => {
  expect(reportOn([batch(0, "a", "Q Z", { tags: ["Price", "price"] })]).tags).toMatchObject([
    { tag: "Price", hits: 1, answers: 2 },
  ]);
});

test("a tag of any run counts, and a topic without a rate comes last", () => {
  const tagged = [
    batch(0, "Is Quillbase good?", "Q", { tags: ["branded"] }),
    batch(0, "a", "Z", { tags: ["old"] }),
    batch(7, "a", "Z"),
  ];
  expect(reportOn(tagged).tags.map(({ tag, rate }) => [tag, rate])).toEqual([
    ["old", 0],
    ["branded", null],
  ]);
});
