import { expect, test } from "bun:test";
import { join } from "node:path";
import { readTraffic } from "../../src/app/traffic.ts";
import { readFigures } from "../../src/traffic/read-figures.ts";
import { corpus } from "../support/corpus.ts";
import { allTime, currentProject, runRows } from "../support/project.ts";
import { logLine } from "../support/requests.ts";
import { terminalIn } from "../support/terminal.ts";

const site = "https://quillbase.example";
const ga4 = (days, ...rows) =>
  `# ${days}\n\n,Segment,All\nSession source / medium,Landing page,Sessions\n,,99,Grand total\n${rows.join("\n")}`;
const files = {
  "march.csv": ga4(
    "20260301-20260331",
    "google / organic,/a,80",
    "chatgpt.com / referral,/a?token=secret,3",
    "openai / organic,(not set),2",
    "chatgpt.com / cpc,/a,7",
  ),
  "april.csv": ga4("20260401-20260430", "perplexity / (not set),/a,4"),
  "users.csv": "# 20260301-20260331\nFirst user source,Engaged sessions\nchatgpt.com,9",
  "google.csv": `Najpopularniejsze strony,Wyświetlenia\n${site}/a,30\nhttp://www.quillbase.example/a#b,4\n${site}/b,20\nSuma,54`,
  "bing.csv": `Group,Figures\n"Page","Citations"\n"${site}/a","12"\n"${site}/rare","2"`,
  "days.csv": "Date,Citations,Cited Pages\n3/12/2026 12:00:00 AM,5,1\n3/13/2026 12:00:00 AM,40,2\nTotal,45,3",
  "search.csv": `Top pages,Clicks,Impressions,CTR,Position\n${site}/a,1,50,2%,3.5`,
  "clicks.csv": `Seite,Klicks\n${site}/a,1`,
  "links.csv": `Target page,Internal links\n${site}/a,1`,
  "liens.csv": `Page cible,Liens internes\n${site}/a,1`,
  "verweise.csv": `Zielseite,Interne Links\n${site}/a,1`,
  "a.log": logLine("/a", "Mozilla/5.0", { referer: "https://chatgpt.com/" }),
};

function withFiles(here) {
  for (const [name, text] of Object.entries(files)) here.write(name, text);
  return here;
}

test("downloads share one row for each page, with only the columns that they fill", async () => {
  using here = withFiles(terminalIn(null));
  expect(await here.lines("traffic march.csv google.csv bing.csv")).toEqual(
    expect.arrayContaining([
      "Page Google AI Bing AI Arrivals",
      "quillbase.example/a 34 12 3",
      "ChatGPT 5",
      "The arrivals leave out 7 paid clicks on ads in assistants.",
    ]),
  );
  expect((await here.json("traffic a.log google.csv")).pages[0]).toMatchObject({
    arrivals: 1,
    google_ai_impressions: 34,
    bing_ai_citations: null,
  });
});

test("a visit or a table counts once, and other days add up", async () => {
  using here = withFiles(terminalIn(null));
  here.write("copy.csv", files["google.csv"]);
  const arrivals = async (names) => (await here.json(`traffic ${names}`)).pages[0].arrivals;
  expect([
    await arrivals("a.log march.csv"),
    await arrivals("a.log april.csv"),
    await arrivals("march.csv april.csv"),
  ]).toEqual([3, 5, 7]);
  expect((await here.json("traffic google.csv copy.csv bing.csv days.csv")).totals).toEqual({
    google_ai_impressions: 54,
    bing_ai_citations: 45,
  });
});

test("Bing's queries give a total, without a row of totals", async () => {
  using here = currentProject(null);
  here.write("q.csv", "Grounding Query,Citations\nbest crm,5\ncrm price,2\nTotal,7");
  expect((await readTraffic(here.app, ["q.csv"], allTime)).totals.bing_ai_citations).toBe(7);
});

test("a period chooses days where it can, and says where it cannot", async () => {
  using here = withFiles(terminalIn(null));
  const { totals, arrivals, notes } = await here.json(
    "traffic days.csv google.csv april.csv --since 2026-03-13 --until 2026-03-20",
  );
  expect([totals, arrivals]).toEqual([{ google_ai_impressions: 54, bing_ai_citations: 40 }, []]);
  expect(notes.join(" ")).toMatch(/All of google.csv is counted.*april.csv is left out/);
});

