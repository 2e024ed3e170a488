import { expect, test } from "bun:test";
import { auditPage } from "../../src/audit/audit.ts";
import { crawlers } from "../../src/audit/crawlers.ts";
import { auditDocument } from "../../src/audit/render.ts";
import { renderText } from "../../src/document/terminal.ts";
import { createReader } from "../../src/web/reader.ts";
import { parseRobots } from "../../src/web/robots.ts";
import { readerOf } from "../support/pages.ts";
import { html, serve } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

const text = `<h1>Quillbase</h1><p>${"A CRM for agencies. ".repeat(40)}`;
const pages = {
  "/": [text],
  "/blog": [text],
  "/hidden": [`<meta name="ROBOTS" content="noindex">${text}`],
  "/for-one": [`<meta name="meta-webindexer" content="noindex">${text}`],
  "/described": [`<meta name="description" content="none, noindex">${text}`],
  "/unquoted": [text, "otherbot: noindex, googlebot: max-snippet:0"],
  "/images": [`<meta name="robots" content="max-image-preview: none">${text}`],
  "/app": ['<div id="app"></div><script></script>'],
};

function site() {
  return serve(({ url: { pathname } }) => {
    if (pathname === "/robots.txt")
      return new Response("User-agent: GPTBot\nDisallow: /\n\nUser-agent: OAI-SearchBot\nDisallow: /blog");
    const [body, robots = ""] = pages[pathname] ?? [];
    return html(body, body ? 200 : 404, { "x-robots-tag": robots });
  });
}

test("audit finds what keeps engines out, page by page, from a config that has only `fetch`", async () => {
  using server = site();
  using here = terminalIn(null);
  here.write("openllmrank.config.json", JSON.stringify({ fetch: { allow_private: [server.host] } }));
  const urls = [...Object.keys(pages), "/gone"].map((path) => server.url + path);
  const audit = await here.json(`audit ${urls.join(" ")}`);
  expect(audit.pages.map(({ url }) => url)).toEqual(urls);
  const blocking = audit.pages.map(({ findings }) =>
    findings
      .filter(({ severity }) => severity === "blocking")
      .map(({ kind }) => kind)
      .join(),
  );
  expect(blocking).toEqual([
    "",
    "robots",
    "noindex",
    "noindex",
    "",
    "nosnippet",
    "",
    "script_rendered",
    "unreadable",
  ]);
  expect(audit.pages[0]).toMatchObject({
    text: expect.stringContaining("# Quillbase"),
    findings: [{ severity: "info", message: expect.stringContaining("training crawlers: GPTBot") }],
  });
});

test("by default it audits the brand's sites and prompt pages, and names the line and the remedy", async () => {
  using server = site();
  using here = terminalIn({
    brand: { name: "Quillbase", aliases: [server.url] },
    prompts: [{ text: "a", page: `${server.url}/blog` }],
    fetch: { allow_private: [server.host] },
  });
  const { code, stdout } = await here.type("audit");
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /line 5 \(Disallow: \/blog\) blocks search crawlers: OAI-SearchBot.*\n.*"Allow: \/blog"/,
  );
  expect(stdout).toContain("1 of 2 pages with a blocking finding");
});

async function audited(respond) {
  using server = serve(({ url }) => respond(url.pathname));
  return await auditPage(server.url, createReader({ allowPrivate: [server.host], pauseMs: 0 }));
}
const summary = ({ findings }) => findings.map(({ severity, kind }) => `${severity} ${kind}`);
const onlyPage = (respond) => (path) => (path === "/robots.txt" ? html("", 404) : respond());
const challenge = '<title>Just a moment...</title><meta name="robots" content="noindex"><script></script>';

test.each([200, 202, 405, 406, 503])(
  "a challenge page at %d is a warning about the firewall",
  async (status) => {
    expect(summary(await audited(onlyPage(() => html(challenge, status))))).toEqual(["warning firewall"]);
    const everywhere = await audited(() =>
      html("<script></script>", status, { "x-amzn-waf-action": "challenge" }),
    );
    expect([
      everywhere.crawlers,
      summary(everywhere).filter((finding) => !finding.startsWith("warning")),
    ]).toEqual([[], []]);
  },
);

