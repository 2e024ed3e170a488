import { expect, test } from "bun:test";
import { tools } from "../../src/mcp/tools.ts";
import { runRows } from "../support/project.ts";
import { dom } from "../support/reports.ts";
import { terminalIn } from "../support/terminal.ts";

const lost = "CRM for proposals";
const won = "1. Quillbase turns a deal into a proposal in one click.";
const rival = "1. Zorvex has a proposal builder with signatures on every plan.";
const cited = (page) => ({ url: `https://${page}`, cited: true });
const onlyRead = { url: "https://blog.example/a", cited: false };

/** Five weeks with the brand's page, then three without it. */
async function withLoss() {
  const here = terminalIn();
  const week = (weeks) => {
    const [text, page, query] =
      weeks < 3
        ? [rival, "zorvex.example/p", "crm signatures"]
        : [won, "quillbase.example/p", "crm proposals"];
    const more = { sources: [cited(page), onlyRead], search_queries: [query] };
    return [0, 1, 2, 3, 4, 5].flatMap((sample_index) => [
      ...runRows(weeks * 7 + 1, [lost], text, { ...more, sample_index }),
      ...runRows(weeks * 7 + 1, ["CRM", "cheap CRM"], won, { sample_index, provider: "xai" }),
    ]);
  };
  await here.store([...[7, 6, 5, 4, 3, 2, 1, 0].flatMap(week), ...runRows(70, ["old tool"], won)]);
  return here;
}

test("a lost prompt has the same page in JSON, the terminal, the HTML file and over MCP", async () => {
  using here = await withLoss();
  const evidence = {
    stage: "not_found",
    funnels: { before: { read: 30, cited: 30, named: 30 }, after: { answers: 18, read: 0, named: 0 } },
    reasons: [{ brand: "Zorvex", text: rival.slice(3), answers: 18 }],
    searches: [
      { query: "crm proposals", before: 30, after: 0 },
      { query: "crm signatures", before: 0, after: 18 },
    ],
    pages: [
      { page: "quillbase.example/p", brand: "Quillbase", before: 30, after: 0 },
      { page: "zorvex.example/p", brand: "Zorvex", before: 0, after: 18 },
    ],
    examples: { before: { text: won }, after: { text: rival } },
  };
  const json = await here.json("show PROPOSALS --answers 2");
  expect(json).toMatchObject({ ...evidence, funnel: { page: "quillbase.example/p" } });
  expect(json.latest_answers).toHaveLength(2);
  expect(await tools.prompt.run(here.app, { prompt: "proposals" })).toMatchObject(evidence);

  const lines = await here.lines("show for proposals");
  const page = dom((await here.type("report --html --output -")).stdout);
  for (const title of [
    "Where it fails",
    "Why engines choose Zorvex, in their words",
    "A typical answer since",
  ]) {
    expect(lines).toContain(title);
    expect(page.all("h2")).toContain(title);
  }
  expect(lines).toContain("Your site is cited 30 of 30 0 of 18");
  expect(page.all("#sources td")).toContain("quillbase.example/p");
  expect(page.all("#prompts td")).toContain("Not found");
});

test("the whole text chooses its prompt, and nothing is said of sources that are unknown", async () => {
  using here = await withLoss();
  expect(await here.json("show crm")).toMatchObject({
    prompt: "CRM",
    stage: null,
    examples: { before: null },
  });
  expect((await here.type("show crm")).stdout).not.toContain("Your site is");
});

test("words that fit no prompt, or several, get one message", async () => {
  using here = await withLoss();
  const refusal = async (words) => (await here.lines(`show ${words}`)).join("|");
  expect(await refusal("rm")).toMatch(/3 prompts contain "rm".*\|cheap CRM\|.*exit 2/);
  expect(await refusal("roofs")).toMatch(/No prompt contains "roofs".*\|cheap CRM\|/);
  expect(await refusal("")).toContain("Say which prompt");
  expect(await refusal("old")).toContain("Try --since all");
  expect(await refusal("best")).toContain("has no answers yet");
});

test("only the 30 most urgent prompts have their evidence in the file, and the others say so", async () => {
  using here = terminalIn();
  const prompts = Array.from({ length: 33 }, (_, index) => `prompt ${index}`);
  await here.store(runRows(1, prompts, rival));
  const page = dom((await here.type("report --html --output -")).stdout);
  expect(page.all("h2").filter((title) => title === "A typical answer")).toHaveLength(30);
  expect(page.all("p").filter((text) => text.includes("only the most urgent prompts"))).toHaveLength(3);
});

test("a lost prompt that has no place in the advice still offers a brief, unless it is ignored", async () => {
  using here = terminalIn();
  const prompts = ["alpha", "beta", "gamma", "omega"];
  await here.store(
    runRows(
      1,
      prompts.flatMap((prompt) => Array(12).fill(prompt)),
      rival,
    ),
  );
  const advised = (await here.report()).advice.flatMap((item) => item.prompts);
  const left = prompts.find((prompt) => !advised.includes(prompt));
  expect((await here.type(`show ${left}`)).stdout).toContain(`openllmrank suggest --prompt ${left}`);
  expect((await here.json(`show ${left}`)).advice).toMatchObject([{ prompts: [left] }]);
  here.configure({ ignore: [left] });
  expect((await here.type(`show ${left}`)).stdout).not.toContain("What to do");
});

test("a lost prompt that your best page serves gets its task, and not only the praise of that page", async () => {
  using here = terminalIn();
  const prompts = ["alpha", "beta", "gamma", "omega"];
  const rows = (text, times, sources) =>
    runRows(
      1,
      prompts.flatMap((prompt) => Array(times).fill(prompt)),
      text,
      { sources },
    );
  await here.store([...rows(rival, 12, []), ...rows(won, 2, [cited("quillbase.example/best")])]);
  here.configure({ prompts: prompts.map((text) => ({ text, page: `quillbase.example/${text}` })) });
  const { advice } = await here.json("show omega");
  expect(advice.map(({ kind }) => kind)).toEqual(["gap", "keep"]);
});
