// One prompt: how it stands, why, and what to do. The HTML file and `show` print the same page.

import { isMilestoneFor } from "../../analysis/change/milestones.ts";
import { isLosing, leadingCounts, type PromptRow } from "../../analysis/gaps.ts";
import type { PromptEvidence } from "../../analysis/prompt-details.ts";
import { ownIndex } from "../../analysis/rates.ts";
import { number, oneLine } from "../../core/format.ts";
import { note, paragraph, section, tableOf } from "../../document/parts.ts";
import type { Maybe, Section, View } from "../../document/types.ts";
import { adviceOnPrompt } from "../advice/advice.ts";
import { adviceForClient } from "../client-edition.ts";
import type { Advice } from "../json-types.ts";
import { engineName } from "../sentences/engines.ts";
import { gapEvidence } from "../sentences/leader.ts";
import { movesOn } from "../sentences/movers.ts";
import { statusOf } from "../sentences/prompts.ts";
import { counted, forOwner, outOf } from "../sentences/words.ts";
import { chartOf, milestoneEvents } from "./charts.ts";
import type { ViewContext } from "./context.ts";
import { adviceItem } from "./overview.ts";
import {
  exampleSections,
  funnelSection,
  pagesSection,
  reasonsSection,
  searchesSection,
} from "./prompt-evidence.ts";

/** A file has room for the `evidence` of only its most urgent prompts. */
export function promptPage(row: PromptRow, context: ViewContext, evidence?: PromptEvidence): View {
  const { report, promptId, answersLink, reader } = context;
  const { prompt } = row;
  const summary = reader.summaryOf(row);
  const advice = adviceOnPage(row, context);
  const [move, ...otherMoves] = movesOn(prompt, report);
  const standing = isLosing(row)
    ? gapEvidence(row, report.count)
    : `You are ${counted[report.count]} in ${outOf(row)}.`;
  return {
    id: promptId(prompt) ?? "prompt",
    under: "prompts",
    title: oneLine(prompt, 300),
    subtitle: [
      statusOf(row, report),
      ` · ${move ?? standing} `,
      { ...answersLink("Read the answers", { prompt }), signpost: true },
    ],
    blocks: [
      otherMoves.map((text) => paragraph(text)),
      row.recent.answers === 0 &&
        note(
          "This prompt has no answer from the last 28 days, so this page cannot say why it stands as it does.",
        ),
      inPairs([
        historySection(row, context),
        funnelSection(row, summary, advice, context),
        adviceSection(row, advice, context),
        enginesSection(row),
        evidence && reasonsSection(evidence, context),
        evidence && searchesSection(evidence, summary),
      ]),
      evidence
        ? [pagesSection(evidence, summary, context), inPairs(exampleSections(evidence, row, context))]
        : note(
            `To keep this file small, only the most urgent prompts have quotes, searches, cited pages and typical answers.${forOwner(report, "The command “show” gives them for any prompt.")}`,
          ),
    ],
  };
}

/** Side by side on a wide screen. One that is left over takes the whole width. */
function inPairs(given: Maybe<Section>[]): Section[] {
  const sections = given.filter((one) => !!one);
  const paired = sections.length - (sections.length % 2);
  return sections.map((one, index) => (index < paired ? { ...one, width: "half" } : one));
}

function historySection(row: PromptRow, { report, placeOf, timelineOf }: ViewContext): Maybe<Section> {
  const { times, ratesOf, isUneven } = timelineOf(row.prompt);
  const { leader } = leadingCounts(row);
  const lines = [
    { name: "You", colour: ownIndex, values: ratesOf(ownIndex) },
    ...(leader ? [{ name: leader, colour: placeOf(leader), values: ratesOf(placeOf(leader)) }] : []),
  ];
  // Work on other prompts would look like the cause of a change here.
  const milestones = report.milestones.filter((one) =>
    isMilestoneFor(one, { text: row.prompt, tags: row.tags }),
  );
  return (
    times.length > 1 &&
    section(`How often each brand is ${counted[report.count]}`, [
      chartOf(times, lines, milestoneEvents(milestones)),
      isUneven() && note("Not every point has the same engines and countries, which can also move a line."),
    ])
  );
}

/** Its items in "Do next", and a task of its own if it needs one and has none there. */
export function adviceOnPage(row: PromptRow, { report, advice: context }: ViewContext): Advice[] {
  const listed = report.advice.filter(({ prompts }) => prompts.includes(row.prompt));
  // The figures of an item about a gap are for its first prompt.
  const fitting = listed.filter(({ prompts, facts }) => prompts[0] === row.prompt || !("gap" in facts));
  const needsTask = isLosing(row) || listed.some(isTask);
  if (!needsTask || fitting.some(isTask)) return fitting;
  const own = adviceOnPrompt(row, report, context);
  return [...(report.client ? adviceForClient(own) : own), ...fitting];
}

/** To keep a page as it is wins no prompt. */
function isTask({ kind }: Advice): boolean {
  return kind !== "keep";
}

function adviceSection({ prompt }: PromptRow, advice: Advice[], context: ViewContext): Maybe<Section> {
  // Without its prompts, an item does not link back to this page.
  const items = advice.map((one) => adviceItem({ ...one, prompts: [] }, context));
  const isWaiting =
    advice.some(isTask) && !context.report.advice.some((one) => isTask(one) && one.prompts.includes(prompt));
  return (
    items.length > 0 &&
    section("What to do", [
      { type: "list", items },
      isWaiting && note("Other prompts come before this one in “Do next”."),
    ])
  );
}

function enginesSection(row: PromptRow): Section {
  const { series } = row;
  // These counts are the window's. A second rival beside the chart's would confuse.
  const leader = row.leader?.name === leadingCounts(row).leader ? row.leader : null;
  return section("By engine", [
    tableOf(series, [
      { heading: "Engine", cell: (one) => engineName(one, series) },
      { heading: "You", numeric: true, cell: ({ hits, answers }) => `${number(hits)} of ${number(answers)}` },
      leader && {
        heading: oneLine(leader.name, 26),
        numeric: true,
        cell: ({ leader_hits, answers }) => `${number(leader_hits)} of ${number(answers)}`,
      },
    ]),
  ]);
}
