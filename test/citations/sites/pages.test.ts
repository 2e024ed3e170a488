import { expect, test } from "bun:test";
import { canonicalPage } from "../../../src/citations/sites/pages.ts";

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
