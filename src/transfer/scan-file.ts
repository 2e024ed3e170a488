// A first look through a whole file, for what no single row can tell.

import { isObject } from "../core/json.ts";
import { memoize } from "../core/memoize.ts";
import { agreedOrder, type DateOrder, orderShownBy, timeOfCell } from "../input/dates.ts";
import { countryCode, isPlaceholder } from "../input/parse-values.ts";
import {
  type ColumnChoices,
  type Field,
  type Hints,
  isOwnExport,
  type Mapping,
  mapColumns,
} from "./columns.ts";
import type { RowReader } from "./read-rows.ts";
import { removedRunKey } from "./removed-runs.ts";

export type Survey = {
  /** The headings that each field is read from, and the headings with content that no field is. */
  read: Mapping;
  unused: string[];
  dateOrder?: DateOrder;
  /** "TX" or "EU" is among its regions, so "CA" is not Canada either. */
  hasStateCodes: boolean;
  /** False where another tool gives each row an id of its own. */
  hasUsableRunIds: boolean;
};

/** Run ids are judged on this many rows. */
const maxRunIds = 10_000;
/** An export's scores, which are worked out again, and what `remove run` adds to it. */
const ownColumns = ["mentioned", "cited", "citations", removedRunKey];

export function mappingReader(
  choices: ColumnChoices,
  hints?: Hints,
): (values: Record<string, unknown>) => Mapping {
  const ofHeadings = memoize((headings: string) => mapColumns(headings.split("\0"), choices, hints), 1000);
  return (values) => ofHeadings(Object.keys(values).join("\0"));
}

/** `onRow` gets each row's prompt and answer. */
export async function surveyRows(
  rows: RowReader,
  choices: ColumnChoices,
  onRow: (prompt: string, answer: string) => void,
  hints?: Hints,
): Promise<Survey & { headings: string[] }> {
  const mappingOf = mappingReader(choices, hints);
  const read: Mapping = new Map();
  const [headings, withContent, orders] = [
    new Set<string>(),
    new Set<string>(),
    new Set<DateOrder | undefined>(),
  ];
  const runIds: { id: string; day: string; series: string }[] = [];
  let hasStateCodes = false;
  let last: Mapping | undefined;
  for await (const { values } of rows()) {
    if (!isObject(values)) continue;
    const mapping = mappingOf(values);
    if (mapping !== last)
      for (const [field, its] of mapping) read.set(field, [...new Set([...(read.get(field) ?? []), ...its])]);
    last = mapping;
    for (const [heading, value] of Object.entries(values)) {
      if (headings.size < 1000) headings.add(heading);
      if (value !== undefined && value !== null && withContent.size < 1000) withContent.add(heading);
    }
    const text = (field: Field): string => {
      const value = values[mapping.get(field)?.[0] ?? ""];
      return typeof value === "string" || typeof value === "number" ? String(value) : "";
    };
    orders.add(orderShownBy(text("ts")));
    const region = (text("country") || text("location")).trim();
    hasStateCodes ||=
      region.length === 2 &&
      !isPlaceholder(region) &&
      (region === "EU" || typeof countryCode(region) !== "string");
    onRow(text("prompt_text"), text("response_text"));
    if (text("run_id") && runIds.length < maxRunIds) {
      const time = timeOfCell(text("ts"), "day first");
      runIds.push({
        id: text("run_id"),
        day: typeof time === "string" ? time.slice(0, 10) : "",
        series: `${Bun.hash(text("prompt_text") + text("provider"))}`,
      });
    }
  }
  const used = [...read.values()].flat();
  const isExport = isOwnExport([...read.keys()]);
  return {
    read,
    headings: [...headings],
    unused: [...withContent].filter(
      (heading) => !used.includes(heading) && !(isExport && ownColumns.includes(heading)),
    ),
    hasStateCodes,
    dateOrder: agreedOrder(orders),
    hasUsableRunIds: isExport || choices.run_id !== undefined || !isOneIdARow(runIds, read),
  };
}

/** A few rows in our own format are given the benefit of the doubt. */
const minRowsInOwnFormat = 10;

/** One run asks many prompts, so different prompts of one day would share an id. */
function isOneIdARow(rows: { id: string; day: string; series: string }[], read: Mapping): boolean {
  if (read.get("prompt_text")?.[0] === "prompt_text" && rows.length < minRowsInOwnFormat) return false;
  const days = [...Map.groupBy(rows, ({ day }) => day).values()];
  const isShared = days.some((its) => new Set(its.map(({ series }) => series)).size > 1);
  return isShared && new Set(rows.map(({ id }) => id)).size > rows.length * 0.9;
}
