import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { parse } from "jsonc-parser";
import { appendTo, removeFrom, rewrite, withoutPrompt } from "../../src/config/edit.ts";
import { project } from "../support/project.ts";
import { terminalIn } from "../support/terminal.ts";

const file = "openllmrank.config.json";

test("appending keeps every comment and the rest of the text, in any layout", async () => {
  const gap = fc.constantFrom("", " ", "\n    ", "\r\n\t", " // note, ]\n  ", " /* a, b */ ");
  const property = fc.property(
    fc.array(fc.tuple(gap, gap), { maxLength: 3 }),
    fc.boolean(),
    gap,
    (items, trailing, last) => {
      const listed = items.map(([before, after], index) => `${before}"p${index}"${after}`).join(",");
      const text = `{ "prompts": [${listed}${trailing && listed ? "," : ""}${last}] }`;
      const edited = appendTo(text, ["prompts"], "new");
      const errors = [];
      expect(parse(edited, errors, { allowTrailingComma: true }).prompts).toEqual([
        ...items.map((_, index) => `p${index}`),
        "new",
      ]);
      expect(errors).toEqual([]);
      expect(edited.replace(/"new"|[\s,]/g, "")).toBe(text.replace(/[\s,]/g, ""));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("add keeps comments and the encoding, and refuses a clash", async () => {
  using here = terminalIn(null);
  const lines = [
    "{",
    '  "brand": "Quillbase",',
    '  "providers": [{ "id": "openai", "model": "gpt-6-luna" }],',
    '  "prompts": [',
    '    "best CRM" // the main one',
    "  ]",
    "}",
  ];
  here.write(file, Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"));
  await here.type('add prompt "cheap CRM" --tag a,b');
  await here.type("add competitor Zorvex");
  await here.type("add competitor zorvex zorvex.example");
  expect((await here.type('add prompt "Best CRM"')).stderr).toContain("already listed");
  expect((await here.type("add competitor Other Quillbase")).code).toBe(1);
  expect(readFileSync(here.path(file), "utf16le").split("\r\n").slice(4)).toEqual([
    '    "best CRM", // the main one',
    '    { "text": "cheap CRM", "tags": ["a", "b"] }',
    "  ],",
    '  "competitors": [{ "name": "Zorvex", "aliases": ["zorvex.example"] }]',
    "}",
  ]);
});

test.each([
  ['{ "a": [] }', '{ "a": [1] }'],
  ['{ "a": [0,] }', '{ "a": [0, 1,] }'],
  ['{\n  "a": [\n  ]\n}', '{\n  "a": [\n    1\n  ]\n}'],
  ['{ "a": [\n\t0] }', '{ "a": [\n\t0,\n\t1] }'],
  ['{ "a": [{\n}] }', '{ "a": [{\n}, 1] }'],
  ['{ "a": 5 }', '{ "a": 5 }'],
])("appending to %j gives %j", (text, edited) => {
  expect(appendTo(text, ["a"], 1)).toBe(edited);
});

test("removing takes the item's comma and the space beside it", () => {
  expect([0, 1, 2].map((index) => removeFrom('{ "a": [0, 1] }', ["a", index]))).toEqual([
    '{ "a": [1] }',
    '{ "a": [0] }',
    '{ "a": [0, 1] }',
  ]);
  expect(withoutPrompt('{ "prompts": ["A", "b", { "text": "a" }] }', "prompts", "a")).toBe(
    '{ "prompts": ["b"] }',
  );
});

test.each(["efbbbf61", "fffe6100", "feff0061", "61"])("a file saved as %s keeps its encoding", (hex) => {
  using here = project(null);
  here.write("file", Buffer.from(hex, "hex"));
  rewrite(here.path("file"), "b");
  expect(readFileSync(here.path("file"), "hex")).toBe(hex.replace("61", "62"));
});

test("taking an item out of a list leaves the other items and every comment", async () => {
  const gap = fc.constantFrom("", " ", "\n  ", "\r\n", " /* a, b */ ", " // c, d\n  ");
  const item = fc.tuple(gap, fc.constantFrom('"x, y"', '{ "name": "z" }'), gap);
  const comments = (text) => text.match(/\/\*.*?\*\/|\/\/.*/g);
  const property = fc.property(
    fc.array(item, { minLength: 1, maxLength: 4 }),
    fc.nat(),
    fc.boolean(),
    (items, pick, hasTrailingComma) => {
      const text = `{ "list": [${items.map((parts) => parts.join("")).join(",")}${hasTrailingComma ? "," : ""}] }`;
      const [edited, errors] = [removeFrom(text, ["list", pick % items.length]), []];
      expect(parse(edited, errors, { allowTrailingComma: true }).list).toEqual(
        parse(text).list.toSpliced(pick % items.length, 1),
      );
      expect([errors, comments(edited)]).toEqual([[], comments(text)]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
