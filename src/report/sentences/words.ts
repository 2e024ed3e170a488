// Small pieces of the report's sentences, which are the same in the terminal, markdown, HTML and the webhook.

import type { Rate } from "../../analysis/rates.ts";
import type { Count } from "../../analysis/statistics/basics.ts";
import { number, oneLine, percent, plural } from "../../core/format.ts";
import type { CountMode } from "../../core/types.ts";

export { shortDate as date } from "../../core/months.ts";

export type Statement = { headline: string; detail: string };

export function asText({ headline, detail }: Statement): string {
  return `${headline}. ${detail}`;
}

export const counted: Record<CountMode, string> = {
  mentioned: "named",
  cited: "cited",
  either: "named or cited",
};

export function range({ low, high }: Pick<Rate, "low" | "high">): string {
  return low === null || high === null ? "–" : `${Math.round(low * 100)}–${Math.round(high * 100)}%`;
}

export function points(fraction: number): string {
  const rounded = Math.round(Math.abs(fraction) * 100);
  return rounded === 0 ? "under 1 point" : plural(rounded, "point");
}

export function quoted(text: string): string {
  return `“${oneLine(text, 90)}”`;
}

/** "3 of 12 answers" */
export function outOf({ hits, answers }: Count): string {
  return `${number(hits)} of ${plural(answers, "answer")}`;
}

/** A rate is a mean over series, so with unequal series its total counts give another figure. */
export function countsGiveRate({ hits, answers, rate }: Count & { rate: number | null }): boolean {
  return percent(hits / answers) === percent(rate);
}

/** A further sentence that is only for whoever runs the tool. */
export function forOwner({ client }: { client: boolean }, sentence: string): string {
  return client ? "" : ` ${sentence}`;
}

/** The label of a milestone that was given only a prompt. */
export function workLabel(prompt: string): string {
  return `Work on: ${oneLine(prompt, 60)}`;
}
