import { expect, test } from "bun:test";
import { hostOf } from "../../src/core/host.ts";
import { resolveSource } from "../../src/core/redirects.ts";
import { project } from "../support/project.ts";

const target = "https://quillbase.example/a?b=1";
const encoded = encodeURIComponent(target);
const resolved = (url, more = {}) =>
  resolveSource({ url, host: hostOf(url), title: null, cited: true, ...more });
const gemini = "https://vertexaisearch.cloud.google.com/grounding-api-redirect/abc";

test.each([
  `https://www.google.co.uk/url?url=${encoded}`,
  `https://www.youtube.com/redirect?q=${encoded}`,
  `https://www.linkedin.com/redir/redirect?url=${encoded}`,
  `https://out.reddit.com/t3?url=${encoded}`,
  `https://lm.instagram.com/?u=${encoded}`,
  `https://www.google.de/url?sa=t&q=${encoded}`,
  `https://duckduckgo.com/l/?uddg=${encoded}`,
  `https://www.bing.com/ck/a?p=1&u=a1${Buffer.from(target).toString("base64url")}`,
  `https://l.facebook.com/l.php?u=${encodeURIComponent(`https://google.com/goto?url=${encoded}`)}`,
])("%s is unwrapped", (url) => {
  expect(resolved(url)).toMatchObject({ url: target, host: "quillbase.example" });
});

test("a link that hides its target has no site, unless its title or its engine gave one", () => {
  const hosts = [
    resolved(gemini),
    resolved("https://t.co/x"),
    resolved(gemini, { title: "zorvex.example" }),
    resolved(gemini, { host: "a.example" }),
  ];
  expect(hosts.map(({ host }) => host)).toEqual([null, null, "zorvex.example", "a.example"]);
});

test("a real page is left as it is, also on Google or with an address in its query", () => {
  for (const url of ["https://workspace.google.com/url-tips", `https://tools.example/check?url=${encoded}`])
    expect(resolved(url).url).toBe(url);
});

test.each([
  "https://www.google.com.au/search?q=crm",
  "https://google.com/maps/place/x",
  `https://www.google.co.uk/aclk?url=${encoded}`,
  `https://google.com/url?q=${encodeURIComponent("https://google.com/search?q=crm")}`,
])("%s is no source", (url) => {
  expect(resolved(url)).toBeUndefined();
});

test("a link is unwrapped three times at most", () => {
  const wrapped = (times) =>
    times === 0 ? target : `https://google.com/url?q=${encodeURIComponent(wrapped(times - 1))}`;
  expect([3, 4].map((times) => resolved(wrapped(times)).host)).toEqual(["quillbase.example", null]);
});

test("an imported answer does not cite Google by linking to a search or a map", async () => {
  using here = project({ competitors: [{ name: "Google", aliases: ["google.com"] }] });
  await here.store([
    {
      response_text: "See https://www.google.com/search?q=zorvex",
      sources: ["https://google.com/maps/place/x"],
    },
    { response_text: "See https://www.google.com/photos/about" },
  ]);
  expect((await here.rows()).map(({ cited }) => cited)).toEqual([[], ["Google"]]);
});
