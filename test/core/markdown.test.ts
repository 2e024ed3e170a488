import { expect, test } from "bun:test";
import { nearest, oneLine, shellWord } from "../../src/core/format.ts";
import { code, link, plain, table } from "../../src/core/markdown.ts";

test.each([
  ["a|b *c* [d] snake_case _e_", "a\\|b \\*c\\* \\[d\\] snake_case \\_e\\_"],
  ["1. <b> &amp;", "1\\. &lt;b> &amp;amp;"],
  ["$5", "$5"],
  ["$5 to $9", "\\$5 to \\$9"],
])("%j stays text", (text, escaped) => {
  expect(plain(text)).toBe(escaped);
});

test("links, code and tables cannot be broken out of", () => {
  expect([link("a", "https://a.example/(x)"), link("a", "javascript:alert(1)")]).toEqual([
    "[a](https://a.example/%28x%29)",
    "a",
  ]);
  expect([code("a"), code("a`b")]).toEqual(["`a`", "`` a`b ``"]);
  expect(table(["A", "B:"], [["1", "2"]])).toBe("| A | B |\n| --- | ---: |\n| 1 | 2 |");
});

test("outside text is cut to its limit, quoted for a shell and matched to a near word", () => {
  expect([oneLine("abcd", 4), oneLine("ab\n\x1bcd", 4)]).toEqual(["abcd", "ab …"]);
  expect(["a/b", "a b", "it's $5"].map(shellWord)).toEqual(["a/b", '"a b"', "'it'\\''s $5'"]);
  expect(["reprot", "sugg", "xyz"].map((word) => nearest(word, ["run", "report", "suggest"]))).toEqual([
    "report",
    "suggest",
    undefined,
  ]);
});
