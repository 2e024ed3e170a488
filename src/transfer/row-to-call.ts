// One row of a file, checked and turned into a call.

import { z } from "zod";
import { issueMessage } from "../config/error-messages.ts";
import type { UserError } from "../core/errors.ts";
import { hostOf } from "../core/host.ts";
import { limits } from "../core/limits.ts";
import { unknownModel, withSeriesId } from "../core/series-id.ts";
import type { Call } from "../core/types.ts";
import type { DateOrder } from "../input/dates.ts";
import { isoTime, timeOfNumber } from "../input/dates.ts";
import { countryCode, languageCode, textSchema } from "../input/parse-values.ts";
import type { Field, Mapping } from "./columns.ts";
import { columnsFound, isFromOtherTool } from "./columns.ts";
import { fieldsOf } from "./field-values.ts";

/** A call that may still need its run, time and sample. */
export type RowCall = Omit<Call, "run_id" | "ts" | "sample_index"> & {
  run_id: string | null;
  ts: string | null;
  sample_index: number | null;
};

export type RowContext = {
  /** For rows that name none. */
  provider?: string;
  dateOrder?: DateOrder;
  hasStateCodes?: boolean;
  /** A prompt as it was first written. */
  spelling?(prompt: string): string;
  refuse(cause: string): UserError;
  onUnreadSources(text: string): void;
};

const label = z.string().trim().min(1).max(limits.nameCharacters);
const whole = z.int().min(0).nullish();
const text = z.string().nullish();

const source = z.object({ url: z.string().trim(), host: text, title: text, cited: z.boolean().nullish() });

const rowSchema = z.object({
  prompt_text: z
    .string()
    .max(limits.promptCharacters)
    .regex(/\S/, "it is empty. Fill it in, or remove the row."),
  response_text: z.string().max(limits.answerCharacters).nullish(),
  provider: label.toLowerCase().nullish(),
  model: label.nullish(),
  run_id: label.nullish(),
  prompt_id: label.nullish(),
  ts: text,
  sample_index: whole,
  latency_ms: z.number().min(0).nullish(),
  tokens_in: whole,
  tokens_out: whole,
  searches: whole,
  cost_usd: z.number().min(0).nullish(),
  error_code: z
    .string()
    .regex(/^([a-z][a-z_\d]{0,40})?$/, "must be a code such as transient.")
    .nullish(),
  error_message: text,
  served_model: text,
  searched: z.boolean().nullish(),
  web_search: z.boolean().nullish(),
  location: z.object({ country: text, region: text, city: text, timezone: text, language: text }).nullish(),
  country: textSchema(countryCode).nullish(),
  language: textSchema(languageCode).nullish(),
  region: text,
  city: text,
  tags: z.array(label).nullish(),
  sources: z.array(source).max(10_000).nullish(),
  search_queries: z.array(z.string()).max(10_000).nullish(),
});

export function rowToCall(values: Record<string, unknown>, mapping: Mapping, context: RowContext): RowCall {
  const { refuse } = context;
  const lacksProvider = !mapping.has("provider") && !context.provider;
  const missing = (field: Field, remedy: string): UserError =>
    refuse(
      `${field} is missing${mapping.has(field) ? " or empty" : ""}. ${mapping.has(field) ? remedy : `${columnsFound(Object.keys(values))} Name its column with --column ${field}=HEADER${field === "provider" ? ", or give --provider" : lacksProvider ? ", and the engine with --provider" : ""}.`}`,
    );
  const fields = fieldsOf(values, mapping, context);
  if (fields.prompt_text === undefined) throw missing("prompt_text", "Fill it in, or remove the row.");
  const parsed = rowSchema.safeParse(fields, { reportInput: true });
  if (!parsed.success)
    throw refuse(parsed.error.issues.map((issue) => issueMessage(issue, "the row"))[0] ?? "");
  const row = parsed.data;
  // Other tools export a row also when an engine showed nothing.
  if (isFromOtherTool(mapping) && mapping.has("response_text") && !row.response_text?.trim())
    row.error_code ||= "empty";
  // An empty answer would count as one in which nobody was named.
  if (!row.error_code && !row.response_text?.trim())
    throw missing("response_text", "Add the answer, or remove the row.");
  const provider = row.provider ?? context.provider?.toLowerCase();
  if (!provider) throw missing("provider", "Add it, or name it for all such rows with --provider.");
  const ts = row.ts ? checkedTime(row.ts, context) : null;
  const { country, region, city, language } = row;
  const place = Object.entries({ country, region, city, language, ...row.location }).filter(
    ([, value]) => value,
  );
  // A pasted prompt should join the series of the same words typed.
  const typed = row.prompt_text.normalize("NFC").replaceAll("\u00a0", " ").trim();
  const series = withSeriesId({
    prompt_text: row.prompt_id ? row.prompt_text : (context.spelling?.(typed) ?? typed),
    provider,
    model: row.model ?? unknownModel,
    web_search: row.web_search ?? true,
    location: Object.fromEntries(place),
  });
  const sources = (row.sources ?? []).map(({ url, host, title, cited }) => ({
    url,
    host: host === undefined ? hostOf(url) : host && hostOf(`https://${host}`),
    title: title || null,
    cited: cited ?? true,
  }));
  return {
    ...series,
    prompt_id: row.prompt_id ?? series.prompt_id,
    run_id: row.run_id ?? null,
    sample_index: row.sample_index ?? null,
    ts,
    tags: row.tags ?? [],
    response_text: row.response_text?.toWellFormed() ?? "",
    sources,
    searched: row.searched === undefined ? sources.length > 0 || null : row.searched,
    searches: row.searches ?? null,
    search_queries: row.search_queries ?? [],
    served_model: row.served_model ?? null,
    latency_ms: typeof row.latency_ms === "number" ? Math.round(row.latency_ms) : null,
    tokens_in: row.tokens_in ?? null,
    tokens_out: row.tokens_out ?? null,
    cost_usd: row.cost_usd ?? null,
    error_code: row.error_code || null,
    error_message: row.error_message ?? null,
  };
}

function checkedTime(text: string, { dateOrder, refuse }: RowContext): string {
  const ts = timeOfNumber(text.trim()) ?? isoTime(text, dateOrder);
  if (typeof ts !== "string") throw refuse(`ts: ${ts.problem}`);
  // It would be the latest run in every report until then.
  if (Date.parse(ts) > Date.now() + 7 * 86_400_000)
    throw refuse(`ts is in the future (${ts.slice(0, 10)}). Check the date.`);
  return ts;
}
