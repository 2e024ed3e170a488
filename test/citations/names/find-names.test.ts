import { expect, test } from "bun:test";
import { findNames, namesOf, nameTree } from "../../../src/citations/names/find-names.ts";

const brandNamed = (name, ...aliases) => ({ name, aliases, exclude: [] });
const matchesOf = (text, ...names) =>
  findNames(nameTree(names.map((name) => brandNamed(name))), text, () => "en");

test.each([
  ["QuillBase", "Quill**base", [undefined]],
  ["QuillBase", "Quill Base", ["at a capital"]],
  ["Mrs Quill", "Mrs. Quill", [undefined]],
  ["Miss Quill", "Miss. Quill", []],
  ["QBBase", "QB Base", ["at a capital"]],
  ["Quill24", "Quill 24", ["at a capital"]],
  ["Quillbase", "Quill-base", ["elsewhere"]],
  ["QuillBase", "Qu ill Base", ["elsewhere"]],
  ["Quill Base", "Quill-Base", [undefined]],
  ["Quill: Base", "Quill : Base", [undefined]],
  ["Quill Base", "Quill, Base", []],
  ["Quill Base", "Quill\nBase", []],
  ["St Quill", "St. Quill", [undefined]],
  ["StQuill", "St. Quill", []],
  ["Quill Base", "Quill. Base", []],
  ["A B C D E F G H", "a b c d e f g h", [undefined]],
  ["Quill Base", "Quill*******Base", []],
  ["Quill", "tranquill", []],
  ["quill", "Aquill", []],
  ["Quill", "MYQuill", [undefined]],
])("%s written as %j is respaced: %j", (name, text, respaced) => {
  expect(matchesOf(text, name).map((match) => match.respaced)).toStrictEqual(respaced);
});

test("an ampersand may be spaced or spelled out, and a last accent is part of the match", () => {
  expect(matchesOf("Moss and Finch", "Moss&Finch")).toMatchObject([{ end: 14, respaced: undefined }]);
  expect(matchesOf("Cafe\u0301 ", "Café")).toMatchObject([{ end: 5 }]);
});

test("the longest name is first, and a name as written before one derived from another brand's", () => {
  const matches = matchesOf("Orvanta Cloud", "Orvanta Inc", "Orvanta", "Orvanta Cloud");
  expect([...new Set(matches.map(({ form }) => form.brand))]).toEqual([2, 1, 0]);
});

test("a name's stem is no name by itself", () => {
  expect(matchesOf("Orvant", "Orvanta")).toEqual([]);
});

test("a site is a name only if it is written as one", () => {
  expect(
    namesOf(brandNamed("A", "alias", "Monday.com", "monday.com", "myMonday.com", "Group.com/crm")),
  ).toEqual(["A", "alias", "Monday.com"]);
});

test("a name without its legal form is declined too", () => {
  expect(findNames(nameTree([brandNamed("Zorvexa sp. z o.o.")]), "Polecam Zorvexę", () => "pl")).toHaveLength(
    1,
  );
});
