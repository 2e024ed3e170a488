import { expect, test } from "bun:test";
import { historyOf } from "../../src/analysis/history.ts";
import { batch, batches, options } from "../support/batches.ts";

const changesOf = (history) => historyOf(history, options).map(({ model_changes }) => model_changes);

test("each run with an answer is a point, with each brand's and engine's rate", () => {
  const history = [batch(0, "a", "QZ Z"), batch(0, "a", "Q", { provider: "xai" }), batch(7, "a", "!")];
  expect(historyOf(history, options)).toMatchObject([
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
    [{ provider: "openai", kind: "served", from: "m-1", to: "m-2" }],
  ]);
  const asked = (day, model) => batch(day, "a", "Q", { model });
  expect(changesOf([asked(0, "old"), asked(7, "new")])[1]).toMatchObject([
    { kind: "configured", from: "old", to: "new" },
  ]);
  expect(changesOf([asked(0, "old"), asked(7, "old"), asked(7, "new")])).toEqual([[], []]);
});

test("a much smaller run is partial, unless the next one is as small", () => {
  const partial = (...sizes) =>
    historyOf(
      sizes.flatMap((size, week) => batches(week * 7, size, "Q")),
      options,
    ).map((point) => point.partial);
  expect(partial(8, 5, 8, 6, 8, 2)).toEqual([false, true, false, false, false, true]);
  expect(partial(2, 8, 2, 2)).toEqual([false, false, false, false]);
});
