// One page for a client, in the client's language.

import { sum } from "../../core/counting.ts";
import type { Document, Section } from "../../document/types.ts";
import { isFiltered } from "../figures.ts";
import type { Report } from "../json-types.ts";
import { enginesSection } from "./engines.ts";
import { chartSection, rankingSection, standingBlocks } from "./standing.ts";
import { stepsSection } from "./steps.ts";
import type { Wording } from "./wording.ts";
import { recentWork, workSection } from "./work.ts";

export type BriefOptions = {
  words: Wording;
  note?: string;
  by?: string;
  /** A data address. */
  logo?: string;
};

/** What is left for the note when every other part is at its longest. */
const noteRoom = { lines: 7, columns: 100 };

/** `report` is the client's edition. */
export function briefDocument(report: Report, { words, note = "", by, logo }: BriefOptions): Document {
  const { brand, window } = report;
  const period = window.month
    ? words.month(window.month, true)
    : words.days(window.first_run, window.last_run);
  const subtitle = words.say("subtitle", { period });
  const work = recentWork(report, words);
  // The chart marks each piece of work with its number in the list.
  const events = work.map(({ date }, index) => ({ time: Date.parse(date), label: words.number(index + 1) }));
  const tables = [
    rankingSection(report, words),
    report.visibility.rate !== null && enginesSection(report, words),
  ].filter((table) => !!table);
  const blocks = [
    !!logo && { type: "image" as const, source: logo, description: by ?? "" },
    standingBlocks(report, words),
    linesOf(note).map((text) => ({ type: "quote" as const, text })),
    tables.map((table): Section => (tables.length > 1 ? { ...table, width: "half" } : table)),
    chartSection(report, events, words),
    workSection(work, words),
    stepsSection(report, words),
  ];
  return {
    title: `${brand} · ${subtitle}`,
    language: words.language,
    layout: "sheet",
    views: [
      { id: "brief", title: brand, subtitle: [subtitle, by && ` · ${words.say("by", { by })}`], blocks },
    ],
    footer: basisOf(report, words),
  };
}

export function isNoteTooLong(note: string): boolean {
  return (
    sum(linesOf(note).map((line) => Math.ceil(Bun.stringWidth(line) / noteRoom.columns))) > noteRoom.lines
  );
}

function linesOf(note: string): string[] {
  return note.split(/[\r\n]+/).filter((line) => line.trim());
}

function basisOf({ coverage, window, filters, count }: Report, words: Wording): string {
  return words.join(
    words.say("basis", {
      answers: words.count("answers", coverage.answers),
      questions: words.count("questions", coverage.prompts),
      dates: words.days(window.first_run, window.last_run),
    }),
    isFiltered({ filters }) && words.say("filtered"),
    words.say(count),
  );
}
