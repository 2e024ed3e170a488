import { expect, test } from "bun:test";
import { agreementRows, likeness } from "../../src/analysis/app-versus-api.ts";
import { groupBySeries } from "../../src/analysis/batches.ts";
import { seededRandom } from "../../src/core/random.ts";
import { agreementText } from "../../src/report/sentences/app-versus-api.ts";
import { engineName } from "../../src/report/sentences/engines.ts";
import { batch, batches, daysOf, options, reportOn } from "../support/batches.ts";

const app = { provider: "dataforseo", model: "chatgpt" };
const featuresOf = (answers) => ({
  answers: answers.length,
  counts: new Map([...Map.groupBy(answers.flat(), (site) => site)].map(([site, its]) => [site, its.length])),
});

test("likeness is what comparing every pair of answers gives", () => {
  const random = seededRandom(1);
  const answers = () =>
    Array.from({ length: 2 + Math.floor(random() * 4) }, () =>
      ["a", ..."bcde"].filter((site) => site === "a" || random() < 0.5),
    );
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const byPairs = (first, second) =>
    mean(
      first.flatMap((one) =>
        second
          .filter((other) => other !== one)
          .map((other) => one.filter((site) => other.includes(site)).length),
      ),
    ) / mean([first, second].map((side) => mean(side.map((one) => one.length))));
  for (let trial = 0; trial < 50; trial++) {
    const [first, second] = [answers(), answers()];
    const found = likeness([{ app: featuresOf(first), api: featuresOf(second) }]);
    expect(found.between).toBeCloseTo(byPairs(first, second), 9);
    expect(found.app_with_itself).toBeCloseTo(byPairs(first, first), 9);
    expect(found.api_with_itself).toBeCloseTo(byPairs(second, second), 9);
  }
});

test("two sides with the same habits are seldom said to differ", () => {
  const random = seededRandom(2);
  const trial = () =>
    likeness(
      Array.from({ length: 10 }, () => {
        const chance = random();
        const side = () => featuresOf([0, 1, 2].map(() => [random() < chance ? "present" : "absent"]));
        return { app: side(), api: side() };
      }),
    );
  expect(
    Array.from({ length: 300 }, trial).filter(({ verdict }) => verdict === "differ").length,
  ).toBeLessThan(15);
});

test.each([
  [12, "Q Q Q", "Z Z Z", "They differ on whether you are named", ["0%", "100%", "100%"]],
  [12, "Q Q Q", "Q Q Q", "They give similar answers", ["100%", "100%", "100%"]],
  [7, "Q Q Q", "Q Q Q", "Too few answers to say whether they differ", ["100%", "100%", "100%"]],
  [12, "Q", "Z", "They differ on whether you are named", ["0%", "–", "–"]],
  [3, "Q", "Z", "Too few answers to say whether they differ", ["0%", "–", "–"]],
])("%d prompts, with %s in the app and %s in the API", (prompts, inApp, inApi, headline, cells) => {
  const report = reportOn([...batches(0, prompts, inApp, app), ...batches(0, prompts, inApi)]);
  const text = agreementText(report.agreement[0], report);
  expect([text.title, text.headline, text.rows[0].slice(1)]).toEqual([
    "ChatGPT app against ChatGPT API",
    headline,
    cells,
  ]);
});

test("only the same assistant, prompts, country and runs are compared", () => {
  const { agreement } = reportOn([
    batch(0, "both", "Z Z"),
    batch(1, "both", "Q Q"),
    batch(1, "both", "Q Z", app),
    batch(1, "app only", "Z Z", app),
    batch(1, "elsewhere", "Z Z", { ...app, location: { country: "DE" } }),
    batch(1, "elsewhere", "Z Z", { location: { country: "FR" } }),
    batch(1, "both", "Z Z", { ...app, model: "gemini" }),
    batch(1, "both", "Z Z", { provider: "anthropic" }),
  ]);
  expect(agreement).toMatchObject([
    { prompts: 1, app: { app: "chatgpt", rate: 0.5 }, api: { provider: "openai", rate: 1 }, sites: null },
  ]);
});

