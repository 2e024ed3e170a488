import { describe, expect, test } from "bun:test";
import { brotliCompressSync } from "node:zlib";
import { createReader } from "../../src/web/reader.ts";
import { html, serve } from "../support/servers.ts";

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
    using server = site(() => html("<p>Hello", 200, { "set-cookie": "a=b" }));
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
      "/file": () => html("%PDF", 200, { "content-type": "application/pdf" }),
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
    using server = site(() => html(body(), 200, { "content-encoding": encoding }));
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

const status =
  (code, body = "", headers = {}) =>
  () =>
    html(body, code, headers);
const challenge = "<title>Just a moment</title>";
const closed = "User-agent: *\nDisallow: /";

async function outcomeOf(respond, robots = undefined) {
  using server = site(respond, robots);
  const reader = readerFor([server]);
  const [page, rules] = [await reader.page(`${server.url}/a`), await reader.robots(new URL(server.url))];
  expect(page.url).toBe(`${server.url}/a`);
  return [page.ok ? `read ${page.robotsHeader}` : `${page.cause}: ${page.reason}`, rules.refusedWith ?? ""]
    .join(" ")
    .trim();
}

test.each([
  [status(200, "Hi", { "x-robots-tag": "noindex" }), "read noindex"],
  [status(200, `${challenge}${"word ".repeat(250)}`), "read"],
  [status(202, "word ".repeat(250)), "read"],
  [status(202), "firewall: a firewall answered in its place (HTTP 202)."],
  [status(200, challenge), "firewall: a firewall answered in its place (HTTP 200)."],
  [status(400, challenge), "firewall: a firewall answered in its place (HTTP 400)."],
  [status(404, challenge, { location: "/b" }), "status: it answered HTTP 404."],
  [status(410, challenge), "status: it answered HTTP 410."],
  [status(300), "status: it answered HTTP 300."],
  [status(200, "", { "content-type": "image/png; a=b" }), "type: it is not a web page (image/png)."],
  [status(302, "", { location: "/a" }), "redirects: it redirects more than 5 times."],
])("a page's response (%#)", async (respond, outcome) => {
  expect(await outcomeOf(respond)).toBe(outcome);
});

test.each([
  [status(200, `# Wordfence\n${closed}`), "robots: line 3 of its robots.txt forbids fetching it."],
  [status(404, closed), "read"],
  [status(410), "read"],
  [status(302, "", { location: "/robots.txt" }), "read"],
  [status(400), "read  400"],
  [status(202), "read  202"],
  [status(200, challenge), "read  200"],
  [status(500), "robots_unreachable: its robots.txt answered HTTP 500, which forbids fetching."],
  [status(500, challenge), "firewall: a firewall answered in its place (HTTP 500)."],
])("a robots.txt's response (%#)", async (robots, outcome) => {
  expect(await outcomeOf(status(200, "Hi"), robots)).toBe(outcome);
});

test("a crawl delay is kept between requests", async () => {
  using server = site(status(200), status(200, "User-agent: *\nCrawl-delay: 0.1"));
  await readerFor([server]).page(server.url);
  expect(server.requests[1].at - server.requests[0].at).toBeGreaterThan(95);
});
