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

test("a prompt's text is neither a name nor a site", () => {
  const list = ignoreList(["Best  CRM", "zorvex.example", "Kanban"], ["best crm", "zorvex.example"]);
  expect([list.hasPrompt("BEST CRM"), list.hasName("Kanban")]).toEqual([true, true]);
  expect([
    list.hasName("Best CRM Group"),
    list.hasHost("bestcrm.example"),
    list.hasHost("zorvex.example"),
  ]).toEqual([false, false, false]);
});

test("an ignored site covers its other host", () => {
  expect(["x.com", "help.twitter.com"].map(ignoreList(["twitter.com"]).hasHost)).toEqual([true, true]);
});

test("an ignored name covers the site that is named after it", () => {
  const { hasHost } = ignoreList(["Moss & Finch", "Stackpicks AI", "G2"]);
  expect(ignoreList(["my-shop.com"]).hasHost("myshop.com")).toBe(false);
  expect(["mossfinch.com", "stackpicks.ai", "g2.com", "moss.com"].map(hasHost)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
