import { expect, test } from "bun:test";
import { numbered, project, runRows } from "../support/project.ts";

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
      citations: 57,
      kinds: { vendor: 18, reference: 6, unknown: 12, directory: 12, community: 8, editorial: 1 },
    },
  ]);
  expect(report.advice.filter(({ kind }) => kind === "outreach")).toMatchObject([
    {
      title: "Get listed on g2.com",
      text: expect.stringContaining("cited in 6 answers, and 5 of them do not name you"),
    },
  ]);
  expect(report.advice.map(({ command }) => command)).toContainEqual(
    expect.stringContaining("add alias Zorvex zorvex.com"),
  );
});

test("a host is yours if your site is a path on it, and only your pages are cited", async () => {
  using here = project({
    brand: { name: "Quillbase", aliases: ["group.example/quillbase", "g2.com/quillbase"] },
  });
  await here.store(
    runRows(1, ["a"], "Zorvex", {
      sources: ["group.example/quillbase/a", "g2.com/quillbase", "g2.com/crm"].map(
        (page) => `https://${page}`,
      ),
    }),
  );
  expect((await here.report()).sources).toMatchObject([
    { host: "g2.com", owner: "third_party", kind: "directory" },
    { host: "group.example", owner: "yours", kind: "yours" },
  ]);
});

test("a large window is sampled for rivals, and says so", async () => {
  using here = project();
  await here.store(
    numbered(1200).map((prompt_text, index) => ({
      prompt_text,
      response_text: index % 2 ? "Zorvex, Fernloop and Orvanta." : "Zorvex.",
    })),
  );
  const { discovered, discovery_sample } = await here.report();
  expect([discovery_sample, discovered[0].name]).toEqual([300, "Orvanta"]);
  expect(discovered[0].answers).toBeWithin(500, 700);
});
