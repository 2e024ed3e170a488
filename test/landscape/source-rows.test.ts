import { expect, test } from "bun:test";
import { evidenceOf } from "../../src/scoring/summarize-batch.ts";
import { repeated, reportOnAnswers, storedAnswers } from "../support/answers.ts";
import { brands, reportOn } from "../support/batches.ts";
import { project, runRows } from "../support/project.ts";

test("pages and sites are counted once an answer, and ranked", async () => {
  using here = project();
  const citing = (prompt, text, ...urls) =>
    runRows(1, [prompt], text, { sources: urls, search_queries: ["Best  CRM", "best crm"] });
  const read = (url) => ({ url, cited: false });
  await here.store([
    ...citing(
      "a",
      "Zorvex.",
      "https://list.example/top",
      "https://list.example/top?utm_source=x",
      "https://zorvex.example/",
    ),
    ...citing("b", "Fernloop.", "https://list.example/top", read("https://quillbase.example/p")),
    ...citing(
      "b",
      "Fernloop.",
      "https://list.example/top",
      "https://list.example/other",
      read("https://quillbase.example/p"),
    ),
    ...citing("c", "Quillbase and Zorvex.", "https://list.example/top", "https://quillbase.example/p"),
    ...citing("c", "Nobody.", "https://none.example/", read("https://read.example/")),
    ...citing("d", "Nobody.", read("https://list.example/top")),
  ]);
  const report = await here.report();
  expect(report.sources.map(({ host, answers, owner }) => [host, answers, owner])).toEqual([
    ["list.example", 4, "third_party"],
    ["none.example", 1, "third_party"],
    ["quillbase.example", 1, "yours"],
    ["zorvex.example", 1, "competitor"],
  ]);
  expect(report.source_gaps).toMatchObject([
    {
      page: "list.example/top",
      answers: 4,
      gap_answers: 3,
      prompts: 3,
      prompt: "b",
      competitors: ["Fernloop"],
    },
    { page: "list.example/other", gap_answers: 1 },
  ]);
  expect(report.retrieved_not_cited).toMatchObject([
    { page: "quillbase.example/p", retrieved: 2, answers: 1 },
  ]);
  expect(report.search_queries).toEqual([{ query: "best crm", answers: 6 }]);
});

test("outreach is by site, and never a vendor, a government, a search page, an unknown or an ignored site", async () => {
  using here = project({ competitors: ["Zorvex"], ignore: ["quora.com"] });
  const always = [
    "zorvex.com/",
    "orvanta.com/directory/",
    "sba.gov/a",
    "google.com/maps/search/crm",
    "yelp.com/search?find_desc=crm",
    "quillbase.test/",
    "unknown.example/best-crm",
    "quora.com/a",
  ];
  const answer = (text, pages) =>
    runRows(1, ["a"], text, { sources: [...always, ...pages].map((page) => `https://${page}`) });
  const rivals = "1. **Zorvex**\n2. **Orvanta**";
  await here.store([
    ...[1, 2, 3, 4, 5].flatMap((page) =>
      answer(rivals, [`g2.com/${page}`, ...(page > 3 ? ["youtu.be/v1", "m.youtube.com/watch?v=v1"] : [])]),
    ),
    ...answer("Quillbase", ["g2.com/1", "forbes.com/a"]),
  ]);
  const report = await here.report();
  expect(report.outreach).toMatchObject([
    {
      host: "g2.com",
      kind: "directory",
      answers: 6,
      gap_answers: 5,
      competitors: ["Zorvex"],
      pages: [{ page: "g2.com/1" }, {}, {}],
    },
    {
      host: "youtube.com",
      kind: "community",
      gap_answers: 2,
      pages: [{ page: "youtube.com/watch?v=v1", answers: 2 }],
    },
    { host: "forbes.com", kind: "editorial", gap_answers: 0 },
  ]);
  expect(report.source_kinds).toEqual([
    {
      provider: "openai",
      app: null,
      citations: 51,
      kinds: { reference: 6, unknown: 24, directory: 12, community: 8, editorial: 1 },
    },
  ]);
  expect(report.advice.filter(({ kind }) => kind === "outreach")).toMatchObject([
    {
      title: "Rank higher on g2.com",
      text: expect.stringContaining("5 answers that do not name you"),
    },
  ]);
  expect(report.advice.map(({ command }) => command)).toContainEqual(
    expect.stringContaining("add alias Zorvex zorvex.com"),
  );
});

