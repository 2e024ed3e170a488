import { expect, test } from "bun:test";
import { code, document, link, plain, table } from "../../src/core/markdown.ts";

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

test("text cannot start a block, or become a link by itself", () => {
  expect(["> a\nb", "- a #1 #", "a 1. &lt; &gt;"].map(plain)).toEqual([
    "&gt; a b",
    "\\- a #1 \\#",
    "a 1. &amp;lt; &amp;gt;",
  ]);
  expect(plain("HTTPS://www.a.example me@a.example").replaceAll("\u2060", "^")).toBe(
    "HTTPS^://www^.a.example me^@a.example",
  );
  expect([link("[a]", "https://a.example/a|b"), link("[a]", "no address"), code("a\nb")]).toEqual([
    "[\\[a\\]](https://a.example/a%7Cb)",
    "\\[a\\]",
    "`a b`",
  ]);
});

test("a document is the blocks that are there, and only a last colon marks numbers", () => {
  expect(document("a", false, ["", ["b", null]], undefined)).toBe("a\n\nb\n");
  expect(table(["A: b"], [])).toBe("| A: b |\n| --- |");
});
