import { expect, test } from "bun:test";
import { textOfHtml } from "../support/pages.ts";

test.each([
  ["<div>a \n b  c</div><div>d<br> e&#27;</div><pre>f</pre>g", "a b c\n\nd\ne\n\nf\n\ng"],
  ["<h2>One <h3></h3></h2><h3>a<br>b</h3>", "## One\n\n### a b"],
  ["<ol> <li> a <ul><li>b</ul> <li>c</ol>", "1. a\n  - b\n2. c"],
  ["<ul><li><h3>Card</h3>text<li>issue #1</ul>", "### Card\n\ntext\n\n- issue #1"],
  ["<a>One</a><span><b>T</b></span>wo <span>x</span><span>yz</span><b>ab</b><b>cd</b>", "One Two xyzabcd"],
  [
    "<table><thead><tr> <th>a|b <th><h3>c</h3></thead><tr><td>1<td>2<tr><td>3</table>",
    "| a\\|b | c |\n| --- | --- |\n| 1 | 2 |\n| 3 |",
  ],
  ["<table><tr><td>a<td>b</table>", "a\n\nb"],
  ["<table><tr> <td>a<tr> <td>b</table>", "a\n\nb"],
  ["<table><tr><td><h2>a</h2><td>b<tr><td>c</table>", "## a\n\nb\n\nc"],
  ["<p>a<p>a<p>b<p>a<p>—", "a\n\nb\n\na"],
  ["<p>a<p>b<p>c<h3>Related posts</h3>x<h2>End</h2>", "a\n\nb\n\nc\n\n## End"],
  ["<p>a<p>b<p>c<h2>Related posts</h2><h3>x</h3>y<h2>End</h2>", "a\n\nb\n\nc\n\n## End"],
  [
    "<h2>Related posts</h2><p>a<p>b<h2>Related posts matter</h2>",
    "## Related posts\n\na\n\nb\n\n## Related posts matter",
  ],
])("%j is %j", (html, markdown) => {
  expect(textOfHtml(html)).toBe(markdown);
});

test("a long passage is kept once, wherever it comes again", () => {
  const long = "x".repeat(60);
  expect(textOfHtml(`<p>${long}<p>a<p>${long}`)).toBe(`${long}\n\na`);
});
