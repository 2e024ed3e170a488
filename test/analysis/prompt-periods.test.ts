import { expect, test } from "bun:test";
import { onSameSeries } from "../../src/analysis/prompt-periods.ts";

test("a series whose calls all failed on one side is left out of the other", () => {
  const [steady, failing] = [{ provider: "a" }, { provider: "b" }];
  const batch = (series, answers) => ({ series, tally: { answers } });
  const { before } = onSameSeries(
    [batch(steady, 3), batch(failing, 3)],
    [batch(steady, 3), batch(failing, 0)],
  );
  expect(before).toEqual([batch(steady, 3)]);
});
