import { expect, test } from "bun:test";
import { auditPages } from "../../src/app/audit.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { allAnswers, withAnswers } from "../../src/app/select-answers.ts";
import { createReader } from "../../src/web/reader.ts";
import { currentProject, numbered, refusal, runRows } from "../support/project.ts";
import { html, serve } from "../support/servers.ts";

test("without an address, the brand's sites and its prompts' pages are audited, each once", async () => {
  using site = serve(() => new Response("", { status: 404 }));
  const prompts = ["/pricing", "/pricing", "/"].map((path, index) => ({
    text: `CRM ${index}`,
    page: site.url + path,
  }));
  using here = currentProject({
    brand: { name: "Quillbase", aliases: [site.url] },
    prompts: [...prompts, "other"],
    fetch: { allow_private: [site.host] },
  });
  expect((await auditPages(here.app, [])).map(({ url }) => url)).toEqual([
    `${site.url}/`,
    `${site.url}/pricing`,
  ]);
  expect(here.progress).toEqual([
    [0.5, "Auditing: 50%"],
    [1, "Auditing: 100%"],
  ]);
  expect(here.has("data")).toBe(false);
});

test("with nothing to audit, the message says what is missing", async () => {
  using here = currentProject(null);
  expect(await refusal(auditPages(here.app, []))).toBe(
    "There is no config at openllmrank.config.json. Name a page instead: openllmrank audit example.com",
  );
  here.configure({ brand: "Quillbase" });
  expect(await refusal(auditPages(here.app, []))).toBe(
    'Quillbase has no site in openllmrank.config.json. Add one to its "aliases", or name a page: openllmrank audit example.com',
  );
});

const text = `<title>Page</title><main><p>${"Proposals and retainers in one place. ".repeat(30)}</p></main>`;

/** A project whose own site answers with `pages`, by path, and with a good page elsewhere. */
function siteProject(pages) {
  const site = serve((request) => pages[new URL(request.url).pathname]?.() ?? html(text));
  const here = currentProject({
    brand: { name: "Quillbase", aliases: [site.url] },
    fetch: { allow_private: [site.host] },
  });
  const reader = () => createReader({ allowPrivate: [site.host], pauseMs: 0 });
  return {
    ...here,
    cite: (days, paths, cited = true) =>
      here.store(
        runRows(days, ["best CRM"], "Quillbase", {
          sources: paths.map((path) => ({ url: site.url + path, cited })),
        }),
      ),
    async audit(...paths) {
      const urls = paths.map((path) => site.url + path);
      return (await auditPages(here.app, urls, reader())).map(({ url }) => url.replace(site.url, ""));
    },
    async problems() {
      const config = await loadConfig(here.app);
      const findings = await withAnswers(here.app, config, allAnswers(new Date()), (input) => input.findings);
      return Object.fromEntries(findings.map(({ page, problem }) => [page.replace(site.host, ""), problem]));
    },
    [Symbol.dispose]() {
      here[Symbol.dispose]();
      site[Symbol.dispose]();
    },
  };
}

test("pages that were ever cited are audited as they were cited, most cited first, up to a limit", async () => {
  using here = siteProject({});
  await here.cite(300, ["/rare", "/old/?utm_source=chat", "/"]);
  await here.cite(200, ["/old/"]);
  await here.cite(1, ["/only-read"], false);
  expect(await here.audit()).toEqual(["/", "/old/", "/rare"]);
  await here.cite(
    0,
    numbered(40).map((_, index) => `/${index}`),
  );
  expect(await here.audit()).toHaveLength(31);
  expect(here.messages.at(-1)).toContain("The 30 most cited are audited");
});

test("a page that an answer links only in its text is audited as it was linked", async () => {
  using here = siteProject({});
  const [site] = (await loadConfig(here.app)).brand.aliases;
  await here.store(runRows(1, ["best CRM"], `See [the prices](${site}/pricing/).`));
  expect(await here.audit()).toEqual(["/", "/pricing/"]);
});

test("only what keeps engines from using a page is stored as its problem", async () => {
  const redirect = (location) => () => html("", 301, { location });
  const pages = {
    "/gone": () => html("", 404),
    "/broken": () => html("", 500),
    "/hidden": () => html(text, 200, { "x-robots-tag": "noindex" }),
    "/app": () => html('<div id="root"></div><script src="/app.js"></script>'),
    "/deleted": redirect("/en/"),
    "/moved": redirect("/new"),
    "/renamed": redirect("/ai"),
    "/de": redirect("/"),
    "/guarded": () => html("", 403),
    "/blocked": undefined,
  };
  using here = siteProject({
    ...pages,
    "/robots.txt": () =>
      new Response("User-agent: OAI-SearchBot\nDisallow: /blocked\n\nUser-agent: GPTBot\nDisallow: /"),
  });
  await here.cite(1, Object.keys(pages));
  await here.audit();
  expect(await here.problems()).toEqual({
    "": null,
    "/gone": { kind: "gone", message: "it gives a 404" },
    "/broken": { kind: "error", message: "it answered HTTP 500" },
    "/hidden": { kind: "noindex", message: "it is marked noindex" },
    "/app": { kind: "script_rendered", message: "it is empty without JavaScript" },
    "/deleted": { kind: "redirected_home", message: "it redirects to the home page" },
    "/moved": null,
    "/renamed": null,
    "/de": null,
    "/blocked": { kind: "robots", message: "robots.txt blocks OAI-SearchBot" },
  });
});

test("a good audit clears a finding, and one that could not tell leaves it", async () => {
  let status;
  using here = siteProject({ "/page": () => html(text, status) });
  await here.cite(1, ["/page"]);
  const kinds = [];
  for (status of [404, 429, 200]) {
    await here.audit("/page");
    kinds.push((await here.problems())["/page"]?.kind);
  }
  expect(kinds).toEqual(["gone", "gone", undefined]);
});

test("a database that cannot be used does not stop an audit", async () => {
  using here = siteProject({});
  here.write("data/openllmrank.db", "prompt,answer\n".repeat(100));
  expect(await here.audit()).toEqual(["/"]);
  expect(here.messages.at(-1)).toMatch(/^warning: The findings are not stored.*not a database/);
});

test("the report lists a page that used to be cited only if it now has a problem", async () => {
  using here = siteProject({ "/gone": () => html("", 404) });
  await here.cite(200, ["/gone", "/old"]);
  await here.cite(1, ["/new"]);
  expect((await here.report()).own_pages).toMatchObject([{ cited: 1, finding: null }]);
  await here.audit();
  expect((await here.report()).own_pages).toMatchObject([
    { cited: 1, finding: { status: 200, problem: null } },
    {
      cited: 0,
      prompts: ["best CRM"],
      finding: { checked_at: expect.any(String), problem: { kind: "gone" } },
    },
  ]);
});