test("a vendor's apps are engines of their own, and not a switch of model", () => {
  const gemini = { ...app, model: "gemini" };
  const report = reportOn([
    batch(0, "a", "Q", app),
    batch(1, "a", "Z", gemini),
    batch(2, "a", "Q", app),
    batch(2, "a", "Z", gemini),
    batch(2, "a", "Z", { ...app, provider: "brightdata" }),
  ]);
  expect(report.history.flatMap((point) => point.model_changes)).toEqual([]);
  expect(report.history[2].providers.map(({ app, rate }) => [app, rate])).toEqual([
    ["chatgpt", 1],
    ["gemini", 0],
    ["chatgpt", 0],
  ]);
  expect(report.providers.map((engine) => engineName(engine, report.providers))).toEqual([
    "ChatGPT app (Bright Data)",
    "ChatGPT app (DataForSEO)",
    "Gemini app",
  ]);
});

const verdictOf = (count, app, api) =>
  likeness(Array(count).fill({ app: featuresOf(app), api: featuresOf(api) })).verdict;
const named = (count) => Array(count).fill(["present"]);

test("sides are alike only with thirty answers on the smaller side", () => {
  expect([
    verdictOf(10, named(3), named(3)),
    verdictOf(9, named(3), named(9)),
    verdictOf(9, named(9), named(3)),
  ]).toEqual(["alike", "unclear", "unclear"]);
});

test("a side that disagrees with itself lowers what the two are held to", () => {
  expect(verdictOf(20, named(2), [["present"], ["absent"]])).toBe("alike");
});

test("one side without sources gives no figure, and one without repeats no verdict", () => {
  const [once, twice, none] = [named(1), named(2), [[]]].map(featuresOf);
  expect([likeness([{ app: none, api: twice }]), likeness([{ app: twice, api: none }])]).toEqual([
    null,
    null,
  ]);
  for (const sides of [
    { app: once, api: twice },
    { app: twice, api: once },
  ])
    expect(likeness([sides])).toEqual({
      between: 1,
      app_with_itself: null,
      api_with_itself: null,
      verdict: "unclear",
    });
});

test("cited sites are compared over the last four runs whose sources are known", () => {
  const history = [0, 1, 2, 3, 4, 5].flatMap((day) => [batch(day, "a", "Q Q", app), batch(day, "a", "Q Q")]);
  const lookups = {
    evidenceOf: (one) => ({
      sites: [
        ["shared", 2],
        [[0, 5].includes(daysOf([one])[0]) ? "old" : one.series.provider, 2],
      ],
    }),
    unknownIn: (one) => Number(daysOf([one])[0] === 5),
  };
  expect(agreementRows(groupBySeries(history), lookups, options)).toMatchObject([
    { api: { model: "m" }, sites: { between: 0.5, app_with_itself: 1, api_with_itself: 1 } },
  ]);
});

test("the pair with most prompts is first, and a prompt asked in different runs is in none", () => {
  const germany = { location: { country: "DE" } };
  const { agreement } = reportOn([
    batch(0, "prompt 0", "Q", { ...app, model: "gemini" }),
    batch(0, "prompt 0", "Q", { provider: "google" }),
    batch(1, "prompt 1", "Q", { provider: "google" }),
    batch(2, "prompt 1", "Q", { ...app, model: "gemini" }),
    ...batches(2, 2, "Q", { ...app, ...germany }),
    ...batches(2, 2, "Q", germany),
  ]);
  expect(agreement.map((row) => [row.app.app, row.prompts])).toEqual([
    ["chatgpt", 2],
    ["gemini", 1],
  ]);
});

test("an app is compared with an API that was asked from its country, or from none", () => {
  const rowsFor = (location) =>
    reportOn([
      ...batches(0, 6, "Q Z", { ...app, location: { country: "DE" } }),
      ...batches(0, 6, "Q Z", { location }),
    ]).agreement.length;
  expect([{ country: "DE", city: "Bonn" }, null, { country: "US" }].map(rowsFor)).toEqual([1, 1, 0]);
});

test("each app is compared with its own maker's API only", () => {
  const asked = [
    { provider: "openai" },
    { provider: "google" },
    ...["chatgpt", "gemini", "ai-mode"].map((model) => ({ provider: "brightdata", model })),
  ];
  const report = reportOn(asked.map((engine) => batch(0, "a", "Q Z", engine)));
  expect(report.agreement.map((pair) => agreementText(pair, report).title)).toEqual([
    "ChatGPT app against ChatGPT API",
    "Gemini app against Gemini API",
  ]);
});
