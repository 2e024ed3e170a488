import { describe, expect, test } from "bun:test";
import { brotliCompressSync } from "node:zlib";
import { addressRefusal, isPublicAddress } from "../../src/web/address-guard.ts";
import { createReader } from "../../src/web/reader.ts";
import { parseRobots } from "../../src/web/robots.ts";
import { serve } from "../support/servers.ts";

describe("address rules, as pure functions", () => {
  const refused = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.169.254 172.16.0.1 192.0.0.1 192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::7f00:1 ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 2001:db8::1 fc00::1 fe80::1 fec0::1 ff02::1 nonsense`;
  test.each(refused.split(/\s+/))("%s is not public", (address) =>
    expect(isPublicAddress(address)).toBe(false),
  );
  test.each(["93.184.216.34", "172.32.0.1", "2606:2800::1", "::ffff:93.184.216.34"])(
    "%s is public",
    (address) => expect(isPublicAddress(address)).toBe(true),
  );

  test("one private address spoils a name, and an exception is for one host and port", () => {
    const refusal = (url, allowed) => addressRefusal(new URL(url), ["93.184.216.34", "10.0.0.1"], allowed);
    expect(refusal("https://a.example/", [])).toContain('add "a.example:443" to fetch.allow_private');
    expect(refusal("https://a.example/", ["A.example:443"])).toBeUndefined();
    expect(refusal("https://a.example:8443/", ["a.example:443", "b.example:8443"])).toBeDefined();
  });
});

const html = (body, headers = {}) =>
  new Response(body, { headers: { "content-type": "text/html", ...headers } });
const site = (respond, robots = () => new Response("", { status: 404 })) =>
  serve((request) => (request.url.pathname === "/robots.txt" ? robots() : respond(request)));
const paths = (server) => server.requests.map(({ url }) => url.pathname);
const readerFor = (servers, options) =>
  createReader({ allowPrivate: servers.map(({ host }) => host), pauseMs: 0, ...options });

describe("guards", () => {
  test("a private address gets no request, directly, in disguise or by a redirect of the page or of robots.txt", async () => {
    using inner = site(() => html("secret"));
    using outer = site(() => Response.redirect(inner.url));
    using other = site(
      () => html("fine"),
      () => Response.redirect(`${inner.url}/robots.txt`),
    );
    const port = new URL(inner.url).port;
    const reader = readerFor([outer, other], { resolve: async () => ["127.0.0.1"] });
    for (const url of [
      inner.url,
      `http://0x7f.1:${port}/`,
      `http://inside.example:${port}/`,
      outer.url,
      other.url,
    ]) {
      expect(await reader.page(url)).toMatchObject({
        cause: "refused",
        reason: expect.stringContaining("fetch.allow_private"),
      });
    }
    expect(inner.requests).toEqual([]);
  });

  test("only http and https are fetched", async () => {
    using server = site(
      () => new Response("", { status: 302, headers: { location: `file://${import.meta.path}` } }),
    );
    for (const url of [server.url, "data:text/html,x", "no address"])
      expect((await readerFor([server]).page(url)).cause).toBe("refused");
  });

  test("the checked address is the one connected to, under the page's own name, with no credentials", async () => {
    using server = site(() => html("<p>Hello", { "set-cookie": "a=b" }));
    const host = `pinned.example:${new URL(server.url).port}`;
    const reader = createReader({ allowPrivate: [host], pauseMs: 0, resolve: async () => ["127.0.0.1"] });
    expect((await reader.page(`http://user:password@${host}/a`)).text).toBe("Hello");
    await reader.page(`http://${host}/b`);
    for (const { headers } of server.requests) {
      expect([
        headers.get("host"),
        headers.get("authorization"),
        headers.get("cookie"),
        headers.get("user-agent"),
      ]).toEqual([host, null, null, expect.stringMatching(/^openllmrank\//)]);
    }
  });

  test("robots.txt is obeyed at every hop: 4xx allows, 5xx and silence forbid", async () => {
    using closed = site(
      () => html("x"),
      () => new Response("User-agent: *\nDisallow: /private"),
    );
    using hop = site(
      () => Response.redirect(`${closed.url}/private`),
      () => new Response("", { status: 403 }),
    );
    using broken = site(
      () => html("x"),
      () => new Response("", { status: 503 }),
    );
    using silent = site(
      () => html("x"),
      () => new Promise(() => {}),
    );
    const reader = readerFor([closed, hop, broken, silent], { timeoutMs: 1000 });
    const pages = await Promise.all([hop, broken, silent].map(({ url }) => reader.page(url)));
    expect(pages.map(({ cause }) => cause)).toEqual(["robots", "robots_unreachable", "unreachable"]);
    expect([closed, broken, silent].map(paths)).toEqual(Array(3).fill(["/robots.txt"]));
  });

  test("redirects, time and type are limited", async () => {
    const responses = {
      "/drip": () => html(new ReadableStream({ start: (stream) => stream.enqueue("<p>") })),
      "/file": () => html("%PDF", { "content-type": "application/pdf" }),
    };
    using server = site(({ url }) => responses[url.pathname]?.() ?? Response.redirect(`${url}x`));
    const reader = readerFor([server], { timeoutMs: 1000 });
    const pages = await Promise.all(
      ["loop", "drip", "file"].map((path) => reader.page(`${server.url}/${path}`)),
    );
    expect(pages.map(({ cause }) => cause)).toEqual(["redirects", "unreachable", "type"]);
  });

  test("five redirects are followed, and not six", async () => {
    using server = site(({ url }) => {
      const left = Number(url.pathname.slice(1));
      return left > 0 ? Response.redirect(`${url.origin}/${left - 1}`) : html("Here.");
    });
    const reader = readerFor([server]);
    expect(await reader.page(`${server.url}/5`)).toMatchObject({ text: "Here." });
    expect(await reader.page(`${server.url}/6`)).toMatchObject({ cause: "redirects" });
  });

  const words = Buffer.alloc(40_000_000, "word ");
  test.each([
    ["gzip", () => Bun.gzipSync(words)],
    ["br", () => brotliCompressSync(words, { params: { 1: 1 } })],
    [
      "identity",
      () =>
        new ReadableStream({
          pull: (stream) => Bun.sleep(1).then(() => stream.enqueue(words.subarray(0, 500_000))),
        }),
    ],
  ])("a huge body in %s is cut at 5 MB", async (encoding, body) => {
    using server = site(() => html(body(), { "content-encoding": encoding }));
    const page = await readerFor([server]).page(server.url);
    expect(page.isCut).toBe(true);
    expect(page.text.length).toBeWithin(4_999_000, 5_000_001);
  });

  test("each page is fetched once, in turn within an origin and side by side across origins", async () => {
    const arrived = Promise.withResolvers();
    using first = site(() => arrived.promise.then(() => html("x")));
    using second = site(() => arrived.resolve() ?? html("x"));
    const reader = readerFor([first, second], { pauseMs: 100 });
    const pages = await Promise.all(
      [`${first.url}/a`, `${first.url}/a#part`, `${first.url}/b`, second.url].map(reader.page),
    );
    expect([pages.every(({ ok }) => ok), paths(first)]).toEqual([true, ["/robots.txt", "/a", "/b"]]);
    expect(first.requests[2].at - first.requests[1].at).toBeGreaterThan(95);
  });
});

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
