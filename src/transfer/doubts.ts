// What an import stored with a doubt, or left out. Each kind is counted, and becomes one warning.

import { inQuotes, plural } from "../core/format.ts";

/** How often something happened, and the first case. */
type Cases = { count: number; example: string };

export type Doubts = {
  noAnswer: number;
  repeats: number;
  brokenPrompts: Cases;
  unreadSources: Cases;
  /** By heading. */
  unreadCells: Map<string, Cases>;
};

export function noDoubts(): Doubts {
  const none = { count: 0, example: "" };
  return { noAnswer: 0, repeats: 0, brokenPrompts: none, unreadSources: none, unreadCells: new Map() };
}

export function withCase(cases: Cases | undefined, example: string): Cases {
  return { count: (cases?.count ?? 0) + 1, example: cases?.example || example };
}

export function doubtWarnings(
  { noAnswer, repeats, brokenPrompts, unreadSources, unreadCells }: Doubts,
  { undated, added }: { undated: number; added: number },
): string[] {
  return [
    noAnswer > 0 &&
      `${plural(noAnswer, "row has", "rows have")} no answer. Such rows are stored as failed calls, and are in no rate.`,
    brokenPrompts.count > 0 &&
      `${plural(brokenPrompts.count, "row has", "rows have")} a spreadsheet error as the prompt, such as ${brokenPrompts.example}. Such rows are skipped.`,
    ...[...unreadCells].map(
      ([heading, { count, example }]) =>
        `${plural(count, "cell")} under ${inQuotes(heading, 30)} could not be read. Such cells count as unknown. See ${example}`,
    ),
    undated > 0 &&
      undated < added &&
      `${plural(undated, "row has", "rows have")} no date, though others do. Such rows are dated today, as the newest run.`,
    repeats > 0 &&
      `${plural(repeats, "row")} also came in an earlier file without dates, and will count twice. Give your sheets a date column.`,
    unreadSources.count > 0 &&
      `${plural(unreadSources.count, "cell")} of sources had no web address, such as ${inQuotes(unreadSources.example, 40)}, and gave no source.`,
  ].filter((warning) => warning !== false);
}
