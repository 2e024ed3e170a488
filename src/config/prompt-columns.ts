// What the columns of a table of prompts mean, judged by their headings and by their cells.

import { inQuotes, nearest, number, oneLine } from "../core/format.ts";
import { countIn } from "../input/downloads.ts";
import {
  countryCode,
  isActive,
  isPlaceholder,
  languageCode,
  pageAddress,
  yesOrNo,
} from "../input/parse-values.ts";
import { importHeadings, promptHeadings } from "../input/prompt-headings.ts";
import { type Columns, columnName, headingsNamed, type Row, splitTags } from "../input/table.ts";

/** A prompt as written, in the shape of an entry of the config's `prompts`. */
export type PromptEntry = { line: number; entry: Record<string, unknown> };

type Warn = (message: string) => void;

const plainKeys = ["prompt", "prompt_text", "prompts", "question", "questions", "query", "queries"];
/** Other tools' headings for a prompt. Beside a plain one, they mean something else. */
const looseKeys = ["text", "keyword"];
const plainSwitches = ["enabled", "active"];
/** Under these, "yes" means that the prompt is not asked. */
const offSwitches = ["paused", "is_paused", "disabled", "is_disabled", "archived", "is_archived"];

/** Unlike "Country?" or "Page #", these are no guess. A typo under one is an error, so that nothing is asked wrongly. */
const certain = ["country", "page"];

/** The best heading of each field comes first. */
const names = {
  prompt: plainKeys,
  ...promptHeadings,
  page: ["page"],
  volume: ["volume", "search_volume"],
  enabled: [...plainSwitches, "is_enabled", "is_active", ...offSwitches, "status"],
};

const isKnown = (column: string): boolean => Object.values(names).some((some) => some.includes(column));

export const plainColumns: Columns = { isKey: (column) => plainKeys.includes(column), isKnown };
export const looseColumns: Columns = { isKey: (column) => looseKeys.includes(column), isKnown };

export function promptHeading(headings: string[]): string {
  return headingsNamed([...plainKeys, ...looseKeys], headings)[0] ?? "";
}

/** Not so for "Questions:" or "text", which can also be a line of a list. */
export function isPlainHeading(heading: string): boolean {
  return plainKeys.includes(heading.toLowerCase().replace(/[\s-]+/g, "_"));
}

function cellOf({ cells }: Row, heading: string | undefined): string {
  return heading === undefined ? "" : (cells[heading]?.trim() ?? "");
}

/** The entries of the rows that are not paused. Each of `rows` has a prompt. */
export function readColumns(headings: string[], rows: Row[], warn: Warn): PromptEntry[] {
  const key = promptHeading(headings);
  const tags = headingsNamed(names.tags, headings);
  const judged = new Set([key, ...tags]);

  /**
   * The field's first column whose cells can all be read. A heading alone is a guess, and never refuses a file.
   * An import goes by most cells, but here a wrong guess would ask prompts wrongly, and cost money.
   */
  function choose(field: keyof typeof guesses, among: Row[]): string | undefined {
    const { fits, expected } = guesses[field];
    return headingsNamed(names[field], headings).find((heading) => {
      judged.add(heading);
      if (certain.includes(heading.toLowerCase())) return true;
      const odd = among.find(
        (row) => cellOf(row, heading) && !fits(cellOf(row, heading), columnName(heading)),
      );
      if (odd) {
        const cell = oneLine(cellOf(odd, heading), 30);
        warn(`The column "${heading}" is not used, because "${cell}" on line ${odd.line} ${expected}.`);
      }
      return !odd;
    });
  }

  const asked = withoutPaused(rows, choose("enabled", rows), warn);
  const place = { country: choose("country", asked), language: choose("language", asked) };
  const [page, volume] = [choose("page", asked), choose("volume", asked)];
  for (const heading of headings)
    if (!judged.has(heading) && rows.some((row) => cellOf(row, heading))) warn(unusedColumn(heading));

  return asked.map((row) => {
    const location = Object.entries(place)
      .map(([part, heading]) => [part, cellOf(row, heading)])
      .filter(([, value]) => value);
    const entry = {
      text: cellOf(row, key),
      tags: splitTags(tags.map((heading) => cellOf(row, heading)).join(",")),
      ...(location.length > 0 && { location: Object.fromEntries(location) }),
      ...(cellOf(row, page) && { page: cellOf(row, page) }),
      ...(!isPlaceholder(cellOf(row, volume)) && { volume: countIn(cellOf(row, volume)) }),
    };
    return { line: row.line, entry };
  });
}

type Guess = { fits(cell: string, column: string): boolean; expected: string };

const guesses = {
  enabled: {
    fits: (cell, column) => isAsked(cell, column) !== undefined,
    expected: "does not say whether to ask the prompt. The column pauses no prompt",
  },
  country: {
    fits: (cell) => typeof countryCode(cell) === "string",
    expected: "is not a country such as US or DE",
  },
  language: {
    fits: (cell) => typeof languageCode(cell) === "string",
    expected: "is not a language such as en or de",
  },
  page: { fits: (cell) => typeof pageAddress(cell) === "string", expected: "is not a web address" },
  volume: {
    fits: (cell) => countIn(cell) !== undefined || isPlaceholder(cell),
    expected: "is not a whole number such as 1200",
  },
} satisfies Record<string, Guess>;

/** Undefined if the cell does not say. */
function isAsked(cell: string, column: string): boolean | undefined {
  // A status of "1" or "no" can mean anything.
  if (column === "status" || isActive(cell) !== undefined) return isActive(cell);
  const answer = yesOrNo(cell);
  return answer !== undefined && offSwitches.includes(column) ? !answer : answer;
}

function withoutPaused(rows: Row[], heading: string | undefined, warn: Warn): Row[] {
  if (heading === undefined) return rows;
  const column = columnName(heading);
  const asked = rows.filter((row) => isAsked(cellOf(row, heading), column) !== false);
  // Earlier releases asked these prompts, so they must not leave the report in silence.
  if (asked.length < rows.length && !plainSwitches.includes(column))
    warn(
      `The column "${heading}" pauses ${number(rows.length - asked.length)} of ${number(rows.length)} prompts. A paused prompt is not asked.`,
    );
  return asked;
}

function unusedColumn(heading: string): string {
  const column = columnName(heading);
  const meant = importHeadings.language.includes(column) ? "language" : nearest(column, Object.keys(names));
  const isPlace =
    importHeadings.country.includes(column) || /^(city|(region|state|location)s?)$/.test(column);
  const hint = isPlace
    ? ' If it holds one country a row, head it "country". Otherwise name the place in the prompt, or give the prompt a "location" in the config.'
    : meant
      ? ` Did you mean "${meant}"?`
      : "";
  return `The column ${inQuotes(heading, 40)} is not used.${hint}`;
}
