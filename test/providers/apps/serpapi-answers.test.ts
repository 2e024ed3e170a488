// What counts as an app's answer, on invented bodies in the vendors' shapes.

import { expect, test } from "bun:test";
import { overview, readOverview } from "../../../src/providers/apps/serpapi-answers.ts";
import { hostsOf } from "../../support/engines.ts";

const receipt = { usage: [], servedModel: null, raw: [] };

test("SerpApi's products, comparisons and videos are in the answer", () => {
  const label = "Go to product viewer dialog for this item.";
  const text_blocks = [
    { list: [{ snippet: "Quick.", shopping_result: { title: `Zorvex${label}` } }] },
    {
      product_labels: [`Anchor${label}`, "Nimbrel"],
      comparison: [{ feature: "Price", values: ["$1", "$2"] }],
    },
    { snippet: "Watch:", video: { link: "https://video.example/1" } },
  ];
  const outcome = readOverview(overview.parse({ text_blocks, products: [{ title: "Fernloop" }] }), receipt);
  expect(outcome.text).toBe(
    "- **Zorvex** Quick.\n\n|  | Anchor | Nimbrel |\n| --- | --- | --- |\n| Price | $1 | $2 |\n\nWatch:\n\n- **Fernloop**",
  );
  expect(hostsOf(outcome)).toEqual(["video.example"]);
});

const read = (body) => readOverview(overview.parse(body), receipt);

test("blocks become markdown at any depth, and a card's name is not repeated", () => {
  const text_blocks = [
    { type: "heading", snippet: "Top" },
    {},
    {
      list: [
        { title: "Zorvex:", snippet: "good", shopping_result: { title: "Zorvex" }, list: [{ code: "x()" }] },
        { snippet: "cheap", shopping_result: { title: "Fernloop" } },
      ],
    },
    {
      text_blocks: [
        {
          table: [
            ["a", "b"],
            [1, 2],
          ],
        },
      ],
      products: [{ title: "One", price: "$5" }],
      shopping_results: [{ title: "Two" }],
    },
  ];
  expect(read({ text_blocks }).text.split("\n")).toEqual([
    "### Top",
    "",
    "- **Zorvex:** good",
    "  - x()",
    "- **Fernloop** cheap",
    "",
    "| a | b |",
    "| --- | --- |",
    "| 1 | 2 |",
    "",
    "- **One**: $5",
    "- **Two**",
  ]);
});

test("references are cited by their index, and all are if no block points at one", () => {
  const references = [
    { link: "https://a.example", index: 5 },
    { link: "https://b.example", index: 0 },
  ];
  const cited = (block) =>
    hostsOf(read({ references, text_blocks: [{ snippet: "A", text_blocks: [block] }] }));
  expect([cited({ reference_indexes: [0] }), cited({})]).toEqual([
    ["b.example", "a.example read"],
    ["a.example", "b.example"],
  ]);
});

test("a publisher's label after a sentence is not the answer's words", () => {
  const text_blocks = [
    { snippet: "Zorvex suits small teams. Quillbase" },
    { snippet: "Many teams love Quillbase." },
  ];
  const references = [{ link: "https://quillbase.example/", source: "Quillbase" }];
  const outcome = readOverview(overview.parse({ text_blocks, references }), receipt);
  expect(outcome.text).toBe("Zorvex suits small teams.\n\nMany teams love Quillbase.");
  expect(hostsOf(outcome)).toEqual(["quillbase.example"]);
});

test("a bar or a line break in a cell does not break its table", () => {
  const text_blocks = [{ table: [["Tool"], ["Zorvex | Pro\nplan"]] }];
  expect(readOverview(overview.parse({ text_blocks }), receipt).text).toBe(
    "| Tool |\n| --- |\n| Zorvex \\| Pro plan |",
  );
});
