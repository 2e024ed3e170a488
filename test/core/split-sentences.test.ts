import { expect, test } from "bun:test";
import { splitSentences } from "../../src/core/split-sentences.ts";

test("an abbreviation does not end a sentence", () => {
  expect(splitSentences("Ask Dr. Lee. It costs approx. 5. 安い。速い")).toEqual([
    "Ask Dr. Lee. ",
    "It costs approx. 5. ",
    "安い。",
    "速い",
  ]);
});

test("abbreviations before a name stay in their sentence, and words that end like one do not", () => {
  const first = "Try Ft. Worth Dental, incl. Anchor, z.B. Zorvex or z. B. Orvanta in 720p. ";
  expect(splitSentences(`${first}Ask Zorvex. Go.`)).toEqual([first, "Ask Zorvex. ", "Go."]);
});
