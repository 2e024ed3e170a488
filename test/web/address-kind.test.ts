import { expect, test } from "bun:test";
import { isArchive, isDownload, languageOfAddress } from "../../src/web/address-kind.ts";

const at = (path) => new URL(path, "https://acme.example");

test.each([
  ["/de/crm", "de"],
  ["/pt-br/crm", "pt"],
  ["/zh-hant/", "zh"],
  ["/sr-latn/", "sr"],
  ["/fr-can/", "fr"],
  ["/no-code/crm", undefined],
  ["/it-jobs", undefined],
  ["/ai/", undefined],
])("%s is in the language %p", (path, language) => expect(languageOfAddress(at(path))).toBe(language));

test("search results only list other pages, and a picture is no page", () => {
  expect(["/x?query=crm", "/?s=crm", "/results"].map(at).map(isArchive)).toEqual([true, true, false]);
  expect(["/a.avif", "/a.PDF", "/a.html"].map(at).map(isDownload)).toEqual([true, true, false]);
});
