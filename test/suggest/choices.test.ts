import { expect, test } from "bun:test";
import { chooseModel } from "../../src/suggest/choose-model.ts";
import { chooseTargets } from "../../src/suggest/choose-targets.ts";
import { usableDraft } from "../../src/suggest/draft-config.ts";
import { batch, brands, times } from "../support/batches.ts";

const keys = { OPENAI_API_KEY: "a", ANTHROPIC_API_KEY: "b", XAI_API_KEY: "c" };
const configured = [
  { id: "xai", model: "grok" },
  { id: "anthropic", model: "claude-a", price: { input: 1 } },
  { id: "anthropic", model: "claude-b", price: { input: 2 } },
];

test.each([
  [{}, keys, { model: "claude-a", price: { input: 1 } }],
  [{}, { OPENAI_API_KEY: "a" }, { id: "openai" }],
  [{ provider: "openai" }, keys, { id: "openai" }],
  [{ model: "gpt-x" }, keys, { id: "openai", model: "gpt-x" }],
  [{ model: "claude-b" }, keys, { model: "claude-b", price: { input: 2 } }],
  [{ model: "claude-c" }, keys, { id: "anthropic", model: "claude-c", price: undefined }],
])("the model for %j", (wanted, environment, chosen) => {
  expect(chooseModel(configured, wanted, environment)).toMatchObject(chosen);
});

const source = (url, cited = true) => ({
  url: `https://${url}`,
  host: url.split("/")[0],
  title: null,
  cited,
});
const answer = (...sources) => ({ prompt_text: "wide", response_text: "", mentioned: [], sources });
const stored = {
  brands,
  ignore: ["capterra.com"],
  prompts: [{ text: "Wide", page: "https://quillbase.example/chosen" }],
  history: [batch(0, "won", times(9, "Q")), batch(0, "narrow", "Z Z ZQ"), batch(0, "wide", times(9, "Z"))],
  evidenceOf: () => ({ pages: [], sites: [], queries: [] }),
  answersOf: () => [
    answer(
      source("zorvex.example/once"),
      source("zorvex.example/twice"),
      source("zorvex.example/read", false),
      source("plain.example/a"),
    ),
    answer(
      source("zorvex.example/twice"),
      source("quillbase.example/read", false),
      source("plain.example/a"),
      source("g2.com/crm"),
    ),
    answer(
      source("g2.com/search?q=crm"),
      source("capterra.com/crm"),
      source("irs.gov/a"),
      source("reddit.com/r/a", false),
    ),
  ],
};

test("--top counts losing prompts, the clearest first", () => {
  const prompts = (options) => chooseTargets(stored, options).map(({ row }) => row.prompt);
  expect([
    prompts({ top: 1 }),
    prompts({ top: 2 }),
    prompts({ top: 1, containing: "NARROW" }),
    prompts({ containing: "won" }),
  ]).toEqual([["wide"], ["wide", "narrow"], ["narrow"], []]);
});

test("pages are tried from the most cited to the home page, and others only where you could be added", () => {
  const [{ theirs, ours, others }] = chooseTargets(stored, { top: 1 });
  const bare = (url) => url.replace("https://", "");
  expect(theirs.map(bare)).toEqual(["zorvex.example/twice", "zorvex.example/once", "zorvex.example/"]);
  expect(ours.map(bare)).toEqual([
    "quillbase.example/chosen",
    "quillbase.example/read",
    "quillbase.example/",
  ]);
  expect(others.map(({ url }) => bare(url))).toEqual(["g2.com/crm", "plain.example/a"]);
});

test("a drafted config has each prompt once, and may name a rival", () => {
  const prompts = ["Alternatives to Zorvex", "alternatives to  zorvex", "Is Quillbase good?"].map((text) => ({
    text,
    kind: "category",
  }));
  const competitors = [
    { name: "Zorvex", site: "https://www.zorvex.example/crm" },
    { name: "quillbase", site: "" },
    { name: "?", site: "" },
  ];
  const draft = usableDraft({ competitors, prompts }, brands[0]);
  expect(draft.competitors).toEqual([{ name: "Zorvex", aliases: ["zorvex.example/crm"] }]);
  expect(draft.prompts).toHaveLength(1);
});
