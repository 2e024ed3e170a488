import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { readOutline } from "../../../src/citations/outline/outline.ts";
import { tableLines } from "../../../src/core/markdown-table.ts";

/** Each block's kind and words, with its children in brackets. */
function treeOf(text) {
  const { prose, root } = readOutline(text);
  const shown = ({ kind, words, children }) => {
    const own = kind === "row" ? "" : prose.slice(words.start, words.end).trim();
    return `${kind}${own && `:${own}`}${children.length > 0 ? `[${children.map(shown).join(", ")}]` : ""}`;
  };
  return root().children.map(shown).join(", ");
}

test.each([
  ["# A\n## B\nOne.\n## C\n# D", "heading:A[heading:B[prose:One.], heading:C], heading:D"],
  ["1. A\n- b\n  - c\n- d\n2. E", "item:A[item:b[item:c], item:d], item:E"],
  ["**A**\nOne.\nTwo.\n\nThree.", "title:**A**[prose:One., prose:Two.], prose:Three."],
  ["A\nB\nOne is good.", "prose:A, prose:B[prose:One is good.]"],
  ["| a | b |\n|-|-|\n| c |\n\n| d |", "table[row[cell:a, cell:b], row, row[cell:c]], table[row[cell:d]]"],
  ["- A\n---\nOne.\n\nSources:\n- B", "item:A, rule:---, prose:One., sources"],
  ["So: 1. **A** x 2. **B** y", "prose:So:[item:**A** x, item:**B** y]"],
])("the tree of %j", (text, tree) => {
  expect(treeOf(text)).toBe(tree);
});

const pieces = [
  ..."\n\n\n []()|*_#>\\:+.,。😀",
  ...[
    "\r\n",
    "\n\n",
    "\n- ",
    "\n  - ",
    "\n1. ",
    " 2. **",
    "\n### ",
    "\n| ",
    "|---|",
    "**",
    "&amp;",
    "&#10;",
    "<b>",
  ],
  ...[
    "Zorvex",
    "word",
    "a.com",
    "[1]",
    "https://a.example/x",
    "[Zorvex](https://b.example/y)",
    "It ends. ",
    "+1",
    " +1",
  ],
  ...[
    "\nSources:\n",
    "(Source: ",
    ". 7 sites\n",
    "\nZorvex, https://c.example/z",
    "](https://a.example/?oppref=1)",
  ],
  ...["\ue200entity\ue202", '["a","Zorvex"]', "\ue201", "entity", "\nSponsored by\n", "Report this ad"],
];
const anyText = fc
  .array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" })
  .map((parts) => parts.join(""));

test("any text gives a tree whose offsets are nested, in order and in range", async () => {
  const isWithin = (outer, spans) =>
    spans.every(
      ({ start, end }, index) =>
        (spans[index - 1]?.end ?? outer.start) <= start && start <= end && end <= outer.end,
    );
  const isSound = (block, prose) =>
    isWithin(block, block.children) &&
    isWithin(block, block.inlines) &&
    isWithin({ start: 0, end: prose.length }, [block.line]) &&
    isWithin(block.line, [block.words]) &&
    block.children.every((child) => isSound(child, prose));
  const property = fc.property(fc.oneof(anyText, fc.string({ unit: "binary" })), (text) => {
    const { root, prose } = readOutline(text);
    return root().start === 0 && root().end === text.length && isSound(root(), prose);
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});

// There is no clock here: work that grew with the square of this length would never end.
test("any pattern, repeated to a great length, is read to its end", async () => {
  const pattern = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 });
  const property = fc.property(pattern, (parts) => {
    const text = parts.join("").repeat(200_000 / parts.join("").length);
    const { root, leads } = readOutline(text);
    return root().end === text.length && leads().length <= text.length;
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
}, 30_000);

test("an escaped bar stays in its cell", () => {
  const [table] = readOutline(
    tableLines([
      ["Plan", "Price"],
      ["Acme | Pro", "$5"],
    ]).join("\n"),
  ).root().children;
  expect(table.children.map((row) => row.children.length)).toEqual([2, 0, 2]);
});
