import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createCounter } from "../../src/traffic/count-requests.ts";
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
    ClientRequestPath: "/a",
    ClientRequestReferer: "https://claude.ai/",
    ClientRequestUserAgent: userAgent,
    EdgeResponseStatus: 404,
    OriginResponseStatus: 0,
    EdgeStartTimestamp,
  });

const traefik = JSON.stringify({
  DownstreamStatus: 404,
  OriginStatus: 0,
  RequestHost: "site.example",
  RequestMethod: "GET",
  RequestPath: "/a?b=1",
  StartUTC: "2026-01-22T06:32:37.000123456Z",
  request_Referer: "https://claude.ai/",
  "request_User-Agent": userAgent,
});
const docker = (line) => JSON.stringify({ log: `${line}\n`, stream: "stdout", time: "2026-01-23T00:00:00Z" });

const samples = [
  ["combined", [`192.0.2.1 - - ${tail}`], undefined],
  ["no size", [`192.0.2.1 - - ${tail.replace(" 5 ", " - ")}`], undefined],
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
  ["Traefik", [traefik], "site.example"],
  ["Traefik in Docker", [docker(traefik)], "site.example"],
  ["Traefik from Docker Compose", [`proxy-1  | ${traefik}`], "site.example"],
  ["combined in Docker", [docker(`192.0.2.1 - - ${tail}`)], undefined],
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
      const { add, finish } = createCounter(site);
      const line = lines.at(-1);
      const request = [...lines.slice(0, -1), line.slice(0, at) + inserted + line.slice(at + length)]
        .map(parse)
        .at(-1);
      if (typeof request === "object") add(request);
      expect(
        trafficReport(finish(), site, {})
          .pages.map(({ page }) => page)
          .join(""),
      ).toMatch(/^[!-~]{0,4000}$/);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 3000 });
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

function lastOf(...lines) {
  const request = lines.map(lineParser()).at(-1);
  return typeof request === "object" ? { ...request, host: request.host() } : request;
}
const noon = Date.UTC(2026, 2, 2, 12);

test("a time in JSON may be a count in any unit, or written in either way", () => {
  const timeOf = (EdgeStartTimestamp) =>
    lastOf(
      JSON.stringify({
        EdgeStartTimestamp,
        ClientRequestURI: "/",
        EdgeResponseStatus: 200,
        ClientRequestUserAgent: "",
      }),
    )?.time;
  expect(
    [
      noon / 1000,
      noon,
      noon * 1000,
      `${noon}000000`,
      "2026-03-02T12:00:00Z",
      "02/Mar/2026:13:00:00 +0100",
    ].map(timeOf),
  ).toEqual(Array(6).fill(noon));
  expect([5, "9999-01-01", null].map(timeOf)).toEqual([undefined, undefined, undefined]);
});

test("Cloudflare's method is read, and a line without an agent or a status is not", () => {
  const entry = {
    EdgeEndTimestamp: noon,
    ClientRequestPath: "/",
    EdgeResponseStatus: 200,
    ClientRequestUserAgent: "",
    ClientRequestMethod: "HEAD",
  };
  const read = (changes) => lastOf(JSON.stringify({ ...entry, ...changes }))?.method;
  expect(
    [
      {},
      { ClientRequestUserAgent: undefined },
      { EdgeResponseStatus: "200" },
      { EdgeResponseStatus: 1000 },
    ].map(read),
  ).toEqual(["HEAD", undefined, undefined, undefined]);
});

test("a combined line may have an ISO time, and a request without its version", () => {
  expect(lastOf('1.2.3.4 - - [2026-03-02T12:00:00+00:00] "GET /a" 200 1 "-" "x] "')).toMatchObject({
    time: noon,
    method: "GET",
    target: "/a",
    host: undefined,
  });
});

test("W3C cells go by the last header, with their escapes undone", () => {
  const header = "#fields: date time cs-uri-stem cs-uri-query sc-status cs(User-Agent) cs(Host) cs(Referer) ";
  const read = (cells) => lastOf(header, "#Date: 2026-03-02", `2026-03-02 12:00:00 ${cells}`);
  expect(read("/%25c3%25a9 - 200 a+b%2520c%2fd a.example -")).toMatchObject({
    time: noon,
    target: "/%c3%a9",
    userAgent: "a b c/d",
    host: "a.example",
    referer: "",
  });
  expect([
    read("/ - 200 a x.cloudfront.net -").host,
    read("/ - 200 a"),
    read("/ - - a - -"),
    lastOf("# A note"),
  ]).toEqual(Array(4).fill(undefined));
});

test("a time without a zone is UTC on any machine, and each line keeps its own zone", () => {
  const times = [
    "2026/01/22 06:32:37",
    "2026-01-22T06:32:37.000",
    "2026-01-22 06:32:37 +0000 UTC",
    "2026-01-22 01:32:37 EST",
    "2026-01-22T06:32:37Z",
    "2026-01-22T06:32:37+00:00",
    "2026-01-22T06:02:37-00:30",
    "22/Jan/2026:08:32:37 +0200",
  ];
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  process.env.TZ = "America/New_York";
  const read = times.map((written) => lineParser()(cloudflare(written))?.time);
  process.env.TZ = zone;
  expect(read).toEqual(times.map(() => time));
  expect(lineParser()(cloudflare("2026-02-30T06:32:37Z"))).toBeUndefined();
});
