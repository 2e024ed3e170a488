import { expect, test } from "bun:test";
import { chooseTargets } from "../../src/suggest/choose-targets.ts";
import { repeated, storedAnswers } from "../support/answers.ts";
import { batch, brands, times } from "../support/batches.ts";

const choose = (stored, options) => chooseTargets(stored, options, () => true).targets;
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
  const prompts = (options) => choose(stored, options).map(({ row }) => row.prompt);
  expect([
    prompts({ top: 1 }),
    prompts({ top: 2 }),
    prompts({ top: 1, containing: ["NARROW"] }),
    prompts({ containing: ["won"] }),
  ]).toEqual([["wide"], ["wide", "narrow"], ["narrow"], []]);
});

test("pages are tried from the most cited to the home page, and others only where you could be added", () => {
  const [{ theirs, configured, cited, home, others }] = choose(stored, { top: 1 });
  const bare = (url) => url.replace("https://", "");
  expect(theirs.map(bare)).toEqual(["zorvex.example/twice", "zorvex.example/once", "zorvex.example/"]);
  expect([configured, ...cited, ...home].map(bare)).toEqual([
    "quillbase.example/chosen",
    "quillbase.example/read",
    "quillbase.example/",
  ]);
  expect(others.map(({ url }) => bare(url))).toEqual(["g2.com/crm", "plain.example/a"]);
});

const targetsOf = (rows, options = {}, prompts = []) => choose({ ...storedAnswers(rows), prompts }, options);

test("only the prompt's own latest answers and its own page count, with four pages to try and five others", () => {
  const pages = (host) => repeated(7, (index) => `${host}/${index}`);
  const [target] = targetsOf(
    [
      { text: "Zorvex", sources: ["zorvex.example/old"] },
      {
        day: 1,
        text: "Zorvex",
        sources: [
          { page: "g2.com/a?utm_source=x", title: "A" },
          "fernloop.example/a",
          ...pages("zorvex.example"),
          ...pages("g2.com"),
        ],
      },
      {
        day: 1,
        text: "Zorvex",
        provider: "xai",
        sources: ["zorvex.example/6", { page: "zorvex.example/5", cited: false }],
      },
      { day: 1, text: "Quillbase", prompt: "other", sources: ["quillbase.example/other"] },
    ],
    {},
    [{ text: "other", page: "https://quillbase.example/chosen" }],
  );
  expect([target.theirs.map((url) => new URL(url).pathname), target.configured, target.cited]).toEqual([
    ["/6", "/5", "/0", "/1", "/"],
    null,
    [],
  ]);
  expect([target.others.length, target.others[0]]).toEqual([
    5,
    { url: "https://g2.com/a", title: "A", answers: 1, kind: "directory" },
  ]);
});

test("words that no prompt has are refused, and a prompt that names you only gives nothing", () => {
  const rows = [{ prompt: "Is Quillbase good?" }];
  expect(targetsOf(rows, { containing: ["good"] })).toEqual([]);
  expect(() => targetsOf(rows, { containing: ["bad"] })).toThrow('No answered prompt contains "bad".');
});

test("a page that is cited comes before one that is read more often", () => {
  const read = { page: "quillbase.example/read", cited: false };
  const [{ cited }] = targetsOf([
    { text: "Zorvex", sources: [read, "quillbase.example/cited"] },
    { text: "Zorvex", sources: [read], provider: "xai" },
  ]);
  expect(cited).toEqual(["https://quillbase.example/cited", "https://quillbase.example/read"]);
});

test("a profile on a social site is no page to get onto", () => {
  const sources = ["linkedin.com/company/zorvex", "github.com/zorvex/sdk", "reddit.com/r/crm/comments/1x"];
  const [{ others }] = targetsOf([{ text: "Zorvex", sources }]);
  expect(others.map(({ url }) => url)).toEqual(["https://reddit.com/r/crm/comments/1x"]);
});

test("a prompt's whole text chooses only that prompt, and other words all that contain them", () => {
  const rows = ["best CRM", "best CRM for bakers"].map((prompt) => ({ prompt, text: "Zorvex" }));
  const chosen = (text) => targetsOf(rows, { containing: [text] }).map(({ row }) => row.prompt);
  expect([chosen("best crm"), chosen("CRM").sort()]).toEqual([
    ["best CRM"],
    ["best CRM", "best CRM for bakers"],
  ]);
});

test("a bare site where an engine only looked is no page", () => {
  const answersOf = () => [answer(source("quillbase.example", false))];
  expect(choose({ ...stored, answersOf }, { top: 1 })[0].cited).toEqual([]);
});
