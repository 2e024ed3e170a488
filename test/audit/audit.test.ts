import { expect, test } from "bun:test";
import { project } from "../support/project.ts";
import { serve } from "../support/servers.ts";

const text = `<h1>Quillbase</h1><p>${"A CRM for agencies. ".repeat(40)}`;
const pages = {
  "/": [text],
  "/blog": [text],
  "/hidden": [`<meta name="ROBOTS" content="noindex">${text}`],
  "/unquoted": [text, "otherbot: noindex, googlebot: max-snippet:0"],
  "/images": [`<meta name="robots" content="max-image-preview: none">${text}`],
  "/app": ['<div id="app"></div><script></script>'],
};

function site() {
  return serve(({ url: { pathname } }) => {
    if (pathname === "/robots.txt")
      return new Response("User-agent: GPTBot\nDisallow: /\n\nUser-agent: OAI-SearchBot\nDisallow: /blog");
    const [body, robots = ""] = pages[pathname] ?? [];
    return new Response(body, {
      status: body ? 200 : 404,
      headers: { "content-type": "text/html", "x-robots-tag": robots },
    });
  });
}

test("audit finds what keeps engines out, page by page, from a config that has only `fetch`", async () => {
  using server = site();
  using here = project(null);
  here.write("openllmrank.config.json", JSON.stringify({ fetch: { allow_private: [server.host] } }));
  const urls = [...Object.keys(pages), "/gone"].map((path) => server.url + path);
  const audit = await here.json("audit", ...urls);
  expect(audit.pages.map(({ url }) => url)).toEqual(urls);
  const blocking = audit.pages.map(({ findings }) =>
    findings
      .filter(({ severity }) => severity === "blocking")
      .map(({ kind }) => kind)
      .join(),
  );
  expect(blocking).toEqual(["", "robots", "noindex", "nosnippet", "", "script_rendered", "unreadable"]);
  expect(audit.pages[0]).toMatchObject({
    text: expect.stringContaining("# Quillbase"),
    findings: [{ severity: "info", message: expect.stringContaining("training crawlers: GPTBot") }],
  });
});

test("by default it audits the brand's sites and prompt pages, and names the line and the remedy", async () => {
  using server = site();
  using here = project({
    brand: { name: "Quillbase", aliases: [server.url] },
    prompts: [{ text: "a", page: `${server.url}/blog` }],
    fetch: { allow_private: [server.host] },
  });
  const { code, stdout } = await here.cli("audit");
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /line 5 \(Disallow: \/blog\) blocks search crawlers: OAI-SearchBot.*\n.*"Allow: \/blog"/,
  );
  expect(stdout).toContain("1 of 2 pages with a blocking finding");
});
