// What is said in place of a rank, while names that nobody has reviewed could change it.

import type { Ranking } from "../../analysis/ranking.ts";
import { number, plural } from "../../core/format.ts";

export function namesAppear(count: number): string {
  return plural(count, "untracked name appears", "untracked names appear");
}

/** Empty when no such name contends. */
export function contendersSentence({
  untracked_ahead: ahead,
  untracked_close: close,
}: Pick<Ranking, "untracked_ahead" | "untracked_close">): string {
  if (ahead === 0) return close > 0 ? `${namesAppear(close)} about as often as you.` : "";
  if (close === 0) return `${namesAppear(ahead)} more often than you.`;
  return `${namesAppear(ahead)} more often than you, and ${number(close)} more about as often.`;
}

export const undecidedIntro =
  "Untracked names appear here about as often as you, or more. They have not been reviewed yet, and some may be rivals.";
