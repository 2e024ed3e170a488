import { expect, test } from "bun:test";
import { about, repeated } from "../../support/answers.ts";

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

test("the newest 200 answers that name the brand are read, and three denials are shown", () => {
  const denial = "Sorry. I'm not familiar with **Quillbase**.";
  const found = about([...repeated(201, denial), "Zorvex"]);
  expect(found).toMatchObject({ answers: 200, denials: 200, passages: [] });
  expect(found.denial_examples).toMatchObject(
    [200, 199, 198].map((id) => ({
      text: "I'm not familiar with Quillbase.",
      example: { id: `a${id}-0`, prompt: "best CRM" },
    })),
  );
});

test("twenty passages and prices are kept, the most frequent first, and a long passage is cut", () => {
  const item = (price) => `- **Quillbase** – costs only $${price}`;
  const { passages, prices } = about([item(99), item(99), ...repeated(25, item)]);
  expect([passages.length, passages[0].answers, prices.length, prices[0].price]).toEqual([20, 2, 20, "$99"]);
  expect(about([`- **Quillbase** – ${"very ".repeat(200)}`]).passages[0].text.length).toBeWithin(590, 601);
});

test.each([
  ["red green blue", "Red Green Black", 1],
  ["red green blue pink", "red green black white", 2],
  ["and for the agencies", "and for the dentists", 2],
  ["中小企業向けの導入支援", "中小企業向けの導入相談", 1],
  ["中小企業向けの導入支援", "援支入導のけ向業企小中", 2],
])("“%s” and “%s” are %d passages", (first, second, count) => {
  expect(about([first, second].map((words) => `- **Quillbase** – ${words}`)).passages).toHaveLength(count);
});

test("a price that is quoted for two periods has none", () => {
  expect(about(["- **Quillbase** – $18 a month", "- **Quillbase** – $18 a year"]).prices).toMatchObject([
    { per: null, answers: 2 },
  ]);
});

test("a price anywhere in the answer is the brand's only if the prompt asks about it alone", () => {
  const text = "Quillbase suits small agencies with few staff.\n\n## Pricing\n\nPlans start at $18 a month.";
  const prompts = ["Is Quillbase good?", "Quillbase vs Zorvex", "best CRM"];
  expect(prompts.map((prompt) => about([text], prompt).prices.length)).toEqual([1, 0, 0]);
});

test("a remark that only the newest answer adds does not stand for all that are like it", () => {
  const usual = "- **Quillbase**: a simple tool for small teams that send many proposals";
  const { passages } = about([usual, usual, `${usual}, without payroll`]);
  expect(passages).toMatchObject([{ answers: 3, text: expect.not.stringContaining("payroll") }]);
});
