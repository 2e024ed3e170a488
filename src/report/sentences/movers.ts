import type { Change } from "../../analysis/change/before-and-after.ts";
import { type Count, rateIn } from "../../analysis/statistics/basics.ts";
import { capitalise, percent } from "../../core/format.ts";
import type { Text } from "../../document/types.ts";
import type { Figures } from "../json-types.ts";
import { pageLink } from "../page-links.ts";
import { providerName } from "./engines.ts";
import { asText, counted, date, outOf, type Statement } from "./words.ts";

type MoverRow = Figures["movers"][number];

export const moveWords = {
  up: { verb: "Gained", tone: "good" },
  down: { verb: "Lost", tone: "bad" },
} as const;

/** Only a clear change has one. */
export function toneOf(verdict: Change["verdict"] | undefined): "good" | "bad" | undefined {
  return verdict === "up" || verdict === "down" ? moveWords[verdict].tone : undefined;
}

export const moversIntro =
  "Prompts that you clearly gained or lost in the last eight weeks. Pages that are cited more or less since then may be related, but are not proof of a cause.";

/** The headline is about the engine, and the detail about the counts. */
export function moverStatement(mover: MoverRow, { count }: Pick<Figures, "count">): Statement {
  const { direction, provider, app, before, after, first_seen, runs_after } = mover;
  const where = provider ? `on ${providerName({ provider, app })}` : "across engines";
  const when = runs_after === 1 ? `in the run of ${date(first_seen)}` : `since about ${date(first_seen)}`;
  const share = (side: Count): string => `${outOf(side)} (${percent(rateIn(side))})`;
  return {
    headline: `${moveWords[direction].verb} ${where}`,
    detail: `${capitalise(counted[count])} in ${share(after)} ${when}, and in ${share(before)} before.${runs_after === 1 ? " The next run will show whether it lasts." : ""}`,
  };
}

export function movesOn(prompt: string, figures: Figures): string[] {
  return figures.movers
    .filter((mover) => mover.prompt === prompt)
    .map((mover) => asText(moverStatement(mover, figures)));
}

/** A line for the pages that came, and one for those that went. */
export function moverSources({ sources_gained, sources_lost }: MoverRow, figures: Figures): Text[] {
  const line = (label: string, pages: string[]): Text[] => {
    const links = pages.map((page, index) => [index > 0 && ", ", pageLink(page, figures)]);
    return pages.length > 0 ? [[`${label}: `, links, "."]] : [];
  };
  return [...line("Cited more since then", sources_gained), ...line("Cited less since then", sources_lost)];
}
