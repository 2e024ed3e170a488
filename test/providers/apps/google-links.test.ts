import { expect, test } from "bun:test";
import { pageBehind } from "../../../src/providers/apps/google-links.ts";

const viewer = "https://www.google.com/search?ibp=oshop";

test.each([
  ["https://www.google.com/photos/about", { url: "https://www.google.com/photos/about" }],
  ["https://www.google.co.uk/url?q=https://zorvex.example/", { url: "https://zorvex.example/" }],
  ["https://www.google.com.au/search?q=crm", {}],
  ["/url?url=https://zorvex.example/", { url: "https://zorvex.example/" }],
  ["https://www.google.de/url?q=https://zorvex.example/", { url: "https://zorvex.example/" }],
  ["/goto?url=CAES", { url: "https://www.google.com/goto?url=CAES", host: null }],
  [viewer, {}],
])("behind %s is %j", (url, found) => {
  expect(pageBehind({ url })).toEqual(found);
});

test.each([
  "https://a.example/search",
  "https://notgoogle.com/url?q=https://a.example",
  "https://www.google.com/photos/search",
  "https://www.google.com/urls",
])("%s is a page of its own", (url) => {
  expect(pageBehind({ url })).toEqual({ url });
});
