// What each field may hold, and which cells can be left out when they hold something else.

import { z } from "zod";
import { issueMessage } from "../config/error-messages.ts";
import { week } from "../core/durations.ts";
import { limits } from "../core/limits.ts";
import { type DateOrder, timeOfCell } from "../input/dates.ts";
import {
  countryCode,
  isPlaceholder,
  languageCode,
  type ParsedValue,
  textSchema,
} from "../input/parse-values.ts";
import type { Field, Mapping } from "./columns.ts";
import { fieldsOf } from "./field-values.ts";

const label = z.string().trim().min(1).max(limits.nameCharacters);
const whole = z.int().min(0).nullish();
const text = z.string().nullish();

const source = z.object({ url: z.string().trim(), host: text, title: text, cited: z.boolean().nullish() });

const rowSchema = z.object({
  prompt_text: z
    .string()
    .max(limits.promptCharacters)
    .regex(/\S/, "it is empty. Fill it in, or remove the row.")
    .optional(),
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
  retrieved: z.array(source).max(10_000).nullish(),
  search_queries: z.array(z.string()).max(10_000).nullish(),
});

export type Fields = z.infer<typeof rowSchema>;

export type FieldContext = {
  dateOrder?: DateOrder;
  hasStateCodes?: boolean;
  /** For a run that was removed, and comes back as it was. */
  allowsFuture?: boolean;
  onUnreadSources?(text: string): void;
};

export type CellContext = FieldContext & {
  isGuessed?(heading: string): boolean;
  onUnreadCell?(heading: string, problem: string): void;
};

/** A row's fields, without the cells that cannot be read and can be spared. */
export function readFields(
  values: Record<string, unknown>,
  mapping: Mapping,
  context: CellContext,
): Fields | { problem: string } {
  const whole = checkFields(values, mapping, context);
  if (!("problem" in whole)) return whole;
  const needed: Field[] = mapping.has("error_code") ? ["prompt_text"] : ["prompt_text", "response_text"];
  const readable = { ...values };
  for (const [field, headings] of mapping)
    for (const heading of needed.includes(field) ? [] : headings) {
      const problem = cellProblem(field, heading, values[heading], context);
      if (!problem || !canSpare(field, values[heading], context.isGuessed?.(heading) ?? false)) continue;
      readable[heading] = undefined;
      context.onUnreadCell?.(heading, problem);
    }
  return checkFields(readable, mapping, { ...context, onUnreadSources: undefined });
}

/** Why a cell cannot be read as this field, if it cannot. */
export function cellProblem(
  field: Field,
  heading: string,
  cell: unknown,
  context: FieldContext,
): string | undefined {
  const quiet = { ...context, onUnreadSources: undefined };
  const checked = checkFields({ [heading]: cell }, new Map([[field, [heading]]]), quiet);
  return "problem" in checked ? checked.problem : undefined;
}

const measures: Field[] = ["cost_usd", "latency_ms", "tokens_in", "tokens_out", "searches"];

/** A guess never refuses a file, and neither does a cell that only says "unknown". */
function canSpare(field: Field, cell: unknown, isGuessed: boolean): boolean {
  if (isGuessed) return true;
  return typeof cell === "string" && (isPlaceholder(cell) || (measures.includes(field) && !/\d/.test(cell)));
}

function checkFields(
  values: Record<string, unknown>,
  mapping: Mapping,
  context: FieldContext,
): Fields | { problem: string } {
  const parsed = rowSchema.safeParse(fieldsOf(values, mapping, context), { reportInput: true });
  if (!parsed.success)
    return { problem: parsed.error.issues.map((issue) => issueMessage(issue, "the row"))[0] ?? "" };
  if (!parsed.data.ts) return parsed.data;
  const ts = checkedTime(parsed.data.ts, context);
  return typeof ts === "string" ? { ...parsed.data, ts } : ts;
}

function checkedTime(text: string, { dateOrder, allowsFuture }: FieldContext): ParsedValue {
  const ts = timeOfCell(text, dateOrder);
  if (typeof ts !== "string") return { problem: `ts: ${ts.problem}` };
  // It would be the latest run in every report until then.
  if (!allowsFuture && Date.parse(ts) > Date.now() + week)
    return { problem: `ts is in the future (${ts.slice(0, 10)}). Check the date.` };
  return ts;
}
