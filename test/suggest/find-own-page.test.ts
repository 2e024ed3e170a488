import { expect, test } from "bun:test";
import { ownPageFinder } from "../../src/suggest/find-own-page.ts";
import { createReader } from "../../src/web/reader.ts";
import { html, serve } from "../support/servers.ts";

const prompt = "best payroll software for restaurants";
const page = (title, text = "Pay your team on time.") =>
  `<title>${title} | Acme</title><h1>${title}</h1><p>${text}`;
const restaurants = page(
  "Payroll for restaurants",
  "Tips and shifts for the employees of a small restaurant.",
);
const general = {
  "/payroll-software": page("Payroll software", "For shops, restaurants and clinics."),
  "/pricing": page("Pricing"),
};

/** A page is its HTML, or a function that gives its response. */
function siteWith(pages, { listed = Object.keys(pages), links = "", robots = "" } = {}) {
  const server = serve(({ url }) => {
    if (url.pathname === "/robots.txt") return new Response(robots);
    if (url.pathname === "/sitemap.xml")
      return new Response(listed.map((path) => url.origin + path).join("\n"));
    if (url.pathname === "/") return html(`<nav>${links}</nav>${page("Easy payroll")}`);
    const found = pages[decodeURI(url.pathname)];
    return typeof found === "function" ? found(url) : html(found ?? "Not found", found ? 200 : 404);
  });
  const reader = createReader({ allowPrivate: [server.host], pauseMs: 0 });
  const finder = ownPageFinder({ name: "Acme", aliases: [server.url], exclude: [] }, reader);
  const find = async ({ asked = prompt, configured = null, advised = null, cited = [] } = {}) => {
    const found = await finder({
      prompt: asked,
      searches: [],
      configured: configured && server.url + configured,
      advised: advised && server.url + advised,
      cited: cited.map((path) => server.url + path),
    });
    return { ...found, path: found.page && decodeURI(new URL(found.page.url).pathname) };
  };
  return { ...server, find };
}

test.each([
  [prompt, "/restaurants", restaurants],
  ["best restaurant payroll software", "/restaurants", restaurants],
  [
    "What payroll software should a small restaurant with 20 tipped employees use?",
    "/restaurants",
    restaurants,
  ],
  ["payroll for an agency", "/industries/agencies.html", page("Payroll built for agencies")],
  ["meilleur logiciel de paie pour les cafés", "/fr/café", page("La paie pour votre café")],
  ["Beste Buchhaltung für Vereine?", "/de/vereine", page("Buchhaltung für Vereine")],
  ["meilleur CRM pour artisans", "/fr/artisans", page("Le CRM des artisans")],
  ["レストラン向けの給与計算ソフト", "/レストラン給与", page("レストラン向け給与計算")],
  ["适合餐厅的工资软件", "/餐厅工资", page("餐厅工资软件")],
])("%s is answered by %s, and without that page one is to be created", async (asked, path, body) => {
  using site = siteWith({ ...general, [path]: body });
  expect(await site.find({ asked })).toMatchObject({ action: "update", path });
  using without = siteWith(general);
  expect(await without.find({ asked })).toMatchObject({
    action: "create",
    page: null,
    closest: { ok: true },
  });
});

test("the navigation's link text finds a page whose address says nothing", async () => {
  const links =
    '<a href="p/7#top"><b>Restaurants</b><i>Tips and shifts</i></a><a href="mailto:a@acme.example">Restaurants</a>';
  using site = siteWith({ "/p/7": restaurants }, { listed: [], links });
  expect((await site.find()).path).toBe("/p/7");
});

test("among 50,000 addresses the landing page wins, for a handful of fetches that topics share", async () => {
  const copies = [
    "/tag/restaurants",
    "/de/restaurants",
    "/blog/payroll-software-for-restaurants",
    "/restaurants",
  ];
  const posts = Array.from({ length: 49_996 }, (_, number) => `/blog/payroll-software-${number}`);
  using site = siteWith(Object.fromEntries(copies.map((path) => [path, restaurants])), {
    listed: [...posts, ...copies],
  });
  expect((await Promise.all([site.find(), site.find()])).map(({ path }) => path)).toEqual([
    "/restaurants",
    "/restaurants",
  ]);
  expect(site.requests.length).toBeLessThanOrEqual(7);
}, 30_000);

test("the config's page wins, then a cited one, unless it is gone, the home page or off the topic", async () => {
  using site = siteWith({
    ...general,
    "/restaurants": restaurants,
    "/guide": restaurants,
    "/old": (url) => Response.redirect(url.origin),
  });
  expect((await site.find({ configured: "/pricing", cited: ["/guide"] })).path).toBe("/pricing");
  expect((await site.find({ configured: "/gone", cited: ["/pricing", "/guide"] })).path).toBe("/guide");
  expect(
    (await site.find({ configured: "/old", cited: ["/", "/gone", "/old", "/payroll-software"] })).path,
  ).toBe("/restaurants");
});

test("an address or a passing word is not enough", async () => {
  using site = siteWith({
    "/restaurants": page("Page not found"),
    "/blog/team-dinner-at-a-restaurant": page("Our team dinner at a restaurant"),
  });
  expect((await site.find()).action).toBe("create");
});

test("a page that robots.txt forbids is named and not fetched, and another site's page is not fetched", async () => {
  using other = serve(() => html(restaurants));
  using site = siteWith(
    { "/restaurants": restaurants },
    { robots: "User-agent: *\nDisallow: /rest", links: `<a href="${other.url}/restaurants">Restaurants</a>` },
  );
  expect((await site.find()).reason).toContain(`${site.url}/restaurants could not be read`);
  expect(site.requests.map(({ url }) => url.pathname)).toEqual(["/robots.txt", "/", "/sitemap.xml"]);
  expect(other.requests).toEqual([]);
});

test("the report's page is updated, unless it is the home page or another is closer", async () => {
  using site = siteWith({ ...general, "/p/7": restaurants }, { listed: ["/pricing"] });
  expect(await site.find({ advised: "/pricing" })).toMatchObject({ action: "update", path: "/pricing" });
  expect(await site.find({ advised: "/pricing", cited: ["/p/7"] })).toMatchObject({
    path: "/p/7",
    reason: expect.stringMatching(/The report names \S+\/pricing, .* closer to the topic/),
  });
  expect(await site.find({ advised: "/" })).toMatchObject({
    action: "create",
    reason: expect.stringContaining("cannot be about one topic"),
  });
});

test("a configured page that leads home is gone, whatever the query says", async () => {
  using site = siteWith({ ...general, "/gone": (url) => Response.redirect(`${url.origin}/?error=404`) });
  expect(await site.find({ configured: "/gone" })).toMatchObject({ action: "create" });
});
