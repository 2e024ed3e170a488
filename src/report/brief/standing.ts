// Where the brand stands: its figure, the month before, the ranking and the chart.

import { placeAmong } from "../../analysis/ranking.ts";
import { ownIndex } from "../../analysis/rates.ts";
import { historyTimeline } from "../../analysis/timeline.ts";
import { addMonths } from "../../core/months.ts";
import { chartTable, note, paragraph, section } from "../../document/parts.ts";
import type { Blocks, Chart, Section } from "../../document/types.ts";
import { brandRates, hasOtherBasis, rivalsToDraw } from "../figures.ts";
import type { Report } from "../json-types.ts";
import { isRanked } from "../sentences/headline.ts";
import { maxBars, rateTable } from "./rate-table.ts";
import type { Wording } from "./wording.ts";

const periodsDrawn = 26;
const periodsInTable = 5;

export function standingBlocks(report: Report, words: Wording): Blocks {
  const { brand, visibility, window } = report;
  const { say, percent } = words;
  if (visibility.rate === null)
    return [{ type: "paragraph", style: "heading", text: say("unmeasured", { brand }) }];
  const text =
    visibility.hits > 0
      ? say("standing", { brand, rate: percent(visibility.rate) })
      : say("absent", { brand });
  return [
    { type: "paragraph", style: "heading", text },
    !!window.month && paragraph(sinceMonthBefore(report.month, window.month, words)),
  ];
}

function sinceMonthBefore(change: Report["month"], current: string, words: Wording): string {
  const month = words.month(addMonths(current, -1));
  if (!change) return words.say("month_none", { month });
  const [before, after] = [words.percent(change.before), words.percent(change.after)];
  return words.say(`month_${change.verdict}`, { month, before, after });
}

/** Undefined while the rank is not known. */
export function rankingSection(report: Report, words: Wording): Section | undefined {
  const { brands, ranking } = report;
  const { say } = words;
  const mine = brands.find((row) => row.own);
  if (!mine || !isRanked(report)) return undefined;
  const { place, isShared, of } = placeAmong(mine, brands);
  const title =
    mine.hits > 0
      ? say(isShared ? "rank_shared" : "rank", {
          place: words.count("place", place),
          brands: words.number(of),
        })
      : say("rank_absent");
  const rivals = brands.filter((row) => !row.own && row.rate).slice(0, maxBars - 1);
  const rows = brands
    .filter((row) => row.own || rivals.includes(row))
    .map(({ name, rate, own: isOwn }) => ({ name, rate, isOwn, isHighlighted: isOwn }));
  const remarks = words.join(
    mine.hits > 0 && ranking.leaders.length > 1 && ranking.leaders.includes(mine.name) && say("close_lead"),
    hasOtherBasis(report) && say("ranking_basis"),
  );
  return section(title, [rateTable(say("brand"), rows, words), !!remarks && note(remarks)]);
}

/** Undefined until there are two points to join. */
export function chartSection(report: Report, events: Chart["events"], words: Wording): Section | undefined {
  const { say } = words;
  const timeline = historyTimeline(report.history, periodsDrawn);
  const { times } = timeline;
  if (times.length < 2 || report.visibility.rate === null) return undefined;
  const rivals = isRanked(report) ? rivalsToDraw(report) : [];
  // Beside rivals, the brand is drawn on the same prompts as they are.
  const lines = [report.brand, ...rivals].map((name, place) => ({
    name,
    colour: ownIndex + place,
    values:
      rivals.length > 0 ? brandRates(timeline, name) : timeline.ratesOverTime((point) => point.like_for_like),
  }));
  const table = chartTable({ times, lines }, periodsInTable, { ...words, heading: say("date") });
  return section(say("chart"), [{ type: "chart", summary: say("chart"), times, lines, events, table }]);
}
