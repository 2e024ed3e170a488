import { expect, test } from "bun:test";
import { lowerCaseWords } from "../../src/core/split-words.ts";

test("words keep their apostrophes, and are found without spaces too", () => {
  expect(lowerCaseWords("It's 2 CRMs, 価格と機能")).toEqual(["it's", "2", "crms", "価格", "と", "機能"]);
});

test("a combining mark stays in its word", () => {
  expect(lowerCaseWords("हिन्दी cafe\u0301s")).toEqual(["हिन्दी", "cafe\u0301s"]);
});

test("each script without spaces is split", () => {
  expect(
    ["价格功能", "これはすごい", "ソフトサービス", "ราคาสินค้า"].filter(
      (text) => lowerCaseWords(text).length < 2,
    ),
  ).toEqual([]);
});

test("Lao has words too", () => {
  expect(lowerCaseWords("ນີ້ແມ່ນລະບົບທີ່ດີທີ່ສຸດ").length).toBeGreaterThan(3);
});
