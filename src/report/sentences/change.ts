// Whether visibility changed: since the previous run, over 28 days, and after a milestone.

import { type Change, isClear, isLarge } from "../../analysis/change/before-and-after.ts";
import { longerComparison } from "../../analysis/change/between-periods.ts";
import { isBorneOut } from "../../analysis/change/milestones.ts";
import { roundFloatError } from "../../analysis/statistics/basics.ts";
import { capitalise, list, percent, plural } from "../../core/format.ts";
import { addMonths, monthName } from "../../core/months.ts";
import { isFiltered } from "../figures.ts";
import type { Figures } from "../json-types.ts";
import { describeSwitch } from "./engines.ts";
import { date, forOwner, points, quoted, type Statement } from "./words.ts";

/** From the rounded rates, so that the sentence adds up. */
export function sizeOf({ before, after, delta }: Change): string {
  return points((Math.round(after * 100) - Math.round(before * 100)) / 100 || delta);
}

/** Rounded outwards, so that a bound never crosses zero or passes the change itself. */
function bounds({ low, high }: Change): [low: number, high: number] {
  return [Math.floor(roundFloatError(low * 100)), Math.ceil(roundFloatError(high * 100))];
}

function signed(value: number): string {
  return value === 0 ? "0" : `${value > 0 ? "+" : "−"}${Math.abs(value)}`;
}

function intervalOf(change: Change): string {
  const [low, high] = bounds(change);
  return `95% interval ${low === 0 ? "just above 0" : signed(low)} to ${high === 0 ? "just below 0" : signed(high)} points`;
}

/** A rate cannot fall below 0% or rise above 100%. */
function likelyRange(change: Change): string {
  const [low, high] = bounds(change);
  const fall = Math.min(-low, Math.ceil(change.before * 100) || 0);
  const rise = Math.min(high, Math.ceil((1 - change.before) * 100) || 0);
  return `The real change is probably between ${signed(-fall)} and ${signed(rise)} points.`;
}

/** `sayWhen` makes a sentence of the two rates. */
function describeChange(change: Change, sayWhen: (before: string, after: string) => string): Statement {
  const rates = sayWhen(percent(change.before), percent(change.after));
  if (change.verdict === "insufficient")
    return {
      headline: "Too early to tell",
      detail: `${rates} There are too few answers to tell a change from chance.`,
    };
  if (change.verdict === "noise") {
    const why =
      isLarge(change) &&
      (change.runs_before + change.runs_after > 2
        ? "Runs differ too much from each other to be sure."
        : "That could still be chance.");
    return {
      headline: "No clear change",
      detail: [rates, why, likelyRange(change)].filter(Boolean).join(" "),
    };
  }
  const isOneRun = change.runs_after === 1;
  return {
    headline: `${capitalise(change.verdict)} ${sizeOf(change)}${isOneRun ? " in one run" : ""}`,
    detail: `${rates} That is too large to be chance (${intervalOf(change)}).${isOneRun ? " The next run will show whether it lasts." : ""}`,
  };
}

export function changeStatement({ change, history, count }: Figures): Statement {
  const [previous, latest] = [history.at(-2), history.at(-1)];
  if (change) {
    const areWholeRuns =
      percent(previous?.rate ?? null) === percent(change.before) &&
      percent(latest?.rate ?? null) === percent(change.after);
    return describeChange(change, (before, after) =>
      areWholeRuns
        ? `${before} in the previous run, and ${after} in the latest.`
        : `From ${before} to ${after}. Each prompt and engine is compared with its own previous run.`,
    );
  }
  if (!previous) return { headline: "First run", detail: "There is nothing to compare with yet." };
  if (count !== "mentioned" && (latest?.rate === null || previous.rate === null))
    return {
      headline: "Unknown",
      detail: "This needs known sources in the latest run and in an earlier one.",
    };
  const switched = latest?.model_changes.find(({ kind }) => kind === "configured");
  return {
    headline: "No verdict",
    detail: switched
      ? `${describeSwitch(switched)}. Different models are not compared. The next run will be compared with this one.`
      : "No earlier run asked these prompts in the same way.",
  };
}

type LabelledStatement = Statement & { label: string; change: Change | null };

function longerStatement(figures: Figures): LabelledStatement | undefined {
  const longer = longerComparison(figures);
  if (!longer) return undefined;
  if (longer.kind === "month") return monthStatement(longer.month, longer.change);
  const basis = figures.history.some(({ set_changes }) => set_changes.length > 0)
    ? " Only prompts and engines that were asked in both periods are compared."
    : "";
  if (longer.kind === "trend") {
    const trend = longer.change;
    const earlier = trend.runs_before === 1 ? "in the earlier run" : "in the earlier runs";
    const statement = describeChange(
      trend,
      (before, after) => `${before} ${earlier}, and ${after} in the last 28 days.${basis}`,
    );
    return { label: "28-day trend", change: trend, ...statement };
  }
  const early = longer.change;
  const statement = describeChange(
    early,
    (before, after) => `${before} before ${date(early.since, false)}, and ${after} since.${basis}`,
  );
  return { label: "Trend so far", change: early, ...statement };
}

