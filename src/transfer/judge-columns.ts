// What the cells of a file's first rows show about its columns, which their headings do not.

import { inQuotes, oneLine } from "../core/format.ts";
import { isObject } from "../core/json.ts";
import { orderShownBy } from "../input/dates.ts";
import { isPlaceholder } from "../input/parse-values.ts";
import { columnName, headingsNamed } from "../input/table.ts";
import { cellProblem } from "./check-fields.ts";
import { type ColumnChoices, type Field, type Hints, isChatLog, mapColumns } from "./columns.ts";

const sampleRows = 200;
const maxColumns = 1000;

/** The cells that are not empty, by heading. */
export type Sample = Map<string, unknown[]>;

export async function sampleOf(
  rows: AsyncIterable<{ values: unknown }> | Iterable<{ values: unknown }>,
): Promise<Sample> {
  const sample: Sample = new Map();
  let count = 0;
  for await (const { values } of rows) {
    for (const [heading, cell] of Object.entries(isObject(values) ? values : {})) {
      if (!sample.has(heading) && sample.size < maxColumns) sample.set(heading, []);
      if (cell !== undefined && cell !== null && cell !== "") sample.get(heading)?.push(cell);
    }
    if (++count === sampleRows) break;
  }
  return sample;
}

export function judgeColumns(
  sample: Sample,
  choices: ColumnChoices,
  isGuessed: (heading: string) => boolean,
  given: Hints,
): { hints: Hints; warnings: string[] } {
  const unreadable = [...(given.unreadable ?? [])];
  const dates = dateColumns(sample);
  const hasUncitedSources = choices.sources === undefined && listsUncitedSources(sample);
  const hints = { ...given, unreadable, dates, hasUncitedSources };
  const warnings: string[] = [];
  // A column that is left out makes way for the next guess, which is judged in turn.
  for (let judged = -1; judged < unreadable.length; ) {
    judged = unreadable.length;
    for (const [field, headings] of mapColumns([...sample.keys()], choices, hints))
      for (const heading of headings.filter(isGuessed)) {
        const misfit = misfitOf(field, heading, sample.get(heading) ?? []);
        if (misfit === undefined) continue;
        unreadable.push(heading);
        const cell = oneLine(typeof misfit === "object" ? "a list or an object" : `"${misfit}"`, 40);
        warnings.push(
          `The column ${inQuotes(heading, 30)} is not used, because ${cell} cannot be read as ${field === "ts" ? "the date of an answer" : field}.`,
        );
      }
  }
  if (hasUncitedSources)
    warnings.push(
      "The file does not say which of its sources were cited. They are stored as found but not cited. If they are only sites, citation rates stay unknown. If they are pages, the rates will be too low.",
    );
  return { hints, warnings };
}

/** A cell that cannot be read as this field, unless most of the column can. */
function misfitOf(field: Field, heading: string, cells: unknown[]): unknown {
  // Without these there is no row, so their faults are named by line.
  if (field === "prompt_text" || field === "response_text") return undefined;
  const misfits = cells.filter((cell) => !fits(field, heading, cell));
  const telling = misfits.filter((cell) => typeof cell !== "string" || !isPlaceholder(cell));
  return cells.length - misfits.length > telling.length ? undefined : (telling[0] ?? misfits[0]);
}

function fits(field: Field, heading: string, cell: unknown): boolean {
  // The order of day and month is settled later, by the whole column.
  const dateOrder = (typeof cell === "string" && orderShownBy(cell)) || undefined;
  const orders = dateOrder || field !== "ts" ? [dateOrder] : (["day first", "month first"] as const);
  return orders.some((order) => !cellProblem(field, heading, cell, { dateOrder: order }));
}

/** "46349" and "1.2.26" can be dates, but are more often a count and a version, so their heading must agree. */
export function looksLikeDate(heading: string, cell: unknown): boolean {
  if (typeof cell !== "string" && typeof cell !== "number") return false;
  const text = String(cell).trim();
  const isPlain = /\b20\d\d\b/.test(text) && !/^\d+([.,]\d+)?$/.test(text);
  const isAnnounced = /date|time|(^|_)(at|on|ts)(_|$)/.test(columnName(heading));
  return text !== "" && text.length < 60 && (isPlain || isAnnounced) && fits("ts", heading, text);
}

/** Answers have more different dates than their prompts or their file, so the column with the most is first. */
function dateColumns(sample: Sample): string[] {
  return [...sample]
    .filter(
      ([heading, cells]) => cells.filter((cell) => looksLikeDate(heading, cell)).length > cells.length / 2,
    )
    .sort(([, first], [, second]) => new Set(second).size - new Set(first).size)
    .map(([heading]) => heading);
}

/** Beside a count of citations, bare domains are every site that the engine looked at. */
function listsUncitedSources(sample: Sample): boolean {
  const cellsOf = (name: string): unknown[] =>
    sample.get(headingsNamed([name], [...sample.keys()])[0] ?? "") ?? [];
  const [sources, citations] = [cellsOf("sources"), cellsOf("citations")];
  const isCount = (cell: unknown): boolean => typeof cell !== "object" && /^\d+$/.test(String(cell).trim());
  const isBare = (cell: unknown): boolean =>
    [cell].flat().every((item) => typeof item === "string" && (!item.includes("/") || isPlaceholder(item)));
  return (
    sources.length > 0 &&
    citations.filter(isCount).length > citations.length / 2 &&
    (isChatLog([...sample.keys()]) || sources.every(isBare))
  );
}
