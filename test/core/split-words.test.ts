import { expect, test } from "bun:test";
import { wordsOf } from "../../src/core/split-words.ts";

test("words keep their apostrophes, and are found without spaces too", () => {
  expect(wordsOf("It's 2 CRMs, 価格と機能")).toEqual(["it's", "2", "crms", "価格", "と", "機能"]);
});

test("a combining mark stays in its word", () => {
  expect(wordsOf("हिन्दी cafe\u0301s")).toEqual(["हिन्दी", "cafe\u0301s"]);
});

test("each script without spaces is split", () => {
  expect(
    ["价格功能", "これはすごい", "ソフトサービス", "ราคาสินค้า"].filter((text) => wordsOf(text).length < 2),
  ).toEqual([]);
});
