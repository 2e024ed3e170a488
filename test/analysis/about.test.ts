import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { aboutBrand } from "../../src/analysis/about/about.ts";
import { createScorer } from "../../src/citations/score-answer.ts";
import { batch, brands, options } from "../support/batches.ts";

const scorer = createScorer(brands);

/** The last answer is the newest. Orvanta is a rival that is not tracked. */
function about(texts, prompt_text = "best CRM") {
  const batches = texts.map((_, day) => ({
    ...batch(day, prompt_text, "Q", { provider: day % 2 ? "xai" : "openai" }),
    id: day,
  }));
  const answersOf = ({ id, series }) => [
    { ...series, sample_index: 0, response_text: texts[id], ...scorer.score(texts[id]) },
  ];
  return aboutBrand(batches, { brands, answersOf }, ["Orvanta"], options);
}

test.each([
  [
    "1. **Zorvex** – big.\n2. **Quillbase** – made for agencies. ([a.example](https://a.example/x))[2]\n3. **Fernloop** – easy.",
    "Quillbase – made for agencies.",
  ],
  [
    "### 2. Quillbase\n- **Fit:** agencies\n- **Cost:** low\n\n### 3. Anchor\n- **Fit:** calls",
    "Quillbase · Fit: agencies · Cost: low",
  ],
  [
    "### Quillbase\n- **Fit:** small agencies\n\nMost vendors have a trial.",
    "Quillbase · Fit: small agencies",
  ],
  [
    "**Quillbase**\nIt suits small agencies.\n\n**Anchor**\nIt suits callers.",
    "Quillbase · It suits small agencies.",
  ],
  [
    "- Best value: Quillbase, for retainers\n  - Easy to learn\n- Best overall: Anchor",
    "Best value: Quillbase, for retainers · Easy to learn",
  ],
  [
    "| Tool | Fit |\n|---|---|\n| Zorvex | Large teams |\n| Quillbase | Small agencies |",
    "Quillbase · Small agencies",
  ],
  [
    "| | Zorvex | Quillbase |\n|---|---|---|\n| Fit | Large teams | Agencies |\n| API | Yes | No |",
    "Quillbase · Fit: Agencies · API: No",
  ],
  [
    "Zorvex is big. In St. Louis, Quillbase is what agencies pick. It is cheap. Anchor is not.",
    "In St. Louis, Quillbase is what agencies pick. It is cheap.",
  ],
  ["Many teams shortlist Zorvex, Fernloop and Quillbase when they start out.", undefined],
  ["## About Quillbase\n**Overview**\n| a | b |", undefined],
])("the passage in %j", (text, passage) => {
  expect(about([text]).passages[0]?.text).toBe(passage);
});

test.each([
  ["1. **Zorvex** – from $29.\n2. **Quillbase** – from $18.00/mo.\n3. **Anchor** – $35", ["$18 month"]],
  [
    "### Quillbase\n- Plans: €15–€40 per year, or 9,90 € a seat\n### Anchor\n- $35",
    ["€15–40 year", "9,90 € null"],
  ],
  ["- **Quillbase** – $18 a month, against Zorvex's $29.", ["$18 month"]],
  ["- **Quillbase** – cheaper than the $29 that most charge.", []],
  ["- **Quillbase** – good. Orvanta is simpler. It costs $9.", []],
  ["- **Quillbase** – good, but Plimsol costs $9.", []],
  ["Zorvex costs $29, and Quillbase costs $18, and Plimsol $9.", ["$18 null"]],
  ["You pay $29 for Zorvex, or $18 for Quillbase.", ["$18 null"]],
  ["Quillbase and Zorvex cost $18 and $29 respectively.", []],
  ["Zorvex and Quillbase start at $29.", []],
  ["| Tool | From |\n|---|---|\n| Zorvex | $29 |\n| Quillbase | $18 |", ["$18 null"]],
  ["| | Zorvex | Quillbase |\n|---|---|---|\n| From | $29 | $18 |", ["$18 null"]],
  [
    "| Need | Pick | Price | Runner-up | Price |\n|-|-|-|-|-|\n| Agencies | Quillbase | $18 | Zorvex | $29 |",
    ["$18 null"],
  ],
  ["| Tool | From | Also see |\n|---|---|---|\n| Zorvex | $29 | Quillbase |", []],
  ["- **Quillbase** raised $5M, has $2 million in sales, and saves teams $500.", []],
  ["- **Quillbase**：月額1万円から。", ["1万円 month"]],
])("the prices in %j", (text, prices) => {
  expect(about([text]).prices.map(({ price, per }) => `${price} ${per}`)).toEqual(prices);
});

