import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createCounter } from "../../src/traffic/count-requests.ts";
import { pageName } from "../../src/traffic/page-names.ts";
import { lineParser } from "../../src/traffic/parse-line.ts";
import { trafficReport } from "../../src/traffic/traffic-report.ts";
import { visitorOf } from "../../src/traffic/user-agents.ts";
import { corpus, readLines } from "../support/corpus.ts";

const userAgent = "Mozilla/5.0 (compatible; GPTBot/1.2)";
const tail = `[22/Jan/2026:08:32:37 +0200] "GET /a?b=1 HTTP/1.1" 404 5 "https://claude.ai/" "${userAgent}"`;
const time = Date.UTC(2026, 0, 22, 6, 32, 37);
const cloudflare = (EdgeStartTimestamp) =>
  JSON.stringify({
    ClientRequestHost: "site.example",
    ClientRequestMethod: "GET",
    ClientRequestURI: "/a?b=1",
    ClientRequestReferer: "https://claude.ai/",
    ClientRequestUserAgent: userAgent,
    EdgeResponseStatus: 404,
    EdgeStartTimestamp,
  });

const samples = [
  ["combined", [`192.0.2.1 - - ${tail}`], undefined],
  ["a client's name", [`client.example - ann ${tail} 312 4800`], undefined],
  ["a forwarded address", [`2001:db8::1 - - ${tail} "192.0.2.1, 192.0.2.2"`], undefined],
  ["a virtual host", [`site.example:443 192.0.2.1 - - ${tail}`], "site.example"],
  [
    "Caddy",
    [
      JSON.stringify({
        ts: time / 1000,
        status: 404,
        request: {
          host: "site.example",
          method: "GET",
          uri: "/a?b=1",
          headers: { "User-Agent": [userAgent], Referer: ["https://claude.ai/"] },
        },
      }),
    ],
    "site.example",
  ],
  [
    "IIS",
    [
      "#Software: IIS",
      "#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) cs(Referer) sc-status",
      `2026-01-22 06:32:37 GET /a b=1 192.0.2.1 ${userAgent.replaceAll(" ", "+")} https://claude.ai/ 404`,
    ],
    undefined,
  ],
  [
    "CloudFront",
    [
      "#Fields: date time cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs(User-Agent) cs-uri-query x-host-header",
      [
        "2026-01-22",
        "06:32:37",
        "GET",
        "d1.cloudfront.net",
        "/a",
        404,
        "https://claude.ai/",
        userAgent.replaceAll(" ", "%2520"),
        "b=1",
        "site.example",
      ].join("\t"),
    ],
    "site.example",
  ],
  ["Cloudflare in nanoseconds", [cloudflare(time * 1e6)], "site.example"],
  ["Cloudflare in seconds", [cloudflare(time / 1000)], "site.example"],
  ["Cloudflare in RFC 3339", [cloudflare("2026-01-22T06:32:37Z")], "site.example"],
];

test.each(samples)("%s", (_, lines, host) => {
  const parsed = lines.map(lineParser());
  const request = parsed.pop();
  expect(request).toMatchObject({
    time,
    method: "GET",
    target: "/a?b=1",
    status: 404,
    referer: "https://claude.ai/",
    userAgent,
  });
  expect([request.host(), parsed.filter((line) => line !== "header")]).toEqual([host, []]);
});

test("no line crashes or stalls a parser, or puts a control character in the report", async () => {
  const junk = fc.oneof(
    fc.string({ unit: "binary" }),
    fc
      .constantFrom('"', "\\", '] "', "[", "%", " ", "\t", "{", "a@", ":", "/", "1.")
      .map((piece) => piece.repeat(3000)),
  );
  const property = fc.property(
    fc.constantFrom(...samples),
    fc.nat(400),
    fc.nat(20),
    junk,
    ([, lines], at, length, inserted) => {
      const [parse, site] = [lineParser(), { isOwn: () => true, cited: new Map([["site.example/a", 1]]) }];
      const { counts, add } = createCounter(site);
      const line = lines.at(-1);
      const request = [...lines.slice(0, -1), line.slice(0, at) + inserted + line.slice(at + length)]
        .map(parse)
        .at(-1);
      if (typeof request === "object") add(request);
      expect(
        trafficReport(counts, site, {})
          .pages.map(({ page }) => page)
          .join(""),
      ).toMatch(/^[!-~]{0,4000}$/);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([
  ["/Pricing/?utm_source=chatgpt.com&email=ann@mail.example&q=my+illness", "/Pricing"],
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

test.each([
  ["Mozilla/5.0 (compatible; bingbot/2.0; +http://www.bing.com/bingbot.htm)", "Bingbot"],
  ["Mozilla/5.0 Safari/537.36 ClaudeBot/1.0", "ClaudeBot"],
  ["Mozilla/5.0 (compatible; Google-Extended)", "other program"],
  ["Feedreader (like Googlebot/2.1)", "other program"],
  ["curl/8.0", "other program"],
  ["", "other program"],
  ["Mozilla/5.0 (Linux; Android 13; CUBOT X30) Chrome/140.0", "person"],
])("%j is %s", (text, expected) => {
  expect(visitorOf(text).agent ?? visitorOf(text)).toBe(expected);
});

test.skipIf(!corpus)("real user agents get their agent, and look-alikes none", () => {
  const rows = readLines(corpus, "traffic/agents.jsonl").filter(({ kind }) => kind !== "unlisted");
  expect(rows.length).toBeGreaterThan(60);
  expect(rows.filter(({ ua, agent }) => (visitorOf(ua).agent ?? null) !== agent)).toEqual([]);
  expect(
    rows.filter(({ ua }) => visitorOf(ua) === "person").map(({ note }) => /person|browser/.test(note)),
  ).toEqual(Array(5).fill(true));
});

test("lines of one hour in two time zones each keep their own", () => {
  const parse = lineParser();
  const times = ["+0200", "+0100"].map((zone) => parse(`192.0.2.1 - - ${tail.replace("+0200", zone)}`).time);
  expect(times).toEqual([time, time + 3_600_000]);
});