test.each([
  ["search.csv", "add prompt --from"],
  ["users.csv", "no sessions by source"],
  ["clicks.csv", "These files can be read"],
  ["links.csv", "These files can be read"],
  ["liens.csv", "These files can be read"],
  ["verweise.csv", "These files can be read"],
])("%s is never shown as AI's", async (name, message) => {
  using here = withFiles(currentProject(null));
  await expect(readTraffic(here.app, [name], allTime)).rejects.toThrow(message);
  const { totals } = await readTraffic(here.app, [name, "google.csv"], allTime);
  expect([totals.google_ai_impressions, here.messages]).toEqual([54, [expect.stringContaining(message)]]);
});

test.each([
  ["a.csv", "Pages les plus populaires,Impressions"],
  ["a.csv", "Toppagina's,Vertoningen"],
  ["a.csv", "인기 페이지,노출수"],
  ["Performance-on-Search-Generative-AI-Features.csv", "Suosituimmat sivut,Näyttökerrat"],
])("Google's AI pages are known by their heading or the file's name: %s, %s", async (name, header) => {
  using here = currentProject(null);
  here.write(name, `${header}\n${site}/a,30`);
  expect((await readTraffic(here.app, [name], allTime)).totals.google_ai_impressions).toBe(30);
});

test.each([
  ["Google's pages", `Top pages,Impressions\n${site}/a,30\n${site}/b,n/a`],
  ["Bing's days", "Date,Citations\n3/13/2026,30\n3/14/2026,-"],
  ["Bing's queries", "Query,Citations\nbest crm,30\ncrm price,#N/A"],
  ["GA4", "Session source,Sessions,Engaged sessions\nchatgpt.com,30,9\ngoogle,5,1\nperplexity,n/a,2"],
])("a cell without a number is pointed out in %s", async (_, text) => {
  using here = currentProject(null);
  here.write("a.csv", text);
  const { downloads, notes } = await readTraffic(here.app, ["a.csv"], allTime);
  expect([downloads[0].total, notes[0]]).toEqual([30, expect.stringContaining("1 row without a number")]);
});

test("a page that is shown often and never cited is a topic to add", async () => {
  using here = withFiles(currentProject({}));
  await here.store(runRows(1, ["a"], "Quillbase", { sources: [`${site}/b`] }));
  const { findings } = await readTraffic(here.app, ["google.csv", "bing.csv"], allTime);
  expect(findings.map(({ message }) => message)).toEqual([
    "quillbase.example/a was shown 34 times in Google's AI answers and cited 12 times in Bing's AI answers, and no answer to your prompts cites it.",
  ]);
});

test.skipIf(!corpus)("real downloads give their totals", async () => {
  using here = currentProject(null);
  const expected = await Bun.file(join(corpus, "exports/expected.json")).json();
  for (const [file, { kind, sum, ai_sessions }] of Object.entries(expected)) {
    const reading = readTraffic(here.app, [join(corpus, "exports", file)], allTime);
    if (ai_sessions) {
      const found = (await reading).arrivals.map((row) => [row.assistant.toLowerCase(), row.arrivals]);
      expect(found.sort()).toEqual(
        Object.entries(ai_sessions)
          .filter(([, count]) => count > 0)
          .sort(),
      );
    } else if (kind.includes("_ai_"))
      expect(Object.values((await reading).totals)).toEqual(
        kind.startsWith("gsc") ? [sum, null] : [null, sum],
      );
    else await expect(reading).rejects.toThrow(sum ? "ordinary search" : "can be read");
  }
});

test("a table is read under any number of titles, and its first rows may lack their figure", async () => {
  using here = terminalIn(null);
  const titles = "AI report\nquillbase.example\n";
  here.write("pages.csv", `${titles}Page,Citations\n${site}/x,n/a\n${site}/a,12\n${site}/b,3`);
  here.write("queries.csv", `${titles}Grounding Query,Citations\nbest cms,n/a\nbest crm,10\nbest erp,5`);
  const counts = async (name) => (await readFigures(here.path(name)))[0].rows.map(({ count }) => count);
  expect([await counts("pages.csv"), await counts("queries.csv")]).toEqual([
    [0, 12, 3],
    [0, 10, 5],
  ]);
});
