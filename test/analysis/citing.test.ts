import { expect, test } from "bun:test";
import { citingByPrompt } from "../../src/analysis/citing.ts";
import { batch } from "../support/batches.ts";

test("answers with unknown sources are left out of a prompt's citations", () => {
  const history = [batch(0, "some", "Q Z Z"), batch(0, "none", "Z")];
  expect([...citingByPrompt(history, () => 1)]).toEqual([["some", { answers: 2, cited: 0, unnamed: 0 }]]);
});

test("an answer that cites your site without your name is counted apart", () => {
  expect(citingByPrompt([batch(0, "a", "Qq Zq q Q -")], () => 0).get("a")).toEqual({
    answers: 5,
    cited: 3,
    unnamed: 2,
  });
});
