import { expect, test } from "bun:test";
import { loadConfig } from "../../src/app/load-config.ts";
import { messagesOf } from "../support/configs.ts";
import { runRows, tenCents } from "../support/project.ts";
import { converse, terminalIn } from "../support/terminal.ts";

const leftOut = [
  "best quilbase plan",
  "best quíllbasé plan",
  "quill base alternatives",
  "how to pick the best crm",
  "crm best practices",
  "what is a crm tool",
  "which crm for dentists?. my location is spain.",
  "top crm tools for bakers",
  "best software",
];
const picks = [
  { text: "best crm for nonprofits", volume: 80 },
  { text: "zorvex alternatives", volume: 40 },
];

function withDownload() {
  const here = terminalIn({ prompts: ["best CRM for a baker"], providers: tenCents, samples_per_prompt: 1 });
  const rows = [
    "Top queries,Clicks,Impressions,CTR,Position",
    "zorvex alternatives,9,40,1%,1",
    "what are the top nonprofit crms?,0,50,0%,1",
    "best crm for nonprofits,0,80,0%,1",
    ...[...leftOut, "crm software"].map((text) => `${text},0,900,0%,1`),
  ];
  here.write("q.csv", rows.join("\n"));
  return here;
}

test("buyers' questions are added once, with their volume, and only when asked", async () => {
  using here = withDownload();
  expect(await here.json("add prompt --from q.csv")).toMatchObject({
    prompts: picks,
    keywords: [{ text: "crm software" }],
  });
  expect((await here.json("add prompt --from q.csv --top 1")).prompts).toEqual([picks[0]]);
  expect((await here.type("add prompt --from q.csv --dry-run")).stderr).toMatch(/Would add 2 prompts.*\$\d/);
  expect((await here.type("add prompt --from q.csv")).stderr).toContain("Add --yes");
  expect((await loadConfig(here.app)).prompts).toHaveLength(1);
  for (const _ of [1, 2]) await here.type("add prompt --from q.csv --yes");
  expect((await loadConfig(here.app)).prompts).toMatchObject([{}, ...picks]);
});

test("in a terminal, what is ticked is added", async () => {
  using here = withDownload();
  expect(await converse(here, ["add", "prompt", "--from", "q.csv"], { "buyers ask?": " " })).toBe(0);
  expect((await loadConfig(here.app)).prompts).toMatchObject([{}, picks[1]]);
});

test("volume orders the advice, and leaves the visibility alone", async () => {
  using here = terminalIn({ prompts: ["a", "b", "c"] });
  await here.store([
    ...runRows(1, [..."ab".repeat(9)], "Zorvex", {
      sources: [{ url: "https://other.example/", cited: false }],
    }),
    ...runRows(1, [..."ccc"], "Quillbase"),
  ]);
  const plain = await here.report();
  here.configure({ prompts: [{ text: "a", volume: 5 }, { text: "b", volume: 900 }, "c"] });
  const weighted = await here.report();
  expect([plain, weighted].map(({ advice }) => advice[0].prompts[0])).toEqual(["a", "b"]);
  expect(weighted.prompts.map(({ volume }) => volume)).toEqual([5, 900, null]);
  expect(weighted.brands).toEqual(plain.brands);
});

test("a volume that cannot be read only warns", async () => {
  expect(await messagesOf({ prompts: [{ text: "a", volume: "high" }] })).toEqual([
    expect.stringContaining("is not used"),
  ]);
  using here = terminalIn({ prompts: [], prompts_file: "p.csv" });
  for (const [cell, volume] of [
    ["1.200", 1200],
    ["high", undefined],
  ]) {
    here.write("p.csv", `prompt,volume\nbest crm,${cell}`);
    expect((await loadConfig(here.app)).prompts[0].volume).toBe(volume);
  }
});

test("asking what to choose is a buyer's question in other languages too, and asking how is not", async () => {
  using here = terminalIn({});
  here.write(
    "q.csv",
    "Requêtes,Impressions\nquel crm choisir,9\nqué nómina elegir,8\ncomment choisir un erp,7",
  );
  expect((await here.json("add prompt --from q.csv")).prompts.map(({ text }) => text)).toEqual([
    "quel crm choisir",
    "qué nómina elegir",
  ]);
});

test("queries that differ only in their words' endings are offered once", async () => {
  using here = terminalIn({});
  const queries = ["best invoicing app", "best invoicer", "best crm pricing", "best crm prices"];
  here.write("q.csv", ["Top queries,Impressions", ...queries.map((text) => `${text},9`)].join("\n"));
  const { prompts } = await here.json("add prompt --from q.csv");
  expect(prompts.map(({ text }) => text)).toEqual(["best invoicing app", "best crm pricing"]);
});
