import { expect, test } from "bun:test";
import { columnsFound, headerColumns, mapColumns, readChoices } from "../../src/transfer/columns.ts";

test("the most certain heading wins, a chosen one serves no other field, and another tool's prompt id is not read", () => {
  const mapped = (headings, choices = "") =>
    Object.fromEntries(mapColumns(headings, readChoices(choices || undefined)));
  expect(mapped(["Keyword", "Prompt", "Source 1", "Source 2"])).toEqual({
    prompt_text: ["Prompt"],
    sources: ["Source 1", "Source 2"],
  });
  expect(mapped(["Prompt", "Model"], "engine=Model")).toEqual({
    prompt_text: ["Prompt"],
    provider: ["Model"],
  });
  expect(mapped(["prompt_id", "platform"])).toEqual({ provider: ["platform"] });
  expect(mapped(["prompt_id", "provider"]).prompt_id).toEqual(["prompt_id"]);
});

test("lists of sources are merged, except in an export, and a choice replaces them all", () => {
  const sourcesOf = (headings, choices = {}) => mapColumns(headings, choices).get("sources");
  const headings = ["Sources", "Citations", "Link 1", "Link 1 title", "Backlink 1"];
  expect([
    sourcesOf(headings),
    sourcesOf(["sources", "citations", "sample_index"]),
    sourcesOf(headings, { sources: "citations" }),
    sourcesOf(headings, { tags: "Link 1" }),
  ]).toEqual([["Sources", "Citations", "Link 1"], ["sources"], ["Citations"], ["Sources", "Citations"]]);
});

test("a heading serves one field, and a chosen prompt id is read whatever the tool", () => {
  expect([...mapColumns(["region", "platform", "id"], { prompt_id: "id" }).keys()]).toEqual([
    "provider",
    "country",
    "prompt_id",
  ]);
});

test("choices go by any of a field's names, and a chosen prompt column marks the header", () => {
  const choices = readChoices("Question= Frage, bitte ,region=Land");
  expect(choices).toEqual({ prompt_text: "Frage, bitte", region: "Land" });
  const { isKey, isKnown } = headerColumns(choices);
  expect([
    isKey("frage_bitte"),
    isKey("prompt"),
    isKnown("land"),
    isKnown("answer"),
    isKnown("other"),
  ]).toEqual([true, false, true, true, false]);
  expect(() => readChoices("Frage")).toThrow('such as prompt=Frage, not "Frage".');
  expect(() => readChoices("sorces=A")).toThrow('there is no field "sorces". Did you mean "sources"?');
});

test("a message lists the columns that have a name", () => {
  expect([["a", "column 2"], []].map(columnsFound)).toEqual(['Its columns are "a".', "It has no columns."]);
});
