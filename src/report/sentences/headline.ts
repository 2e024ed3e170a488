// The first things that a report says: how visible the brand is, and its rank.

import { type Change, isClear } from "../../analysis/change/before-and-after.ts";
import { longerComparison } from "../../analysis/change/between-periods.ts";
import { placeAmong } from "../../analysis/ranking.ts";
import { contenderCount } from "../../analysis/unreviewed.ts";
import { percent, plural } from "../../core/format.ts";
import { addMonths, monthName } from "../../core/months.ts";
import type { Text } from "../../document/types.ts";
import { english } from "../brief/languages/english.ts";
import { inForm } from "../brief/messages.ts";
import type { Figures } from "../json-types.ts";
import { sizeOf } from "./change.ts";
import { toneOf } from "./movers.ts";
import { visibilityStatement } from "./visibility.ts";
import { counted, date } from "./words.ts";

/** One sentence with one figure, and the change if there is a clear one. */
export function headline(figures: Figures): Text {
  const { visibility, count, change, movers, coverage } = figures;
  if (visibility.rate === null) return visibilityStatement(figures).detail;
  const standing =
    visibility.hits === 0
      ? `You are not ${counted[count]} in any answer`
      : `You are ${counted[count]} in ${percent(visibility.rate)} of answers`;
  const changes = changesToTell(figures);
  const clear = changes.find((one) => isClear(one.change));
  if (clear?.change)
    return [
      standing,
      clear.change === change && coverage.runs !== 1 ? ". The latest run is " : ", ",
      {
        text: `${clear.change.verdict} ${sizeOf(clear.change)}`,
        tone: toneOf(clear.change.verdict),
      },
      ` ${clear.when}.`,
    ];
  if (visibility.hits === 0 || !changes.some((one) => one.change?.verdict === "noise")) return `${standing}.`;
  const overall = movers.length > 0 ? " overall" : "";
  const since = figures.window.month ? ` ${changes[0]?.when}` : "";
  return [`${standing}. `, { text: `No clear change${overall}${since}.`, tone: "muted" }];
}

/** The first that is clear is told. */
function changesToTell(figures: Figures): { change: Change | null; when: string }[] {
  const longer = longerComparison(figures);
  if (longer?.kind === "month")
    return [{ change: longer.change, when: `from ${monthName(addMonths(longer.month, -1), false)}` }];
  // With several runs, the figure is their mean, and not where the latest one ended.
  const when = figures.coverage.runs === 1 ? "since the previous run" : "from the one before";
  const latest = { change: figures.change, when };
  if (!longer) return [latest];
  const span = longer.kind === "trend" ? "in four weeks" : `since ${date(longer.change.since, false)}`;
  return [latest, { change: longer.change, when: span }];
}

/** The longer arm of the interval. */
export function giveOrTake({ visibility: { rate, low, high } }: Figures): string | undefined {
  if (!rate || low === null || high === null) return undefined;
  return `give or take ${plural(Math.max(1, Math.round(100 * Math.max(rate - low, high - rate))), "point")}`;
}

export function isRanked({ ranking, brands }: Figures): boolean {
  const rated = brands.filter(({ rate }) => rate !== null);
  return (
    ranking.leaders.length > 0 &&
    contenderCount(ranking) === 0 &&
    rated.length > 1 &&
    rated.some((row) => row.own)
  );
}

export function rankTitle(figures: Figures): string {
  if (contenderCount(figures.ranking) > 0) return "Your rank is not known yet";
  const mine = figures.brands.find((row) => row.own);
  if (!mine || !isRanked(figures))
    return figures.brands.length < 2 ? "No rivals are tracked yet" : "There is no ranking";
  if (mine.hits === 0) return `Who is ${counted[figures.count]} instead`;
  const { place, isShared, of } = placeAmong(mine, figures.brands);
  const close = place === 1 && !isShared && figures.ranking.leaders.length > 1 ? ", with no clear lead" : "";
  return `You are ${isShared ? "tied for " : ""}${ordinal(place)} of ${of}${close}`;
}

function ordinal(place: number): string {
  return ["first", "second", "third"][place - 1] ?? inForm(english, "en", "place", place);
}
