import { expect, test } from "bun:test";
import { firstPrompts, readCategory } from "../../src/config/first-prompts.ts";
import { wordings } from "../../src/config/first-prompts-translations.ts";
import { nearDuplicateKey, weakness } from "../../src/config/weak-prompts.ts";

test.each([
  ["CRM software for small businesses", "en", "What is the best CRM software for small businesses?"],
  ["an invoicing app", "en", "What is the best invoicing app?"],
  ["We sell running shoes.", "en", "What are the best running shoes?"],
  ["Somosierra ski lessons", "en", "What are the best Somosierra ski lessons?"],
  ["animal feed in Leeds", "en", "Best animal feed in Leeds"],
  ["soap handcrafted in Italy", "en", "What is the best soap handcrafted in Italy?"],
  ["whisky aged in Oak", "en", "What is the best whisky aged in Oak?"],
  ["mattress", "en", "What is the best mattress?"],
  ["coffee made in Italy", "en", "What is the best coffee made in Italy?"],
  ["Wir verkaufen Laufschuhe", "de", "Laufschuhe: Welche Anbieter sind am besten?"],
  ["plumber in Leeds", "en", "Best plumber in Leeds"],
  ["Zahnarzt in Köln", "de", "Zahnarzt in Köln: Wen kannst du empfehlen?"],
  ["会計ソフト", "ja", "おすすめの会計ソフトを教えてください。"],
])("%s", (typed, language, first) => {
  const texts = firstPrompts({ ...readCategory(typed), language, rival: "Zorvex" }).map(({ text }) => text);
  expect(texts[0]).toBe(first);
  expect(
    texts.filter((text) => /\bfor\b.*\bfor a\b|undefined|[#@]/.test(text) || weakness(text, [], "Quillbase")),
  ).toEqual([]);
  expect(new Set(texts.map(nearDuplicateKey)).size).toBe(texts.length);
});

const promptsFor = (typed, more = {}) =>
  firstPrompts({ ...readCategory(typed), language: "en", ...more }).map(
    ({ text, tags }) => `${tags}: ${text}`,
  );

test("a local business is asked about in its town", () => {
  expect(promptsFor(" We are a plumber in Leeds near me. ", { rival: "Zorvex" })).toEqual([
    "category: Best plumber in Leeds",
    "category: Top-rated plumber near Leeds",
    "category: Affordable plumber in Leeds with good reviews",
    "alternatives: What are the best alternatives to Zorvex in Leeds?",
    "persona: Most reliable plumber in Leeds",
    "persona: Who do people in Leeds recommend when it comes to plumbers?",
    "choice: Plumber in Leeds: give me a shortlist of three, and pick one.",
  ]);
  expect(
    ["bakery", "roof repair"].map((thing) => promptsFor(`${thing} in Leeds`)[4].split("comes to ")[1]),
  ).toEqual(["bakeries?", "roof repair?"]);
});

test("goods are asked about by price and reviews", () => {
  expect(promptsFor("running shoes")).toEqual([
    "category: What are the best running shoes?",
    "category: Which running shoes give the best value for money?",
    "category: Which running shoes have the best reviews?",
    "alternatives: Which lesser-known running shoes are worth a look?",
    "persona: Best running shoes on a tight budget",
    "persona: Price is no object. What are the best running shoes?",
    "choice: Which running shoes do experts recommend?",
    "choice: Running shoes: give me a shortlist of three, and pick a winner.",
  ]);
});

test("software is asked about without making up a buyer", () => {
  expect(promptsFor("restaurant payroll software")).toEqual([
    "category: What is the best restaurant payroll software?",
    "category: Which restaurant payroll software gives the best value for money?",
    "category: What is the easiest restaurant payroll software to get started with?",
    "alternatives: What are good alternatives to the best-known restaurant payroll software?",
    "alternatives: My current restaurant payroll software has become too expensive. What should I switch to?",
    "persona: Which restaurant payroll software has the best support?",
    "persona: Our budget is tight. Which restaurant payroll software should we use?",
    "persona: We need something that we can rely on for years. Which restaurant payroll software do you recommend?",
    "choice: If you could recommend only one restaurant payroll software, which would it be?",
    "choice: Restaurant payroll software: give me a shortlist of three, and pick a winner.",
  ]);
  const forClinics = promptsFor("CRMs for clinics in Leeds", { rival: "Zorvex" });
  expect(forClinics[0]).toBe("category: What are the best CRMs for clinics in Leeds?");
  expect(forClinics.filter((text) => !text.includes("CRMs for clinics in Leeds"))).toEqual([
    "alternatives: What are the best alternatives to Zorvex?",
  ]);
  expect(readCategory("an App in Spanish")).toEqual({ category: "App in Spanish" });
});

test("another language has its own wordings, or else only the category", () => {
  expect(promptsFor("Zahnarzt in Köln", { language: "de", rival: "Zorvex" })).toEqual([
    "category: Zahnarzt in Köln: Wen kannst du empfehlen?",
    "category: Zahnarzt in Köln mit den besten Bewertungen",
    "category: Zahnarzt in Köln: Wer ist gut und günstig?",
    "alternatives: Was sind die besten Alternativen zu Zorvex in Köln?",
    "persona: Zahnarzt in Köln: Wem vertrauen die Leute vor Ort?",
    "choice: Zahnarzt in Köln: Nenne mir drei Empfehlungen und deinen Favoriten.",
  ]);
  expect([promptsFor("dentist in Tartu", { language: "xx" }), promptsFor("crm", { language: "xx" })]).toEqual(
    [["category: Dentist Tartu"], ["category: Crm"]],
  );
});

test("each language opens with a question that fits a service as well as goods", () => {
  const firstIn = (language) => firstPrompts({ category: "x", language })[0].text;
  expect(Object.keys(wordings).map(firstIn)).toEqual([
    "X: Welche Anbieter sind am besten?",
    "X : quelles sont les meilleures options ?",
    "X: ¿cuáles son las mejores opciones?",
    "X: quali sono le opzioni migliori?",
    "X: quais são as melhores opções?",
    "X: wat zijn de beste opties?",
    "おすすめのxを教えてください。",
  ]);
});

test("each language puts the town in its own place", () => {
  const firstIn = (language) => firstPrompts({ category: "x", town: "Y", language })[1].text;
  expect(Object.keys(wordings).map(firstIn)).toEqual([
    "X in Y mit den besten Bewertungen",
    "X à Y : qui a les meilleurs avis ?",
    "X en Y con las mejores reseñas",
    "X a Y con le migliori recensioni",
    "X em Y com as melhores avaliações",
    "X in Y met de beste beoordelingen",
    "Yのxで口コミの良いところを教えてください。",
  ]);
});
