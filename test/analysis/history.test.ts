import { expect, test } from "bun:test";
import { describeSetChange } from "../../src/report/sentences/history.ts";
import { batch, batches, reportOn, times, weekly } from "../support/batches.ts";

const changesOf = (history) => reportOn(history).history.map(({ model_changes }) => model_changes);

test("each run with an answer is a point, with each brand's and engine's rate", () => {
  const history = [batch(0, "a", "QZ Z"), batch(0, "a", "Q", { provider: "xai" }), batch(7, "a", "!")];
  expect(reportOn(history).history).toMatchObject([
    {
      run_id: "day 0",
      rate: 0.75,
      cost_usd: 0.03,
      brands: [{ rate: 0.75 }, { name: "Zorvex", rate: 0.5 }, { rate: 0 }],
      providers: [
        { provider: "openai", rate: 0.5 },
        { provider: "xai", rate: 1 },
      ],
    },
  ]);
});

test("a switch of the configured or the served model is marked, and an added model is not", () => {
  const served = (day, served_model) => batch(day, "a", "Q", { call: { served_model } });
  expect(changesOf([served(0, "m-1"), served(7, "m-1"), served(14, "m-2")])).toEqual([
    [],
    [],
    [{ provider: "openai", app: null, kind: "served", from: "m-1", to: "m-2" }],
  ]);
  const asked = (day, model) => batch(day, "a", "Q", { model });
  expect(changesOf([asked(0, "old"), asked(7, "new")])[1]).toMatchObject([
    { kind: "configured", from: "old", to: "new" },
  ]);
  expect(changesOf([asked(0, "old"), asked(7, "old"), asked(7, "new")])).toEqual([[], []]);
});

test("a much smaller run is partial, unless the next one is as small", () => {
  const partial = (...sizes) =>
    reportOn(sizes.flatMap((size, week) => batches(week * 7, size, "Q"))).history.map(
      (point) => point.partial,
    );
  expect(partial(8, 5, 8, 6, 8, 2)).toEqual([false, true, false, false, false, true]);
  expect(partial(2, 8, 2, 2)).toEqual([false, false, false, false]);
});

const hits = (count) => `${times(count, "Q")} ${times(10 - count, "-")}`.trim();
const line = (history, since) =>
  reportOn(history, { since }).history.map(({ like_for_like }) => like_for_like);

test.each([
  ["engine", "xai", batch(7, "a", hits(0), { provider: "xai" })],
  ["prompt", "b", batch(7, "b", hits(0))],
  ["location", "DE", batch(7, "a", hits(0), { location: { country: "DE" } })],
])("a new %s does not turn a rise into a fall, and is marked", (what, name, added) => {
  expect(
    reportOn([batch(0, "a", hits(6)), batch(7, "a", hits(8)), added], { since: 7 }).history,
  ).toMatchObject([
    { rate: 0.6, like_for_like: 0.3, set_changes: [] },
    { rate: 0.4, like_for_like: 0.4, set_changes: [{ kind: "added", what, names: [name], lasting: true }] },
  ]);
});

test("a lost engine does not make a step, whether or not it is in the window", () => {
  const history = [
    batch(0, "a", hits(2)),
    batch(0, "a", hits(10), { provider: "xai" }),
    batch(7, "a", hits(2)),
  ];
  expect([line(history, 7), line(history, 0)]).toEqual([
    [0.2, 0.2],
    [0.6, 0.6],
  ]);
  expect(reportOn(history).history[1].set_changes).toEqual([
    { kind: "removed", what: "engine", names: ["xai"], lasting: true },
  ]);
});

test("a gap is filled by the previous result, and marked as passing", () => {
  const history = [0, 7, 14, 21].flatMap((day) => [
    batch(day, "a", hits(0)),
    ...(day === 14 ? [] : [batch(day, "b", hits(day ? 8 : 4))]),
  ]);
  expect(line(history, 21)).toEqual([0.2, 0.4, 0.4, 0.4]);
  expect(reportOn(history).history.flatMap(({ set_changes }) => set_changes.map(describeSetChange))).toEqual([
    "1 prompt was not asked",
    "1 prompt was asked again",
  ]);
});

test("the line runs on across a switch of model, and leaves out a run that shares no prompt", () => {
  expect(
    line([batch(0, "old", hits(9)), batch(7, "a", hits(2)), batch(14, "a", hits(5), { model: "new" })], 14),
  ).toEqual([null, 0.2, 0.5]);
});

test("each brand's and engine's line is filled in too, and brands only on prompts that name none", () => {
  const history = [
    batch(0, "a", "Z Q"),
    batch(0, "b", "Z"),
    batch(0, "Zorvex alternatives", "Q"),
    batch(7, "a", "Q"),
    batch(7, "b", "!"),
  ];
  expect(reportOn(history).history[1]).toMatchObject({
    like_for_like: 2 / 3,
    brands: [{ rate: 1, like_for_like: 0.5 }, { rate: 0, like_for_like: 0.5 }, {}],
    providers: [{ rate: 1, like_for_like: 2 / 3 }],
    set_changes: [{ kind: "removed", names: ["b", "Zorvex alternatives"] }],
  });
});

test("an engine that was last asked over 28 days ago leaves the line", () => {
  expect(line([...weekly("a", "1/2 . . . . 1/2"), batch(0, "a", "Q", { provider: "xai" })], 0)).toEqual([
    0.5, 0.5,
  ]);
});

test("a switch names only the models that changed, also across a run without a model", () => {
  const asked = (day, ...models) => models.map((model) => batch(day, "a", "Q", { model }));
  expect(
    changesOf([...asked(0, "kept", "old"), ...asked(1, "unknown"), ...asked(2, "kept", "new")])[2],
  ).toMatchObject([{ from: "old", to: "new" }]);
});

test("a run's cost includes series that only failed", () => {
  expect(reportOn([batch(0, "a", "Q"), batch(0, "b", "! !")]).history[0].cost_usd).toBe(0.03);
});

test("an engine whose sources turn hidden is still asked, and its run is still the latest", () => {
  const hidden = { provider: "xai", call: { sources: [{ host: null, cited: true }] } };
  const report = reportOn(
    [
      batch(0, "a", "q"),
      batch(0, "a", "q", { provider: "xai" }),
      batch(7, "a", "q"),
      batch(7, "a", "q", hidden),
    ],
    { count: "cited" },
  );
  expect(report.history[1].set_changes).toEqual([]);
  expect(
    reportOn([batch(0, "a", "q"), batch(60, "a", "q", hidden)], { count: "cited" }).prompts[0].recent.answers,
  ).toBe(0);
});
