import { expect, test } from "bun:test";
import { createReport } from "../../src/app/report.ts";
import { seededRandom } from "../../src/core/random.ts";
import { project } from "../support/project.ts";

// Every figure in its place. After a change that is meant, read the difference and run: bun test -u test/report/whole

function* rows() {
  const random = seededRandom("whole report");
  const prompts = [
    ["best CRM", "broad", "US", 0.1],
    ["CRM for agencies", "niche", "DE", 0.7],
    ["cheap CRM", "niche", "US", 0],
    ["Is Quillbase good?", "branded", "US", 1],
  ];
  for (let week = 0; week < 8; week++)
    for (const [prompt_text, tag, country, chance] of prompts)
      for (const provider of ["openai", "openai", "openai", "anthropic", "anthropic"]) {
        const isWon = prompt_text === "cheap CRM" && week >= 4;
        const names = [
          ["Zorvex", 0.7],
          ["Quillbase", isWon ? 0.95 : chance],
          ["Fernloop", 0.3],
          ["Orvanta", 0.4],
        ].flatMap(([name, likely]) => (random() < likely ? name : []));
        const pages = [
          ["zorvex.example/crm", 0.5],
          ["g2.com/crm", 0.6],
          ["reddit.com/r/crm/comments/1", 0.2],
          ["quillbase.example/cheap", isWon ? 0.9 : 0],
        ];
        const sources = pages.flatMap(([page, likely]) =>
          random() < likely ? { url: `https://${page}` } : [],
        );
        yield {
          ts: new Date(Date.UTC(2026, 0, 5 + 7 * week)).toISOString(),
          prompt_text,
          provider,
          country,
          model: "m",
          tags: [tag],
          cost_usd: provider === "openai" ? 0.01 : 0.03,
          response_text: `Options:\n${names.map((name, place) => `${place + 1}. **${name}** – a simple tool for small teams, from $${name.length} a month.`).join("\n")}`,
          sources: [...sources, { url: "https://quillbase.example/pricing", cited: random() < 0.2 }],
          search_queries: [`${tag} crm`],
        };
      }
}

test("the markdown and the page are as they were reviewed", async () => {
  using here = project({ milestones: [{ date: "2026-01-30", label: "Price page", tags: ["niche"] }] });
  await here.store([...rows()]);
  const selection = {
    period: { since: "2026-02-01", until: null },
    filters: {},
    count: "mentioned",
    now: new Date("2026-03-01"),
  };
  const textOf = async (format) =>
    (await createReport(here.app, selection, format)).text.replaceAll(here.folder, "");
  expect(await textOf("markdown")).toMatchSnapshot();
  const page = (await textOf("html")).replace(/(<(style|script|article)\b[^>]*>).+?(?=<\/\2>)/gs, "$1…");
  expect(page.replace(/<\/(p|tr|h\d|li|summary|dd|svg|div)>/g, "$&\n")).toMatchSnapshot();
});
