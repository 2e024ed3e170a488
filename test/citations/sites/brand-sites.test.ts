import { expect, test } from "bun:test";
import { siteAddresses, siteOwner } from "../../../src/citations/sites/brand-sites.ts";
import { canonicalPage, pageOwner } from "../../../src/citations/sites/pages.ts";
import { parseSite } from "../../../src/core/parse-site.ts";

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

test("every alias that is a site gives an address to fetch", () => {
  const aliases = ["Quill", "*.quill.example", "http://old.example", "go.example/out?to=http://quill"];
  expect(siteAddresses({ name: "Quillbase", aliases, exclude: [] })).toEqual([
    "https://quill.example/",
    "http://old.example/",
    "https://go.example/out?to=http://quill",
  ]);
});

test("an alias is a site if it has a scheme or a real suffix", () => {
  expect(["Node.js", "A. Example", "me@a.com", "HTTP://intranet", "*.a.com/X/"].map(parseSite)).toEqual([
    undefined,
    undefined,
    undefined,
    { host: "intranet", port: "", path: "" },
    { host: "a.com", port: "", path: "/x" },
  ]);
});

test("a port or a path must match from its start, and a shared host is its owner's own", () => {
  const ownerOf = siteOwner(
    brandsWith("http://a.example", "http://a.example:81", "a.example/crm", "github.io"),
  );
  expect(
    ["a.example:81", "a.example:82", "a.example/x/crm", "github.io"].map((page) =>
      ownerOf(page.split(/[:/]/)[0], `http://${page}`),
    ),
  ).toEqual([1, 0, 0, 3]);
});

test("a site among the aliases comes before a name that looks like one", () => {
  expect(siteAddresses({ name: "Monday.com", aliases: ["monday.example/crm"] })).toEqual([
    "https://monday.example/crm",
    "https://monday.com/",
  ]);
});

test("a country that has sites only under a second level, such as co.za, has sites too", () => {
  expect(parseSite("zorvex.co.za")?.host).toBe("zorvex.co.za");
});

test.each([
  ["twitter.com/quillbase", 0],
  ["x.com/quillbase/status/1", 0],
  ["mobile.twitter.com/quillbase", 0],
  ["x.com/other", undefined],
  ["new.zorvex.example/a", 1],
  ["mobile.zorvex.example/a", 2],
  ["zorvex.example/a", undefined],
  ["m.orvanta.example/a", 3],
  ["orvanta.example/a", 3],
])("%s has one owner, as an address and as a counted page", (address, brand) => {
  const ownerOf = siteOwner(
    brandsWith("twitter.com/quillbase", "new.zorvex.example", "mobile.zorvex.example", "m.orvanta.example"),
  );
  const url = `https://${address}`;
  expect([ownerOf(new URL(url).host, url), pageOwner(ownerOf, canonicalPage(url))]).toEqual([brand, brand]);
});

test("an alias that looks like a mobile form claims neither its neighbours nor another brand's site", () => {
  const ownerOf = siteOwner([
    { name: "Amp", aliases: ["amp.zorvex.example"], exclude: [] },
    { name: "Zorvex", aliases: ["zorvex.example"], exclude: [] },
  ]);
  expect(["amp.", "", "docs."].map((part) => ownerOf(`${part}zorvex.example`))).toEqual([0, 1, 1]);
});