test("a page about firewalls is a page, and a plain 503 is blocking", async () => {
  expect(summary(await audited(onlyPage(() => html(`${text}${text} Checking your browser.`))))).toEqual([]);
  expect(summary(await audited(onlyPage(() => html("Down", 503))))).toEqual(["blocking unreadable"]);
});

test.each([403, 429])("a robots.txt that answers %d allows nobody and blocks nobody", async (status) => {
  const page = await audited((path) => (path === "/robots.txt" ? html("No", status) : html(text)));
  expect([page.crawlers, summary(page)]).toEqual([[], ["warning robots_unreadable"]]);
  expect(renderText(auditDocument([page]))).not.toMatch(/allowed|Nothing found/);
});

test.each([
  ["User-agent: Googlebot*\nDisallow: /", ["Googlebot", "Applebot"]],
  ["User-agent: Bingbot 2.0\nDisallow: /", ["Bingbot"]],
  ["User-agent: Googlebot\nDisallow: /\n\nUser-agent: applebot\nAllow: /", ["Googlebot"]],
  ["User-agent: Googlebot-Image\nDisallow: /", []],
])("%j blocks %j", async (robots, blocked) => {
  const { crawlers } = await audited((path) => (path === "/robots.txt" ? new Response(robots) : html(text)));
  expect(crawlers.filter(({ allowed }) => !allowed).map(({ agent }) => agent)).toEqual(blocked);
});

test("text is read however deep it is, and after any number of line breaks", async () => {
  for (const before of ["<div>".repeat(300), "<br>".repeat(1_000_000)])
    expect(await audited(onlyPage(() => html(`<script></script>${before}${text}`)))).toMatchObject({
      findings: [],
      truncated: false,
    });
  expect((await audited(onlyPage(() => html(text + "<hr>".repeat(100_000))))).truncated).toBe(true);
});

const home = "https://a.example/";
const long = "x".repeat(600);
const auditOf = (fields, robots = "") =>
  auditPage(home, readerOf({ [home]: { text: long, ...fields } }, robots));
const said = async (...given) =>
  (await auditOf(...given)).findings.map(
    ({ severity, message, remedy }) => `${severity}: ${message} ${remedy}`,
  );

test("an audit has the page's facts, or else why it could not be read", async () => {
  const facts = { title: "T", description: "D", published: "2026-01-01", modified: "2026-02-02" };
  expect(await auditOf({ ...facts, url: `${home}new`, types: ["Product"] })).toMatchObject({
    ...facts,
    url: home,
    final_url: `${home}new`,
    status: 200,
    error: null,
    structured_data: ["Product"],
    text: long,
    findings: [],
    crawlers: { length: crawlers.length },
  });
  expect(await auditPage(home, readerOf({}))).toMatchObject({
    status: 404,
    error: "it answered HTTP 404.",
    title: null,
    text: "",
    truncated: false,
    findings: [{ severity: "blocking", message: "The page could not be read: it answered HTTP 404." }],
  });
  expect((await auditOf({ ok: false, cause: "status", status: 403 })).findings).toMatchObject([
    { severity: "warning", remedy: expect.stringContaining("firewall") },
  ]);
});

test("each line of robots.txt is a finding for each role that it blocks, the most serious first", async () => {
  const robots =
    "User-agent: GPTBot\nUser-agent: ChatGPT-User\nUser-agent: OAI-SearchBot\nUser-agent: Bingbot\nDisallow: /new # why\n\nUser-agent: PerplexityBot\nDisallow: /";
  expect(await said({ url: `${home}new` }, robots)).toEqual([
    'blocking: https://a.example/robots.txt, line 5 (Disallow: /new) blocks search crawlers: OAI-SearchBot (ChatGPT) and Bingbot (Bing and Copilot). Give each a group of its own, such as "User-agent: OAI-SearchBot" with "Allow: /new", or remove that line. Training crawlers can stay blocked.',
    'blocking: https://a.example/robots.txt, line 8 (Disallow: /) blocks search crawlers: PerplexityBot (Perplexity). Give it a group of its own, such as "User-agent: PerplexityBot" with "Allow: /", or remove that line. Training crawlers can stay blocked.',
    'warning: https://a.example/robots.txt, line 5 (Disallow: /new) blocks fetches made for a user during a chat: ChatGPT-User (ChatGPT). Give it a group of its own, such as "User-agent: ChatGPT-User" with "Allow: /new", or remove that line.',
    "info: https://a.example/robots.txt, line 5 (Disallow: /new) blocks training crawlers: GPTBot (OpenAI). Nothing to do: this does not keep you out of AI search.",
  ]);
});

