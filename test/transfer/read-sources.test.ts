import { expect, test } from "bun:test";
import { readSources } from "../../src/transfer/read-sources.ts";

test.each([
  ["quillbase.example/pricing", ["https://quillbase.example/pricing"]],
  ["a.example,b.example; c.example", ["https://a.example", "https://b.example", "https://c.example"]],
  ["[A, B](https://a.example/x_(y)) [C](b.example)", ["https://a.example/x_(y)", "https://b.example"]],
  [
    "1. Booking.com review (https://a.example/1,2)\n2. https://b.example/.",
    ["https://a.example/1,2", "https://b.example/"],
  ],
  ["['https://a.example', 'https://b.example']", ["https://a.example", "https://b.example"]],
  [
    '[{"link": "a.example"}, "b.example", {"matched_text": "Zorvex"}]',
    ["https://a.example", "https://b.example"],
  ],
  [
    "a.example;my.b.example,www.c.example/x",
    ["https://a.example", "https://my.b.example", "https://www.c.example/x"],
  ],
  [
    "https://a.example/x,www.b.example c.example/y",
    ["https://a.example/x", "https://www.b.example", "https://c.example/y"],
  ],
  ["[{'url': 'https://a.example', 'title': 'See Booking.com'}]", ["https://a.example"]],
  ["a.co.za, b.invalid/x", ["https://a.co.za", "https://b.invalid/x"]],
  ["N/A", []],
])("the sources in %j", (cell, urls) => {
  expect(readSources(cell, () => expect.unreachable()).map(({ url }) => url)).toEqual(urls);
});

test.each([
  [
    ["a.com b.test", "file.txt", null, { link: " c.com " }, { matched_text: "x" }],
    ["https://a.com", "https://b.test", "file.txt", "https://c.com"],
  ],
  [
    "[A title](a.com) https://b.com/x_(y), (https://c.com)",
    ["https://a.com", "https://b.com/x_(y)", "https://c.com"],
  ],
  ["Booking.com https://a.com b.com/x www.c.com", ["https://a.com", "https://b.com/x", "https://www.c.com"]],
  ["https://a.com/1,2;https://b.com", ["https://a.com/1,2", "https://b.com"]],
  [null, []],
  [3, []],
])("the sources in %j are %j", (cell, urls) => {
  expect(readSources(cell, () => {}).map(({ url }) => url)).toEqual(urls);
});

test("only a cell that says something, and has no address, is pointed out", () => {
  const unread = [];
  for (const cell of [" N/A ", "-", "3", "none found", "see 3"])
    readSources(cell, (text) => unread.push(text));
  expect(unread).toEqual(["none found", "see 3"]);
});

test.each(["url", "link", "href", "uri", "source_url"])("an object's %s comes before its domain", (key) => {
  const cell = JSON.stringify([
    { domain: "a.example", [key]: "https://a.example/page" },
    { domain: "b.example" },
  ]);
  expect(readSources(cell, () => expect.unreachable()).map(({ url }) => url)).toEqual([
    "https://a.example/page",
    "https://b.example",
  ]);
});
