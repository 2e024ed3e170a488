import type { Count } from "../../analysis/statistics/basics.ts";
import { rateIn } from "../../analysis/statistics/basics.ts";
import { percent } from "../../core/format.ts";
import type { Figures } from "../json-types.ts";
import { providerName } from "./engines.ts";
import type { Finding } from "./words.ts";
import { capitalise, counted, date, outOf } from "./words.ts";

type MoverRow = Figures["movers"][number];

export const moversIntro =
  "Prompts that you clearly gained or lost in the last eight weeks. Pages that came or went at the same time are a lead, not proof of the cause.";

/** The headline is about the engine, and the detail about the counts. */
export function moverFinding(mover: MoverRow, { count }: Pick<Figures, "count">): Finding {
  const { direction, provider, app, before, after, first_seen, runs_after } = mover;
  const where = provider ? `on ${providerName({ provider, app })}` : "across engines";
  const when = runs_after === 1 ? `in the run of ${date(first_seen)}` : `since about ${date(first_seen)}`;
  const share = (side: Count): string => `${outOf(side)} (${percent(rateIn(side))})`;
  return {
    headline: `${direction === "up" ? "Gained" : "Lost"} ${where}`,
    detail: `${capitalise(counted[count])} in ${share(after)} ${when}, and in ${share(before)} before.${runs_after === 1 ? " The next run will show whether it lasts." : ""}`,
  };
}

export function moverSources({
  sources_gained,
  sources_lost,
}: MoverRow): { label: string; pages: string[] }[] {
  return [
    { label: "Cited more since", pages: sources_gained },
    { label: "Cited less since", pages: sources_lost },
  ].filter(({ pages }) => pages.length > 0);
}
