// What the engines say about the brand.
import type { About, Example } from "../../analysis/about/about.ts";
import { number, plural } from "../../core/format.ts";
import type { Claim } from "../../core/types.ts";
import type { Figures } from "../json-types.ts";
import { engineName } from "./engines.ts";
import { date } from "./words.ts";

export const aboutTitle = "What the engines say about you";

export function hasAbout({ about }: Figures): boolean {
  return about.passages.length + about.prices.length + about.denials > 0;
}

export function aboutIntro({ about }: Figures): string {
  return `Quotes from ${about.answers === 1 ? "one answer that names" : `the latest ${number(about.answers)} answers that name`} you. The most repeated come first. Check that they are true.`;
}

export const pricesIntro = "Prices quoted for you";

export function priceText({ price, per }: About["prices"][number]): string {
  return per ? `${price} ${per === "hour" ? "an" : "a"} ${per}` : price;
}

/** "Similar words in 4 answers, last on ChatGPT app, 2 Nov 2026" */
export function whereSaid(
  { example, answers = 1 }: { example: Example; answers?: number },
  { providers }: Figures,
): string {
  const latest = `${engineName(example, providers)}, ${date(example.ts)}`;
  return answers > 1 ? `Similar words in ${number(answers)} answers, last on ${latest}` : latest;
}

export function denialText(denials: number, brand: string): string {
  return `${plural(denials, "answer says that it does", "answers say that they do")} not know or cannot find ${brand}. ${denials === 1 ? "It still counts as a mention" : "They still count as mentions"}.`;
}

export const claimLabels: Record<Claim["kind"], string> = {
  objection: "Said against you",
  wrong_fact: "A wrong fact about you",
};
