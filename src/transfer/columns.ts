// Which of a file's columns is read as which field.

import { UsageError } from "../core/errors.ts";
import { didYouMean, list, oneLine } from "../core/format.ts";
import { memoize } from "../core/memoize.ts";
import type { Columns } from "../input/table.ts";
import { columnName, isUnnamed } from "../input/table.ts";

/** Other headings for each field, the most certain first. */
const otherNames = {
  prompt_text: "prompt question query user_prompt user_query search_query prompts questions keyword",
  response_text:
    "response answer full_response response_body answer_text ai_response ai_answer llm_response full_answer output completion",
  provider: "engine platform llm_engine data_source ai_engine ai_platform platform_name assistant llm ai",
  ts: "date timestamp run_date created_at datetime date_time response_date asked_at collected_at executed_at created last_updated",
  sources: "citations links source_urls citation_urls cited_urls urls references",
  tags: "tag topic topics category categories labels",
  country: "country_code region market geo",
  region: "",
  language: "lang language_code",
  search_queries: "fan_out_queries fanout_queries",
  model: "model_name",
  city: "",
  location: "",
  run_id: "",
  prompt_id: "",
  sample_index: "",
  latency_ms: "",
  tokens_in: "",
  tokens_out: "",
  searches: "",
  cost_usd: "",
  error_code: "",
  error_message: "",
  served_model: "",
  searched: "",
  web_search: "",
};

export type Field = keyof typeof otherNames;

const fields = Object.keys(otherNames) as Field[];

/** The user's own choices: a heading for each field, or "" for none. */
export type Choices = Partial<Record<Field, string>>;

/** The headings that each field is read from. Only sources and tags can have several. */
export type Mapping = Map<Field, string[]>;

const namesOf = memoize((field: Field) => [field, ...otherNames[field].split(" ").filter(Boolean)]);
const numberedSource = /^(citation|source|link|url|reference)s?(_url)?_?\d+(_url)?$/;

export function mapColumns(headings: string[], choices: Choices): Mapping {
  const columns = new Map(headings.map((heading) => [heading, columnName(heading)]));
  const chosen = new Set(Object.values(choices).map(columnName));
  const named = (name: string): string[] => headings.filter((heading) => columns.get(heading) === name);
  const mapping: Mapping = new Map();
  const isFree = (heading: string): boolean =>
    !chosen.has(columnName(heading)) && ![...mapping.values()].flat().includes(heading);
  for (const field of fields) {
    const choice = choices[field];
    const found =
      choice === undefined ? namesOf(field).flatMap(named).filter(isFree) : named(columnName(choice));
    const numbered =
      field === "sources" && choice === undefined
        ? headings.filter((heading) => numberedSource.test(columnName(heading)) && isFree(heading))
        : [];
    // An export's `citations` are matches of brands.
    const isMerged = field === "tags" || (field === "sources" && named("sample_index").length === 0);
    const used = [...(isMerged ? found : found.slice(0, 1)), ...numbered];
    if (used.length > 0) mapping.set(field, used);
  }
  // Another tool's prompt id is shared by its engines, where ours names one series.
  if (!choices.prompt_id && isFromOtherTool(mapping)) mapping.delete("prompt_id");
  return mapping;
}

/** Our own files, and the sheets that our docs describe, have a `provider` or an `engine`. */
export function isFromOtherTool(mapping: Mapping): boolean {
  return !["provider", "engine"].includes(columnName(mapping.get("provider")?.[0] ?? "provider"));
}

export function headerColumns(choices: Choices): Columns {
  const keys = choices.prompt_text ? [columnName(choices.prompt_text)] : namesOf("prompt_text");
  const known = [...fields.flatMap(namesOf), ...Object.values(choices).map(columnName)];
  return { isKey: (column) => keys.includes(column), isKnown: (column) => known.includes(column) };
}

/** Reads "FIELD=HEADER,FIELD=HEADER". A field can go by any of its usual headings. */
export function readChoices(text: string | undefined): Choices {
  const entries = (text?.split(/,(?=[\w ]+=)/) ?? []).map((entry) => {
    const [, typed, heading = ""] = /^([^=]+)=(.*)$/s.exec(entry) ?? [];
    if (!typed) throw new UsageError(`--column must be FIELD=HEADER, such as prompt=Frage, not "${entry}".`);
    const name = columnName(typed);
    const field = fields.find((one) => one === name) ?? fields.find((one) => namesOf(one).includes(name));
    if (!field)
      throw new UsageError(
        `--column: there is no field "${typed}".${didYouMean(name, ["prompt", "answer", "engine", "date", ...fields])}`,
      );
    return [field, heading.trim()];
  });
  return Object.fromEntries(entries);
}

export function columnsFound(headings: string[]): string {
  const shown = headings.filter((heading) => !isUnnamed(heading)).slice(0, 40);
  return shown.length > 0
    ? `Its columns are ${list(shown.map((heading) => `"${oneLine(heading, 30)}"`))}.`
    : "It has no columns.";
}
