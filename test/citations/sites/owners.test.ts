import { expect, test } from "bun:test";
import { findDuplicateNames } from "../../../src/citations/names/duplicate-names.ts";
import { siteOwner } from "../../../src/citations/sites/brand-sites.ts";
import { cleanUrl, pagesOf } from "../../../src/citations/sites/pages.ts";

const brandsWith = (...aliases) =>
  aliases.map((alias, index) => ({ name: `Brand ${index}`, aliases: [alias], exclude: [] }));

test.each([
  ["group.example/crm/pro/a", 2],
  ["group.example/CRM", 1],
  ["group.example/crmx", 0],
  ["blog.group.example/", 0],
  ["shop.group.example/", 3],
  ["mygroup.example/", undefined],
  ["someone.github.io/", undefined],
])("%s belongs to brand %j", (page, brand) => {
  const ownerOf = siteOwner(
    brandsWith(
      "group.example",
      "group.example/crm",
      "group.example/crm/pro",
      "shop.group.example",
      "github.io",
    ),
  );
  expect(ownerOf(page.split("/")[0], `https://${page}`)).toBe(brand);
});

test("two brands clash on one site, and not on two paths of it", () => {
  expect(
    findDuplicateNames(brandsWith("a.example/x", "a.example/y", "https://www.a.example/x/")),
  ).toMatchObject([{ brand: 2 }]);
});

test("a page that is cited and retrieved is cited, in either order", () => {
  const source = (cited) => ({
    url: `https://a.example/p${cited ? "/" : ""}`,
    host: "a.example",
    title: null,
    cited,
  });
  for (const order of [
    [true, false],
    [false, true],
  ])
    expect([...pagesOf(order.map(source))]).toEqual([["a.example/p", source(true)]]);
  expect(cleanUrl("https://a.example/p?id=1&utm_source=x#top")).toBe("https://a.example/p?id=1");
});