function monthStatement(month: string, change: Change | null): LabelledStatement {
  const [previous, current] = [monthName(addMonths(month, -1), false), monthName(month, false)];
  const statement = change
    ? describeChange(
        change,
        (before, after) =>
          `${before} in ${previous}, and ${after} in ${current}, on the prompts and engines that were asked in both.`,
      )
    : { headline: "No verdict", detail: `These prompts were not asked in the same way in ${previous}.` };
  return { label: `Since ${previous}`, change, ...statement };
}

/** The trend has more evidence than one run, so it leads unless the latest run shows a clear change. */
export function changeStatements(figures: Figures): LabelledStatement[] {
  const latest = { label: "Since the previous run", change: figures.change, ...changeStatement(figures) };
  const trend = longerStatement(figures);
  const statements = !trend ? [latest] : isClear(figures.change) ? [latest, trend] : [trend, latest];
  // "No clear change" must not be the headline above prompts that clearly moved.
  const isAnyClear = statements.some(({ change }) => isClear(change));
  return isAnyClear || figures.movers.length === 0 ? statements : [moversStatement(figures), ...statements];
}

function moversStatement({ movers }: Figures): LabelledStatement {
  const parts = (["down", "up"] as const).flatMap((direction) => {
    const prompts = new Set(
      movers.filter((mover) => mover.direction === direction).map(({ prompt }) => prompt),
    );
    return prompts.size > 0 ? `${direction} on ${plural(prompts.size, "prompt")}` : [];
  });
  return {
    label: "By prompt",
    change: null,
    headline: capitalise(list(parts)),
    detail: "Each of these clearly changed on at least one engine.",
  };
}

/** `change` is the one that the headline is about. */
export function milestoneStatement(
  milestone: Figures["milestones"][number],
  { filters, client }: Pick<Figures, "filters" | "client">,
): Statement & { change: Change | null } {
  const { change, control, net, tags, unknown_tags } = milestone;
  const mistyped =
    unknown_tags.length > 0
      ? `No prompt is tagged ${list(unknown_tags.map(quoted), "or")}.${forOwner({ client }, "Check the milestone's tags.")}`
      : "";
  if (!change) {
    const detail =
      mistyped ||
      (isFiltered({ filters }) && "This report's filters may leave out its prompts.") ||
      "This needs runs of the same prompts and models in the 28 days before it, and in the 28 days after.";
    return { headline: "No verdict", detail, change };
  }
  const tagged = tags.length > 0 ? `, on prompts tagged ${list(tags.map(quoted), "or")}` : "";
  const scope = milestone.prompts?.length ? `, on its ${plural(change.prompts, "prompt")}` : tagged;
  const { headline, detail } = describeChange(
    change,
    (before, after) => `${before} before, and ${after} after${scope}.`,
  );
  if (!control || !net) {
    if (!isClear(change)) return { headline, detail: [detail, mistyped].filter(Boolean).join(" "), change };
    const caution = `There are no other prompts ${isFiltered({ filters }) ? "in this report " : ""}to compare with.`;
    return {
      headline: `Nothing separates this from a general ${change.verdict === "up" ? "rise" : "fall"}`,
      detail: [caution, `${headline}: ${detail}`, mistyped].filter(Boolean).join(" "),
      change: null,
    };
  }
  const others = `The other prompts went from ${percent(control.before)} to ${percent(control.after)}.`;
  const subject = milestone.prompts?.length ? "Its prompts" : "The tagged prompts";
  const isOwnEffect = isBorneOut(milestone);
  return {
    headline: isOwnEffect ? headline : comparedHeadline(headline, change, net),
    detail: [detail, others, describeNet(net, subject), mistyped].filter(Boolean).join(" "),
    change: isOwnEffect ? change : null,
  };
}

/** For when the tagged prompts and their comparison with the others give different verdicts. */
function comparedHeadline(headline: string, change: Change, net: Change): string {
  if (isClear(change)) return `${headline}, but not clearly more than the other prompts`;
  return isClear(net)
    ? `${headline}, but ${net.verdict === "up" ? "better" : "worse"} than the other prompts`
    : headline;
}

function describeNet(net: Change, subject: string): string {
  if (!isClear(net)) return `${subject} did not clearly do better or worse than those.`;
  return `${subject} did ${points(net.delta)} ${net.verdict === "up" ? "better" : "worse"} than those (${intervalOf(net)}).`;
}
