import { expect, test } from "bun:test";
import { ignoreList } from "../../src/discovery/ignore-list.ts";

test("an ignored name covers its longer forms and its site, and a site its subdomains", () => {
  const { hasName, hasHost } = ignoreList(["Orvanta", "Grey Heron", "lists.example"]);
  expect(["Orvanta Pro", "Orvantas", "Grey", "Grey Heron", "Grey Heron Labs"].map(hasName)).toEqual([
    true,
    false,
    false,
    true,
    true,
  ]);
  expect(["orvanta.com", "a.lists.example", "other.example"].map(hasHost)).toEqual([true, true, false]);
});
