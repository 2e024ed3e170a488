// The report's charts, each with its table.

import { ownIndex } from "../../analysis/rates.ts";
import { list, percent } from "../../core/format.ts";
import type { Milestone } from "../../core/types.ts";
import { chartTable } from "../../document/parts.ts";
import type { Chart } from "../../document/types.ts";
import { brandRates, rivalsToDraw } from "../figures.ts";
import { describeSwitch } from "../sentences/engines.ts";
import { date } from "../sentences/words.ts";
import type { ViewContext } from "./context.ts";

const switchesDrawn = 3;
const distinctColours = 5;
const rowsInTable = 12;

export function chartOf(times: number[], lines: Chart["lines"], events: Chart["events"]): Chart {
  const day = (time = 0): string => date(time);
  const ends = lines.map(
    ({ name, values }) => `${name} from ${percent(values[0] ?? null)} to ${percent(values.at(-1) ?? null)}`,
  );
  return {
    type: "chart",
    summary: `${day(times[0])} to ${day(times.at(-1))}: ${list(ends)}.`,
    times,
    lines,
    events,
    table: chartTable({ times, lines }, rowsInTable, { heading: "Up to", day, percent }),
  };
}

export function milestoneEvents(milestones: Milestone[]): Chart["events"] {
  return milestones.map(({ date: day, label }) => ({ time: Date.parse(day), label }));
}

export function brandsChart(context: ViewContext): Chart {
  const { report, times, placeOf } = context;
  const rivals = rivalsToDraw(report);
  // In a large market, the top rivals' own colours can be alike.
  const hasOwnColours = rivals.every((name) => placeOf(name) <= distinctColours);
  const lines = [
    // Your line ends at the headline's figure. The overview says so where the rivals' lines have fewer prompts.
    { name: "You", colour: ownIndex, values: context.ratesOverTime((point) => point.like_for_like) },
    ...rivals.map((name, index) => ({
      name,
      colour: hasOwnColours ? placeOf(name) : index + 1,
      values: brandRates(context, name),
    })),
  ];
  const switches = report.history.flatMap(({ ts, model_changes }) =>
    model_changes.map((change) => ({ time: Date.parse(ts), label: describeSwitch(change) })),
  );
  return chartOf(times, lines, [...milestoneEvents(report.milestones), ...switches.slice(-switchesDrawn)]);
}
