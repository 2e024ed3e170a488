import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { parse } from "jsonc-parser";
import { findDuplicateNames } from "../../src/citations/names/duplicate-names.ts";
import { configSchema } from "../../src/config/schema.ts";
import { configuredKinds } from "../../src/discovery/source-kinds.ts";
import { withProposals } from "../../src/review/apply.ts";
import { proposalsFrom } from "../../src/review/proposals.ts";
import { acceptedReply } from "../../src/review/reply.ts";
import { marketOf } from "../support/market.ts";
import { baseConfig } from "../support/project.ts";

const rows = [
  {
    text: "Try Orvanta Cloud, Tessaly or Zorvex Partners. Kestrix is new.",
    sources: ["blog.orvanta.example/a", "town.example"],
  },
  {
    text: "Orvanta and Kestrix are cheap, and so is Zorv. [Plimsol](https://a.example/x) too.",
    sources: ["reddit.com/r/a"],
  },
];
const rival = (name, spellings = [], site = null) => ({ name, spellings, site, role: "rival" });

function proposed(companies, sites = [], changes = {}) {
  const { proposals } = proposalsFrom(acceptedReply.parse({ companies, sites }), marketOf(rows, changes));
  return proposals.map(({ name, alias, host, spellings = [], site, answers, doubt }) =>
    [name ?? alias ?? host, ...spellings, site, answers, doubt].filter(Boolean).join("|"),
  );
}

test.each([
  [
    "an invented name, spelling or site",
    [rival("Nimbrel"), rival("Tessaly", ["Tessa Inc"], "tessaly.example")],
    ["Tessaly|1"],
  ],
  ["an invented name with a true spelling", [rival("Tessaly Group", ["Tessaly"])], ["Tessaly|1"]],
  [
    "a spelling of two",
    [rival("Tessaly", ["Kestrix"]), rival("Orvanta", ["Kestrix"])],
    ["Orvanta|2", "Tessaly|1"],
  ],
  [
    "another's name as a spelling",
    [rival("Tessaly", ["Zorvex", "Kestrix"]), rival("Kestrix")],
    ["Kestrix|2", "Tessaly|1"],
  ],
  [
    "one company twice",
    [rival("Orvanta"), rival("Orvanta Cloud", ["Orvanta"], "orvanta.example")],
    ["Orvanta|Orvanta Cloud|orvanta.example|2"],
  ],
  ["a shared site as its own", [rival("Tessaly", ["reddit.com"], "reddit.com")], ["Tessaly|1"]],
  ["a tracked brand's spellings", [rival("ZORVEX", ["Zorv", "Zorvex Partners"])], ["Zorv|1"]],
  ["a name that holds a tracked one", [rival("Zorvex Partners")], ["Zorvex Partners|1|counts as Zorvex now"]],
  ["entries of other shapes", [5, { name: "Kestrix" }, { name: "Tessaly", role: " Rival" }], ["Tessaly|1"]],
])("a reply with %s", (_, companies, proposals) => {
  expect(proposed(companies)).toEqual(proposals);
});

test("a site that is not one company's, and what only our rules found, are not ticked", () => {
  const changes = {
    guesses: [{ brand: "Zorvex", alias: "a.example", kind: "site", answers: 1 }],
    discovered: ["Kestrix", "Zorvex"].map((name) => ({ name, aliases: [], site: null, answers: 2 })),
  };
  const sites = [
    { host: "https://town.example/news", kind: "reference" },
    { host: "never.example", kind: "vendor" },
  ];
  expect(proposed([rival("Zorvex", [], "town.example")], sites, changes)).toEqual([
    "Kestrix|2|not in the reply",
    "town.example|1|not one company's site",
    "a.example|1|only a guess",
    "town.example|1",
  ]);
});

test("whatever the reply, accepting all of it gives a valid config", async () => {
  const name = fc.constantFrom(
    "Orvanta",
    "orvanta",
    "Orvanta Cloud",
    "Tessaly",
    "Kestrix",
    "Zorvex",
    "Zorv",
    "Quillbase",
    "",
    '"',
    "a.example",
    "A.example",
  );
  const site = fc.constantFrom(
    null,
    "orvanta.example",
    "blog.orvanta.example",
    "a.example",
    "zorvex.example",
    "__proto__",
  );
  const companies = fc.array(
    fc.tuple(name, fc.array(name, { maxLength: 3 }), site).map((parts) => rival(...parts)),
  );
  const market = marketOf([...rows, { text: "See A.example for more." }]);
  const property = fc.property(companies, (given) => {
    const { proposals } = proposalsFrom(acceptedReply.parse({ companies: given }), market);
    const config = configSchema.parse(
      parse(withProposals(JSON.stringify(baseConfig), market.brands, proposals)),
    );
    expect(findDuplicateNames([config.brand, ...config.competitors])).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a site that is a bare IP address gets its kind, or is a rival's site and not its name", () => {
  const market = marketOf([{ text: "Try Orvanta.", sources: ["192.0.2.1/a", "192.0.2.2/b"] }]);
  const reply = {
    companies: [rival("Orvanta", [], "192.0.2.1")],
    sites: [{ host: "192.0.2.2", kind: "editorial" }],
  };
  const { proposals, dropped } = proposalsFrom(acceptedReply.parse(reply), market);
  const config = parse(withProposals(JSON.stringify(baseConfig), market.brands, proposals));
  expect([dropped, config.competitors.at(-1).aliases, configuredKinds(config.sites)("192.0.2.2")]).toEqual([
    [],
    ["http://192.0.2.1"],
    "editorial",
  ]);
});

test("a rival's count leaves out the prompts that name it, as the report's does", () => {
  const market = marketOf(rows);
  const asked = market.answers.map((answer) => ({ ...answer, prompt_text: "alternatives to Kestrix" }));
  expect(proposed([rival("Kestrix")], [], { answers: [...market.answers, ...asked] })).toEqual(["Kestrix|2"]);
});
