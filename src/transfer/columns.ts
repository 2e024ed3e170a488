// Which of a file's columns is read as which field.

import { UsageError } from "../core/errors.ts";
import { didYouMean } from "../core/format.ts";
import { memoize } from "../core/memoize.ts";
import { importHeadings, promptHeadings } from "../input/prompt-headings.ts";
import { type Columns, columnName, headingsNamed, isUnnamed, shownHeadings } from "../input/table.ts";

/** Other headings for each field, the most certain first. */
const otherNames = {
  prompt_text: "prompt question query user_prompt user_query search_query prompts questions keyword",
  response_text:
    "response answer full_response response_body answer_text ai_response ai_answer llm_response full_answer output completion",
  provider: "engine platform llm_engine data_source ai_engine ai_platform platform_name assistant llm ai",
  ts: "date timestamp run_date created_at datetime date_time response_date asked_at collected_at executed_at created last_updated",
  sources: "citations links source_urls citation_urls cited_urls cited_pages urls references",
  retrieved: "found_but_not_cited",
  tags: promptHeadings.tags.join(" "),
  country: [...promptHeadings.country, ...importHeadings.country].join(" "),
  region: "",
  language: [...promptHeadings.language, ...importHeadings.language].join(" "),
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
export type ColumnChoices = Partial<Record<Field, string>>;

/** The headings that each field is read from. Only lists of pages and tags can have several. */
export type Mapping = Map<Field, string[]>;

const namesOf = memoize((field: Field) => [
  ...new Set([field, ...otherNames[field].split(" ").filter(Boolean)]),
]);
const numberedSource = /^(citation|source|link|url|reference)s?(_url)?_?\d+(_url)?$/;

/** What is known of a file besides its headings. */
export type Hints = {
  /** Guessed columns whose cells do not fit their heading. */
  unreadable?: string[];
  /** Columns that hold dates, the likeliest first. */
  dates?: string[];
  /** `sources` has all that the engine found, and `citations` only counts what it cited. */
  hasUncitedSources?: boolean;
  /** --provider was given. */
  hasProvider?: boolean;
};

export function mapColumns(headings: string[], choices: ColumnChoices, hints: Hints = {}): Mapping {
  const chosen = new Set(Object.values(choices).map(columnName));
  const named = (...names: string[]): string[] => headingsNamed(names, headings);
  const mapping: Mapping = new Map();
  const isFree = (heading: string): boolean =>
    !chosen.has(columnName(heading)) &&
    !hints.unreadable?.includes(heading) &&
    ![...mapping.values()].flat().includes(heading);
  const isExport = isOwnExport(headings.map(columnName));
  const isChat = !choices.prompt_text && isChatLog(headings);
  // A tool without a column of engines calls them models.
  const isModelTheEngine = isChat || (!hints.hasProvider && hasForeignColumns(headings));
  // A run can be named after its day, and stays a run.
  const dates = (hints.dates ?? []).filter(
    (heading) => headings.includes(heading) && !exactNames.includes(columnName(heading)),
  );
  const candidates = (field: Field): string[] => {
    const usual = named(...namesOf(field));
    if (field === "prompt_text" && isChat) return named("user");
    if (field === "response_text" && isChat) return [...usual, ...named("assistant")];
    if (field === "provider" && isModelTheEngine) return [...usual, ...named("model")];
    if (field === "ts") return [...usual, ...dates];
    if (field === "retrieved" && hints.hasUncitedSources) return [...usual, ...named("sources")];
    if (field !== "sources") return usual;
    if (hints.hasUncitedSources) return [];
    const numbered = headings.filter((heading) => numberedSource.test(columnName(heading)));
    // An export's `citations` are matches of brands.
    return [...(isExport ? usual.slice(0, 1) : usual), ...numbered];
  };
  for (const field of fields) {
    const choice = choices[field];
    const found = choice === undefined ? candidates(field).filter(isFree) : named(columnName(choice));
    const used = ["tags", "sources", "retrieved"].includes(field) ? found : found.slice(0, 1);
    if (used.length > 0) mapping.set(field, used);
  }
  // Another tool's prompt id is shared by its engines, where ours names one series.
  if (!choices.prompt_id && isFromOtherTool(mapping)) mapping.delete("prompt_id");
  return mapping;
}

/** Its prompt and answer are headed by who spoke. Alone, either heading more likely holds a name. */
export function isChatLog(headings: string[]): boolean {
  const names = headings.map(columnName);
  return (
    names.includes("user") &&
    names.includes("assistant") &&
    !namesOf("prompt_text").some((name) => names.includes(name))
  );
}

/** Fields that an export does not have. In a user's sheet, the same word can mean something else. */
const looseFields: string[] = ["language", "region", "city", "retrieved"];
const exactNames: string[] = fields.filter((field) => !looseFields.includes(field));
const sheetNames = [...exactNames, "prompt", "question", "response", "answer", "engine", "date", "timestamp"];

/** Whether a column is read on a guess. With `isExact`, only the export's own spelling is certain. */
export function isGuess(heading: string, choices: ColumnChoices, isExact: boolean): boolean {
  if (Object.values(choices).map(columnName).includes(columnName(heading))) return false;
  // "Run ID" is ours as a person types it, and "runId" is another program's.
  return isExact ? !exactNames.includes(heading) : !sheetNames.includes(columnName(heading.toLowerCase()));
}

/** No other tool numbers its samples under this name. */
export function isOwnExport(columns: string[]): boolean {
  return columns.includes("sample_index");
}

/** Whether there is a column that neither an export nor the sheet that our docs describe would have. */
function hasForeignColumns(headings: string[]): boolean {
  const names = headings.map(columnName);
  return !isOwnExport(names) && names.some((name) => !sheetNames.includes(name));
}

/** Our own files, and the sheets that our docs describe, have a `provider` or an `engine`. */
function isFromOtherTool(mapping: Mapping): boolean {
  return !["provider", "engine"].includes(columnName(mapping.get("provider")?.[0] ?? "provider"));
}

export function headerColumns(choices: ColumnChoices): Columns {
  const keys = choices.prompt_text ? [columnName(choices.prompt_text)] : namesOf("prompt_text");
  const known = [...fields.flatMap(namesOf), ...Object.values(choices).map(columnName)];
  return { isKey: (column) => keys.includes(column), isKnown: (column) => known.includes(column) };
}

/** Reads "FIELD=HEADER,FIELD=HEADER". A field can go by any of its usual headings. */
export function readChoices(text: string | undefined): ColumnChoices {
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
  const shown = headings.filter((heading) => !isUnnamed(heading));
  return shown.length > 0 ? `Its columns are ${shownHeadings(shown, 40)}.` : "It has no columns.";
}
