import { expect, test } from "bun:test";
import { entryHtml } from "../../../src/document/html/blocks.ts";
import { entryMaker } from "../../../src/report/views/answer-entry.ts";
import { repeated, storedAnswers } from "../../support/answers.ts";
import { brands } from "../../support/batches.ts";
import { dom } from "../../support/reports.ts";

function htmlOf(row, count = "mentioned") {
  const { history, answersOf } = storedAnswers([row]);
  return entryHtml(entryMaker(brands, count)(answersOf(history[0])[0], "<Engine>"), {
    level: 3,
    language: "en",
  });
}
const shown = (row, count = "mentioned") => dom(htmlOf(row, count));
const proseOf = (text) => /<div class="prose">(.*)<\/div>/s.exec(htmlOf({ text }))[1];

test("the header has the engine, the day and the brands", () => {
  expect(shown({ text: "Zorvex or Quillbase", searched: false }).all("header > *")).toEqual([
    "<Engine>",
    "1 Jan 2026",
    "no search",
    "Names Zorvex, Quillbase",
  ]);
  expect(shown({ text: "None" }).all("header > :last-child")).toEqual(["Names no tracked brand"]);
});

test("what is counted is highlighted in its brand's colour: names, links or both", () => {
  const text = "Try **Quillbase**, or [this](https://zorvex.example/a) and [that](https://a.example).";
  const marks = (count) => ["c0", "c1"].map((colour) => shown({ text }, count).all(`.prose mark.${colour}`));
  expect(["mentioned", "cited", "either"].map(marks)).toEqual([
    [["Quillbase"], []],
    [[], ["this"]],
    [["Quillbase"], ["this"]],
  ]);
});

test.each([
  ["<b>a</b>\nb <script>", "<p>a</p><p>b &lt;script&gt;</p>"],
  ["[a](javascript:alert(1))", "<p>a</p>"],
  ["![a <cat>](https://a.example/x.png) ![](x)", ""],
  ["# Title", '<p class="heading">Title</p>'],
  ["a\u001b[31mb\u202ec &#x202e;d", "<p>abc d</p>"],
  [
    "3. **One** is *good*\n- a\n- b\n\n4. Two",
    '<ol><li value="3"><strong>One</strong> is good<ul><li>a</li><li>b</li></ul></li><li value="4">Two</li></ol>',
  ],
])("%j keeps its layout and nothing else", (text, html) => {
  expect(proseOf(text).replace(/(<li[^>]*>) /g, "$1")).toBe(html);
});

test.each([
  ["Good. ([a.example](https://a.example/x)) Next", "Good. (a.example) Next"],
  ["Good ([a.example](https://a.example), [b.example](https://b.example)).", "Good (a.example, b.example)."],
  ["Good.[](https://a.example)[](https://b.example)Next", "Good. a.example b.example Next"],
])("a link to a source is spaced as a word: %s", (text, words) => {
  expect(shown({ text }).all(".prose")).toEqual([words]);
});

test("a table's header can hold a highlight", () => {
  const table = shown({ text: "|Zorvex|\n|---|\n|b|" });
  expect([table.all("td"), table.all(".highlighted mark")]).toEqual([["Zorvex", "b"], ["Zorvex"]]);
});

test("a very long answer is cut, and says so", () => {
  expect(proseOf(`${"a ".repeat(10_000)}Quillbase`)).toMatch(
    /^<p>[a ]+<\/p><p class="note">Shortened here.<\/p>$/,
  );
  expect(proseOf("a ".repeat(10_000))).not.toContain("Shortened");
});

test("cited sources are listed, and of the pages only read, those of tracked brands", () => {
  const read = ["quillbase.example/a", "c.example", "d.example"].map((page) => ({ page, cited: false }));
  const answer = shown({ sources: [{ page: "zorvex.example/a", title: "<Zorvex>" }, "b.example", ...read] });
  expect(answer.all("footer :is(p, li)")).toEqual([
    "Cited",
    "<Zorvex> zorvex.example",
    "b.example",
    "Read, not cited",
    "quillbase.example",
    "2 other pages were read and not cited.",
  ]);
  expect([answer.all("mark"), answer.all("a", "href")[0]]).toEqual([
    ["zorvex.example"],
    "https://zorvex.example/a",
  ]);
  expect(shown({}).count("footer")).toBe(0);
});

test("twenty sources are listed, and links that hide their sites are counted", () => {
  const sources = [...repeated(22, (index) => `s${index}.example`), "www.google.com/goto?url=CAESabc"];
  expect(shown({ sources }).all("li").slice(19)).toEqual([
    "s19.example",
    "and 2 more",
    "1 link that hides its site",
  ]);
});

test("a link through a redirect is highlighted, and an ad is not among the sources", () => {
  const redirect = "https://www.google.com/url?q=https://quillbase.example/a";
  const text = `See [this tool](${redirect}) for more. It is good ([1](${redirect})).`;
  const entry = shown({ text, sources: ["zorvex.example/?oppref=1", "b.example/a"] }, "cited");
  expect([entry.all("mark"), entry.all("li")]).toEqual([["this tool", "quillbase.example"], ["b.example"]]);
});
