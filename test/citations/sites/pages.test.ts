import { expect, test } from "bun:test";
import {
  canonicalPage,
  cleanUrl,
  hostOfPage,
  isHomePage,
  onlyRead,
  pagesOf,
} from "../../../src/citations/sites/pages.ts";
import { resolveSource } from "../../../src/core/redirects.ts";

test.each([
  [
    "youtube.com/watch?v=a-1",
    [
      "www.youtube.com/watch?v=a-1&t=30s",
      "youtu.be/a-1?si=x",
      "m.youtube.com/watch?feature=share&v=a-1",
      "youtube.com/shorts/a-1",
    ],
  ],
  [
    "reddit.com/r/crm/comments/1x",
    ["old.reddit.com/r/CRM/comments/1x/best_crm/", "www.reddit.com/r/crm/comments/1x?tl=de"],
  ],
  ["en.wikipedia.org/wiki/CRM", ["en.m.wikipedia.org/wiki/CRM"]],
  ["news.example/a", ["amp.news.example/a", "news.example/a/amp/", "m.news.example/a/index.html"]],
  ["m.co.uk", ["m.co.uk/"]],
])("%s is one page", (page, forms) => {
  expect([...new Set(forms.map((form) => canonicalPage(`https://${form}`)))]).toEqual([page]);
});

test("one page has one canonical form", () => {
  const forms = [
    "https://www.A.example/p/?b=2&utm_source=x&a=1#top",
    "http://a.example:80/p?a=1&b=2&gclid=9",
  ];
  expect(forms.map(canonicalPage)).toEqual(["a.example/p?a=1&b=2", "a.example/p?a=1&b=2"]);
  expect(canonicalPage("javascript:alert(1)")).toBeUndefined();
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

test.each([
  ["https://a.example/amp/guide", "a.example/amp/guide"],
  ["https://forum.a.example/x", "forum.a.example/x"],
  ["https://awww.example", "awww.example"],
  ["https://youtube.com/@channel", "youtube.com/@channel"],
  ["https://twitter.com/a/status/1/photo/1", "x.com/a/status/1"],
  ["no address", undefined],
])("%s is the page %s", (url, page) => {
  expect(canonicalPage(url)).toBe(page);
});

test("a redirect names no page, even when its site is known", () => {
  expect(
    pagesOf([null, "a.example"].map((host) => ({ url: "https://t.co/a.example", host, cited: true }))).size,
  ).toBe(0);
});

test("a page's host ends at its path, port or query", () => {
  expect(["a.example/b", "a.example:8080", "a.example?p=1"].map(hostOfPage)).toEqual(
    Array(3).fill("a.example"),
  );
});

test("a page is the same through a translator, and however its address is escaped", () => {
  const pageOf = (url) => canonicalPage(resolveSource({ url, host: null, title: null, cited: true }).url);
  expect(
    [
      "https://www-quill--base-example.translate.goog/p?_x_tr_sl=en",
      "https://en.m.wikipedia.org/wiki/A_%28b%29",
      "https://a.example/%c3%a4%2fb",
    ].map(pageOf),
  ).toEqual(["quill-base.example/p", "en.wikipedia.org/wiki/A_(b)", "a.example/%C3%A4%2Fb"]);
});

test("a home page is the root, or that of a language", () => {
  const homes = ["", "/de", "/pt-br", "/home", "/de/index.php", "?lang=de", ":8080"];
  const others = ["/ai", "/de/crm", "/homes", "/home/crm", "?p=12", "/index.php?page=prices", "/de?p=12"];
  expect([...homes, ...others].filter((rest) => isHomePage(`home.example${rest}`))).toEqual(homes);
});

test("a path that only looks like a language is no home page", () => {
  const paths = ["no-code", "it-jobs", "de", "pt-BR", "zh-hans"];
  expect(paths.filter((path) => isHomePage(`a.example/${path}`))).toEqual(["de", "pt-BR", "zh-hans"]);
});

test("a host's last dot makes no other page, and a port does", () => {
  expect(["https://www.acme.example./a", "http://acme.example:81/a"].map(canonicalPage)).toEqual([
    "acme.example/a",
    "acme.example:81/a",
  ]);
});

test("a page that is cited under another form of its address was not only read", () => {
  const source = (path, cited) => ({ url: `https://acme.example${path}`, host: "acme.example", cited });
  const sources = [source("/a#:~:text=Plans", true), source("/a", false), source("/b", false)];
  expect(onlyRead(sources)).toEqual([sources[2]]);
});