test("a directive counts if it is for all crawlers or for one that searches", async () => {
  expect(
    await said({
      directives: [{ agent: "robots", content: "follow, NOINDEX" }],
      robotsHeader: "Googlebot: follow, nosnippet",
    }),
  ).toEqual([
    'blocking: The page is marked noindex, which keeps it out of the search indexes that answers draw on. Remove "follow, NOINDEX" from its <meta name="robots"> tag.',
    'blocking: The page is marked nosnippet for googlebot, which forbids quoting it, and so rules it out of AI Overviews. Remove "nosnippet" from its X-Robots-Tag header.',
  ]);
  expect(
    await said({
      directives: [{ agent: "gptbot", content: "noindex" }],
      robotsHeader: "max-snippet: 50, otherbot: follow, noindex",
    }),
  ).toEqual([]);
  expect((await auditOf({ robotsHeader: "max-snippet: 0" })).findings).toMatchObject([{ kind: "nosnippet" }]);
});

test("a page with little text is thin, or blocked if a script was meant to fill it", async () => {
  expect(
    [await said({ text: long.slice(1) }), await said({ text: "x", isScriptRendered: true })].flat(),
  ).toEqual([
    "warning: Without JavaScript the page has 599 characters of text, which is little to quote. Say in plain text what you offer, for whom, and at what price.",
    "blocking: Without JavaScript the page has 1 character of text, and looks script-rendered. Render it on the server or pre-render it: most AI crawlers run no scripts.",
  ]);
});

test("a rule against either end of a redirect blocks the page", async () => {
  const isBlockedBy = async (path) => {
    const reader = readerOf(
      { [`${home}old`]: { text: long, url: `${home}new` } },
      `User-agent: OAI-SearchBot\nDisallow: ${path}`,
    );
    return summary(await auditPage(`${home}old`, reader)).includes("blocking robots");
  };
  expect([await isBlockedBy("/old"), await isBlockedBy("/new"), await isBlockedBy("/other")]).toEqual([
    true,
    true,
    false,
  ]);
});

test("a status that may be aimed at us alone is a warning, and any other blocks", async () => {
  const statuses = [400, 401, 403, 404, 405, 406, 410, 412, 418, 429, 451, 500, 503];
  const audits = await Promise.all(
    statuses.map((status) => auditOf({ ok: false, cause: "status", status, reason: "" })),
  );
  expect(statuses.filter((_, index) => audits[index].findings[0].severity === "warning")).toEqual([
    400, 401, 403, 405, 406, 412, 418, 429, 451,
  ]);
  expect(statuses.filter((_, index) => audits[index].findings[0].remedy.startsWith("Restore"))).toEqual([
    404, 410,
  ]);
});

test("a noindex for an agent that only fetches for users blocks no search", async () => {
  expect(await said({ directives: [{ agent: "chatgpt-user", content: "noindex" }] })).toEqual([]);
});

test("the same line in the robots files of two sites is two findings", async () => {
  const reader = readerOf({ [home]: { text: long, url: "https://b.example/" } });
  const robots = async ({ host }) => ({
    ok: true,
    robots: parseRobots(`User-agent: ${host === "a.example" ? "Bingbot" : "PerplexityBot"}\nDisallow: /`),
  });
  expect(summary(await auditPage(home, { ...reader, robots }))).toEqual([
    "blocking robots",
    "blocking robots",
  ]);
});