test("a page has its owner, and the address and title with which it was cited", () => {
  const { pages } = reportOnAnswers([
    {
      text: "Zorvex",
      sources: [{ page: "www.zorvex.example/a?utm_source=x", title: "Zorvex CRM" }, "quillbase.example/a"],
    },
    { text: "See https://www.list.example/top", sources: ["quillbase.example/a"] },
  ]);
  expect(pages).toMatchObject([
    { page: "quillbase.example/a", owner: "yours", brand: "Quillbase", answers: 2 },
    { url: "https://www.list.example/top", owner: "third_party", brand: null, title: null },
    {
      url: "https://www.zorvex.example/a",
      owner: "competitor",
      brand: "Zorvex",
      kind: "vendor",
      title: "Zorvex CRM",
    },
  ]);
});

test("outreach starts with the site most cited without you, and lists other people's pages that are no search", () => {
  const report = reportOnAnswers(
    [
      ...repeated(5, { text: "Quillbase and Zorvex", sources: ["forbes.com/a"] }),
      ...repeated(2, {
        text: "Fernloop",
        sources: [
          "g2.com/zorvex",
          "g2.com/search?q=crm",
          "reddit.com/r/crm",
          "yelp.com/search?find_desc=crm",
        ],
      }),
      {
        text: "Fernloop",
        day: 3,
        sources: ["g2.com/a", "g2.com/b", "g2.com/c", "g2.com/d", "unknown.example/a"],
      },
    ],
    { ignore: ["reddit.com"], brands: brands.with(1, { ...brands[1], aliases: ["g2.com/zorvex"] }) },
  );
  expect(report.outreach).toMatchObject([
    {
      host: "g2.com",
      gap_answers: 3,
      last_cited: "2026-01-04T00:00:00.000Z",
      competitors: ["Fernloop"],
      pages: ["a", "b", "c"].map((path) => ({ page: `g2.com/${path}` })),
    },
    { host: "forbes.com", gap_answers: 0, competitors: [] },
  ]);
  expect(report.source_gaps.map(({ page }) => page).join()).not.toMatch(/reddit|zorvex|forbes/);
});

test("your page is listed as passed over only if it was read more often than cited", () => {
  const read = (page) => ({ page: `quillbase.example/${page}`, cited: false });
  const report = reportOnAnswers([
    { sources: ["quillbase.example/even", read("b")] },
    { sources: [read("even"), read("a"), read("b")] },
  ]);
  expect(report.retrieved_not_cited.map(({ page }) => page)).toEqual([
    "quillbase.example/b",
    "quillbase.example/a",
  ]);
});

test("each list holds thirty at most, and searches are the most frequent first", () => {
  const report = reportOnAnswers([
    ...repeated(40, (index) => ({
      sources: [`site${index}.example/a`],
      search_queries: [`query ${50 - index}`],
    })),
    { search_queries: ["query 50"] },
  ]);
  expect([report.sources.length, report.pages.length, report.search_queries.length]).toEqual([30, 30, 30]);
  expect(report.search_queries.slice(0, 3).map(({ query }) => query)).toEqual([
    "query 50",
    "query 11",
    "query 12",
  ]);
});

test("kinds of sites are counted for each engine", () => {
  const { source_kinds } = reportOnAnswers([
    ...repeated(2, { provider: "xai", sources: ["g2.com/a", "quillbase.example"] }),
    { provider: "google", sources: ["reddit.com/a"] },
  ]);
  expect(source_kinds).toEqual([
    { provider: "google", app: null, citations: 1, kinds: { community: 1 } },
    { provider: "xai", app: null, citations: 4, kinds: { directory: 2, yours: 2 } },
  ]);
});

test("a site that an engine names without a page can still be approached", () => {
  const sources = [
    {
      url: "https://vertexaisearch.cloud.google.com/grounding-api-redirect/a",
      host: "g2.com",
      title: "g2.com",
      cited: true,
    },
  ];
  const stored = storedAnswers([{ text: "Zorvex" }]);
  const evidence = evidenceOf(
    [{ call: { search_queries: [] }, score: { mentioned: [], cited: [] }, sources }],
    "Quillbase",
  );
  expect(reportOn(stored.history, { ...stored, evidenceOf: () => evidence }).outreach).toMatchObject([
    { host: "g2.com", pages: [] },
  ]);
});

test("a site's competitors come from the pages that are shown", () => {
  const rows = [
    { text: "Zorvex", sources: ["g2.com/crm"] },
    { text: "Fernloop", prompt: "b", sources: ["g2.com/search?q=crm"] },
  ];
  expect(reportOnAnswers(rows).outreach).toMatchObject([{ host: "g2.com", competitors: ["Zorvex"] }]);
});
