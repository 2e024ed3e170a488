// A row's cells as the values that its fields have in an export. What does not fit stays as it is, for the check to name.

import { isObject, parseJson } from "../core/json.ts";
import { countIn } from "../input/downloads.ts";
import { countryCode, yesOrNo } from "../input/parse-values.ts";
import { columnName, splitTags } from "../input/table.ts";
import type { Field, Mapping } from "./columns.ts";
import { readSources } from "./read-sources.ts";

export function fieldsOf(
  values: Record<string, unknown>,
  mapping: Mapping,
  {
    onUnreadSources = () => {},
    hasStateCodes,
  }: { onUnreadSources?(text: string): void; hasStateCodes?: boolean },
): Partial<Record<Field, unknown>> {
  const fields: Partial<Record<Field, unknown>> = {};
  for (const [field, headings] of mapping) {
    const cells = headings.map((heading) => values[heading]).filter((cell) => cell !== undefined);
    if (cells.length === 0) continue;
    if (field === "sources" || field === "retrieved")
      fields[field] = cells.flatMap((cell) => readSources(cell, onUnreadSources));
    else if (field === "tags") fields.tags = [...new Set(cells.flatMap((cell) => listOf(cell, splitTags)))];
    else fields[field] = typed(field, cells[0]);
  }
  // These headings hold a country in one tool, and a state or "Global" in another.
  const isLoose = columnName(mapping.get("country")?.[0] ?? "country") !== "country";
  const place = isLoose && fields.country ? "country" : typeof fields.location === "string" && "location";
  if (place) {
    const text = String(fields[place]);
    delete fields[place];
    fields[
      typeof countryCode(text) === "string" && !(hasStateCodes && text.trim().length === 2)
        ? "country"
        : "region"
    ] ??= text;
  }
  return fields;
}

function listOf(cell: unknown, split: (text: string) => string[]): unknown[] {
  const value =
    typeof cell === "string" && /^\s*\[/.test(cell) ? (parseJson(cell) ?? cell.replace(/[[\]']/g, "")) : cell;
  return typeof value === "string"
    ? split(value)
    : [value ?? []]
        .flat()
        .map((item) =>
          typeof item === "number" ? String(item) : isObject(item) ? (item.name ?? item) : item,
        );
}

const wholeNumbers = ["sample_index", "latency_ms", "tokens_in", "tokens_out", "searches"];

function typed(field: Field, cell: unknown): unknown {
  if (field === "search_queries")
    return listOf(cell, (text) =>
      text
        .split(/[;\n|]/)
        .map((query) => query.trim())
        .filter(Boolean),
    );
  if (typeof cell === "number" && ["run_id", "prompt_id", "ts"].includes(field)) return String(cell);
  if (typeof cell !== "string") return cell;
  const text = cell.trim();
  if (text === "" && field !== "prompt_text" && field !== "response_text" && field !== "error_message")
    return undefined;
  if (field === "location") return text.startsWith("{") ? (parseJson(text) ?? [text]) : text;
  if (field === "searched" || field === "web_search") return yesOrNo(text) ?? text;
  if (field === "cost_usd") return decimalIn(text) ?? text;
  if (!wholeNumbers.includes(field)) return cell;
  const amount = countIn(text) ?? (field === "latency_ms" ? decimalIn(text) : undefined);
  // In a whole number, a separator before three digits can only group thousands, however unevenly.
  return amount ?? countIn(text.replace(/[,.'\s](?=\d{3}\b)/g, "")) ?? cell;
}

/** "$0.02", "0,02", "2e-2" or "1,234.5" */
function decimalIn(text: string): number | undefined {
  const plain = text.replace(/^\$|[,.'\s](?=\d{3}[,.'\s])/g, "").replace(",", ".");
  return /^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}
