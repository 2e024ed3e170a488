import { expect, test } from "bun:test";
import { leftEdge, rightEdge } from "../../../src/citations/names/word-boundaries.ts";

/** The name is between the bars. */
function edgesOf(marked, language = "en", isStem = false) {
  const [start, end] = [marked.indexOf("|"), marked.lastIndexOf("|") - 1];
  const text = marked.replaceAll("|", "");
  return `${leftEdge(text, start, end)} ${rightEdge(text, start, end, isStem, () => language)}`;
}

test.each([
  ["a |Orvanta|.", "clean clean"],
  ["&|Orvanta|+", "clean clean"],
  ["my|Orvanta|Pro", "joined joined"],
  ["MY|Orvanta|2", "joined joined"],
  ["2|ORVANTA|Pro", "joined joined"],
  ["my|orvanta|", "none clean"],
  ["é|orvanta|", "none clean"],
  ["|ORVANTA|PRO", "clean none"],
  ["1|360|1", "none none"],
  ["|360|s", "clean none"],
  ["|360|Pro", "clean clean"],
  ["|C++|x", "clean clean"],
  ["は|Orvanta|は", "clean clean"],
  ["は|360|は", "clean clean"],
  ["は|オルバ|は", "clean clean"],
  ["|オルハ|゙", "clean none"],
  ["ス|マート|フォン", "none clean"],
  ["|カメ|ラ", "clean none"],
  ["ス|オルバンタス|ス", "clean clean"],
  ["は|東|京", "clean none"],
  ["东|京城|市", "none clean"],
  ["东|京城云|市", "clean clean"],
  ["推荐|华为|手机", "clean clean"],
  ["وب|كريم|", "clean clean"],
  ["ت|كريم|ة", "none none"],
  ["아|토스|", "none clean"],
  ["|토스|에서는", "clean clean"],
  ["|토스|트", "clean none"],
  ["|토스|트를", "clean none"],
  ["|토스|뱅크", "clean clean"],
  ["|카카오|톡", "clean clean"],
  ["|토|스뱅크", "clean none"],
])("the edges of %s are %s", (marked, edges) => {
  expect(edgesOf(marked)).toBe(edges);
});

test.each([
  ["|Orvanta|ssakin", "fi", "inflected"],
  ["|Orvanta|ssakin", "en", "none"],
  ["|Zorvex|owi", "pl", "inflected"],
  ["|Zorvex|owix", "pl", "none"],
  ["|Zorvex|nak", "hu", "inflected"],
  ["|Zorvex|ten", "tr", "inflected"],
  ["|Зорвекс|ом", "ru", "inflected"],
  ["|zorvex|em", "pl", "none"],
  ["|orvanta|mi", "pl", "none"],
  ["|orvanta|ch", "pl", "none"],
  ["|tessalon|em", "pl", "inflected"],
  ["|Z|em", "pl", "none"],
  ["|Ni|e", "pl", "none"],
  ["|Xq|em", "pl", "inflected"],
  ["|Orvanta|s", "en", "inflected"],
  ["|Orv|s", "en", "none"],
  ["|Orv|s", "de", "inflected"],
  ["|Anchor|s", "en", "none"],
  ["|Anchor|s", "sv", "inflected"],
  ["|Orvanta|cam", "en", "inflected"],
  ["|Orva|phone", "en", "inflected"],
  ["|Orv|phone", "en", "none"],
  ["|Orvanta|go", "en", "none"],
  ["|Orvanta|xqz", "en", "none"],
  ["|Orvanta|xqz", "de", "inflected"],
  ["|Orvant|xqz", "de", "none"],
  ["|Orva|maison", "fr", "inflected"],
  ["|Anchor|phone", "en", "none"],
  ["|Maison|phone", "fr", "none"],
])("the end of %s in %s is %s", (marked, language, edge) => {
  expect(edgesOf(marked, language)).toBe(`clean ${edge}`);
});

test("a stem needs a case ending", () => {
  expect(["|Orvant|ę", "|Orvant|.", "|Orvant|s"].map((marked) => edgesOf(marked, "pl", true))).toEqual([
    "clean inflected",
    "clean none",
    "clean none",
  ]);
});

test("in Scandinavian languages, a name's genitive may look like an English plural", () => {
  expect(["sv", "da", "no", "en"].map((language) => edgesOf("|Anchor|s", language))).toEqual([
    "clean inflected",
    "clean inflected",
    "clean inflected",
    "clean none",
  ]);
});
