import { expect, test } from "bun:test";
import { isPage, pageName, pathOf, plainHost, shownPage } from "../../src/traffic/page-names.ts";

test.each([
  ["/Pricing/?utm_source=chatgpt.com&email=ann@mail.example&q=my+illness", "/Pricing"],
  ["/shop;jsessionid=ABC", "/shop;[hidden]"],
  ["/detail?token=abc&id=22", "/detail?id=22"],
  ["/detail?id=4915112345678", "/detail"],
  ["/unsubscribe/ann%40mail.example/now", "/unsubscribe/[hidden]/now"],
  ["/lookup/192.0.2.1;jsessionid=ABC", "/lookup/[hidden];[hidden]"],
  ["/caf\\xC3\\xA9", "/caf%C3%A9"],
  ["https://elsewhere.example/?a=1", "/"],
])("%s is the page %s", (target, page) => {
  expect(pageName(undefined, target, undefined)).toBe(page);
});

test("a query that an answer cites is public", () => {
  expect(pageName("a.example", "/?title=CRM&utm_source=x", new Map([["a.example?title=CRM", 1]]))).toBe(
    "a.example?title=CRM",
  );
});

test("a path ends at its first question mark, and only whole endings are no page", () => {
  expect(["/a?b?c", "HTTP://a.example/b", "http://a.example"].map(pathOf)).toEqual(["/a", "/b", "/"]);
  expect(["/node.js-tips", "/a.png/b", "/blog/robots.txt", "/a.CSS", "/feed/", "*"].filter(isPage)).toEqual([
    "/node.js-tips",
    "/a.png/b",
    "/blog/robots.txt",
  ]);
});

test("a host is a public name, without www or a port", () => {
  expect(["WWW.A.example:80", "10.0.0.1", "localhost", "a.example/x", "x y.example"].map(plainHost)).toEqual([
    "a.example",
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

test("only short numbers that pick a page stay of a query, and a long path is cut", () => {
  const name = (target) => pageName(undefined, target, undefined);
  expect([name("/a?ID=1&uid=2&p=12345678&page=3"), name(`/${"a".repeat(999)}`).length]).toEqual([
    "/a?ID=1&page=3",
    300,
  ]);
});

test("letters of other scripts are written out, and other escapes stay", () => {
  expect(shownPage("/caf%c3%a9/%E4%BC%9A/%E2%80%AE%C3%A9/%1B")).toBe("/café/会/%E2%80%AEé/%1B");
});

test("feeds and well-known probes are no pages, but pages with similar names are", () => {
  const feeds = ["/rss", "/blog/feed/atom/", "/feeds/posts/default", "/?feed=rss2", "/blog?format=rss"];
  const probes = ["/actuator/env", "/backup.sql", "/config.yml", "/index.php~", "/%2eenv"];
  const pages = ["/actuators/linear", "/feeds/horses", "/rss-guide", "/index.php?format=print"];
  expect([...feeds, ...probes, ...pages].filter(isPage)).toEqual(pages);
});
