import { expect, test } from "bun:test";
import { parseRobots } from "../../src/web/robots.ts";

test.each([
  ["User-agent: a\nSitemap: /s.xml\nUser-agent: b\nDisallow: /", "/", 4],
  ["User-agent: *\nDisallow: /x[1]|", "/x[1]|", 2],
  ["User-agent: *\nDisallow: /%7Eme", "/~me", 2],
  ["User-agent: *\nDisallow: /", "/robots.txt", null],
  ["User-agent: *\nDisallow: /\nUser-agent: A", "/", null],
  ["\ufeffUser-agent: *\rAllow: /p\rDisallow: /*.pdf$", "/p.pdf", 3],
  ["User-agent: *\nDisallow: /p\nAllow: /p", "/p", null],
])("robots.txt %j on %s", (text, path, line) => {
  expect(parseRobots(text).rule(new URL(`https://a.example${path}`), "a")).toMatchObject({
    allowed: line === null,
    line,
  });
});

test("a crawl delay is read from the agent's own group", () => {
  const robots = parseRobots("User-agent: *\nCrawl-delay: 2\n\nUser-agent: GPTBot\nCrawl-delay: 9");
  expect(["openllmrank", "GPTBot"].map(robots.crawlDelayMs)).toEqual([2000, 9000]);
});

test("a rule is given as written, and covers the query and escaped letters", () => {
  const robots = parseRobots(
    "\ufeffUser-agent: a\nDisallow: /*?x # note\nDisallow: /b%2fc\nDisallow: /dd\n# Allow: /dd",
  );
  expect(
    ["/p?x=1", "/%64%64", "/b/c"].map((path) => robots.rule(new URL(path, "https://a.example"), "a").rule),
  ).toEqual(["Disallow: /*?x", "Disallow: /dd", null]);
});

test("Applebot follows Googlebot's rules unless it has its own", () => {
  const isAllowedBy = (text) => parseRobots(text).rule(new URL("https://a.example/"), "Applebot").allowed;
  const google = "User-agent: Googlebot\nDisallow: /\n";
  expect([google, `${google}User-agent: AppleBot\nAllow: /`].map(isAllowedBy)).toEqual([false, true]);
});
