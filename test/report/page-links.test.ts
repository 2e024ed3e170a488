import { expect, test } from "bun:test";
import { pageUrl } from "../../src/report/page-links.ts";

test.each([
  ["a.example/x", "http://www.a.example/x/"],
  ["a.example/y?p=1", "http://www.a.example/y?p=1"],
  ["b.example:81/y", "http://b.example:81/y"],
  ["blog.a.example/y", "https://blog.a.example/y"],
])("%s is linked as engines write its site", (page, url) => {
  const figures = {
    pages: [{ page: "a.example/x", url: "http://www.a.example/x/" }],
    retrieved_not_cited: [{ page: "b.example:81/x", url: "http://b.example:81/x" }],
  };
  expect(pageUrl(page, figures)).toBe(url);
});
