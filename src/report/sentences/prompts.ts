// How each prompt stands, in a word or two.

import { moverOf } from "../../analysis/change/movers.ts";
import { isLosing, type PromptRow } from "../../analysis/gaps.ts";
import { number, plural } from "../../core/format.ts";
import type { Phrase } from "../../document/types.ts";
import type { Figures, Report } from "../json-types.ts";
import { moveWords } from "./movers.ts";
import { counted, date } from "./words.ts";

export function statusOf(row: PromptRow, { movers, count, brand, other_markets }: Figures): Phrase {
  const badge = (text: string, tone: Phrase["tone"] = "muted"): Phrase => ({ text, tone, style: "badge" });
  const mover = moverOf(row.prompt, movers);
  if (mover) {
    const { verb, tone } = moveWords[mover.direction];
    return badge(`${verb} ${date(mover.first_seen, false)}`, tone);
  }
  if (row.echoes.includes(brand)) return badge("Names you");
  if (other_markets.includes(row.prompt)) return badge("Another market?");
  if (row.clear) return badge("Clearly behind", "warning");
  if (row.unreviewed > 0) return badge("Needs a review");
  const empty = row.hits > 0 ? "No rival to compare" : `No tracked brand ${counted[count]}`;
  return {
    losing: badge("Behind"),
    winning: row.clear_lead ? badge("Ahead", "good") : badge("No clear lead"),
    tied: badge("Tied"),
    empty: badge(empty),
  }[row.status];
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
