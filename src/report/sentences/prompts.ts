// How each prompt stands, in a word or two.

import { moverOf } from "../../analysis/change/movers.ts";
import { isLosing, type PromptRow } from "../../analysis/gaps.ts";
import { number, plural } from "../../core/format.ts";
import type { Phrase } from "../../document/types.ts";
import type { Figures, Report } from "../json-types.ts";
import { moveWords } from "./movers.ts";
import { counted, date } from "./words.ts";

type PromptVerdict =
  PromptRow["status"] | "names_you" | "other_market" | "clear_gap" | "undecided" | "clear_lead";

/** The first thing to say of a prompt. The report and the MCP tools each have their own words for it. */
export function verdictOn(row: PromptRow, { brand, other_markets }: Figures): PromptVerdict {
  if (row.echoes.includes(brand)) return "names_you";
  if (other_markets.includes(row.prompt)) return "other_market";
  if (row.clear) return "clear_gap";
  if (row.unreviewed > 0) return "undecided";
  return row.clear_lead ? "clear_lead" : row.status;
}

export function statusOf(row: PromptRow, figures: Figures): Phrase {
  const badge = (text: string, tone: Phrase["tone"] = "muted"): Phrase => ({ text, tone, style: "badge" });
  const mover = moverOf(row.prompt, figures.movers);
  if (mover) {
    const { verb, tone } = moveWords[mover.direction];
    return badge(`${verb} ${date(mover.first_seen, false)}`, tone);
  }
  return {
    names_you: badge("Names you"),
    other_market: badge("Another market?"),
    clear_gap: badge("Clearly behind", "warning"),
    undecided: badge("Needs a review"),
    losing: badge("Behind"),
    clear_lead: badge("Ahead", "good"),
    winning: badge("No clear lead"),
    tied: badge("Tied"),
    empty: badge(row.hits > 0 ? "No rival to compare" : `No tracked brand ${counted[figures.count]}`),
  }[verdictOn(row, figures)];
}

export const statusNote =
  "“Clearly behind” means that a rival's lead over the last 28 days is too large to be chance. “Ahead” means the same of your lead in this period. Other leads could still be chance.";

/** In the order of the advice, then other losses, then the report's own order. Other markets come last. */
export function inAdviceOrder({ prompts, movers, advice, other_markets }: Report): PromptRow[] {
  const tasks = advice.filter(({ facts }) => "gap" in facts || ["lost", "broken_page"].includes(facts.type));
  const lost = movers.filter(({ direction }) => direction === "down").map(({ prompt }) => prompt);
  const first = [...tasks.flatMap((task) => task.prompts), ...lost];
  const placeOf = ({ prompt }: PromptRow): number => {
    if (other_markets.includes(prompt)) return first.length + 1;
    return first.includes(prompt) ? first.indexOf(prompt) : first.length;
  };
  return prompts.toSorted((one, other) => placeOf(one) - placeOf(other));
}

export function promptsTitle({ prompts, brands, visibility, count }: Figures): string {
  const behind = prompts.filter(isLosing).length;
  if (brands.length < 2 || visibility.rate === null) return "Prompts";
  if (prompts.every(({ hits, leader, unreviewed }) => hits === 0 && !leader && unreviewed === 0))
    return `No tracked brand is ${counted[count]} on any prompt`;
  if (prompts.length === 1) return behind > 0 ? "A rival leads on your prompt" : "Your prompt";
  if (behind === 0)
    return prompts.some((row) => row.unreviewed > 0)
      ? "Prompts"
      : `No rival leads on any of the ${number(prompts.length)} prompts`;
  return `A rival leads on ${number(behind)} of ${plural(prompts.length, "prompt")}`;
}