test("an answer to a question about the brand gives its prices, up to where it turns to others", () => {
  const text = "Quillbase has two plans.\n\n- Starter: $18\n- Team: $40\n\nAlternatives:\n- Plimsol: $9";
  expect(about([text], "How much is Quillbase?").prices.map(({ price }) => price)).toEqual(["$18", "$40"]);
  expect(about([text]).prices).toEqual([]);
});

test("near repeats are merged under the newest, and another price stands apart", () => {
  const item = (words, price) =>
    `1. **Quillbase** – ${words} proposals, retainers and the pipeline in one place, from ${price} (${price} yearly).`;
  const { passages, prices } = about([
    item("keeps", "$12"),
    item("offers", "$18"),
    item("has", "$18"),
    "1. **Quillbase** – a dated interface.",
  ]);
  expect(passages.map(({ answers, providers, example }) => [answers, providers, example.id])).toEqual([
    [2, ["openai", "xai"], "a2-0"],
    [1, ["xai"], "a3-0"],
    [1, ["openai"], "a0-0"],
  ]);
  expect(prices.map(({ price, answers }) => [price, answers])).toEqual([
    ["$18", 2],
    ["$12", 1],
  ]);
});

test.each([
  ["I don’t have any reliable information about **Quillbase**.", 1],
  ['I couldn\'t find a CRM product called "Quillbase". Did you mean Zorvex?', 1],
  ["I'm not familiar with Quillbase.", 1],
  ["I was unable to find information on Quillbase in my search.", 1],
  ["Quillbase doesn't appear to be a well-known product.", 1],
  ["Ich habe keine verlässlichen Informationen über Quillbase.", 1],
  ["Je n'ai pas trouvé d'informations sur Quillbase.", 1],
  ["No tengo información sobre Quillbase.", 1],
  ["Não encontrei informações sobre a Quillbase.", 1],
  ["Non ho informazioni su Quillbase.", 1],
  ["Ik heb geen informatie over Quillbase.", 1],
  ["「Quillbase」という会社についての情報は見つかりませんでした。", 1],
  ["I couldn't find pricing for Quillbase.", 0],
  ["You won't find a better CRM than Quillbase.", 0],
  ["I don't have information about Zorvex, but Quillbase is good.", 0],
  ["Quillbase does not have a free plan.", 0],
])("%s: %d denials", (text, denials) => {
  expect(about([text]).denials).toBe(denials);
});

test("whatever the layout, a rival's own line never gives the brand its price", async () => {
  const prices = (text) => about([text]).prices.map(({ price }) => price);
  const shapes = [
    "- **@** – %",
    "1. @: %",
    "### @\n- Price: %",
    "**@**\n%",
    "| @ | % |",
    "@ costs %.",
    "- @\n  - %",
    "## Top pick: @\n\n%",
  ];
  const property = fc.property(
    fc.shuffledSubarray(["Quillbase", "Zorvex", "Orvanta"], { minLength: 3 }),
    fc.array(fc.constantFrom(...shapes), { minLength: 3, maxLength: 3 }),
    fc.constantFrom("\n", "\n\n"),
    (names, chosen, gap) => {
      const text = names
        .map((name, index) =>
          chosen[index].replace("@", name).replace("%", () => (name === "Quillbase" ? "$18" : "$99")),
        )
        .join(gap);
      expect(prices(text)).toEqual(["$18"]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});
