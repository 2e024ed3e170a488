// One row of a file, checked and turned into a call.

import type { UserError } from "../core/errors.ts";
import { hostOf } from "../core/host.ts";
import { isNotice } from "../core/notices.ts";
import { unknownModel, withSeriesId } from "../core/series-id.ts";
import type { Call } from "../core/types.ts";
import { isSpreadsheetError } from "../input/parse-values.ts";
import { type CellContext, type Fields, readFields } from "./check-fields.ts";
import { columnsFound, type Field, type Mapping } from "./columns.ts";

/** A call that may still need its run, time and sample. */
export type RowCall = Omit<Call, "run_id" | "ts" | "sample_index"> & {
  run_id: string | null;
  ts: string | null;
  sample_index: number | null;
};

export type RowContext = CellContext & {
  /** For rows that name none. */
  provider?: string;
  /** A prompt as it was first written. */
  spelling?(prompt: string): string;
  refuse(cause: string): UserError;
  /** The row has no answer, and is stored as a failed call. */
  onNoAnswer?(): void;
};

export function rowToCall(values: Record<string, unknown>, mapping: Mapping, context: RowContext): RowCall {
  const { refuse } = context;
  const lacksProvider = !mapping.has("provider") && !context.provider;
  const missing = (field: Field, remedy = "Fill it in, or remove the row."): UserError =>
    refuse(
      `${field} is missing${mapping.has(field) ? " or empty" : ""}. ${mapping.has(field) ? remedy : `${columnsFound(Object.keys(values))} Name its column with --column ${field}=HEADER${field === "provider" ? ", or give --provider" : lacksProvider ? ", and the engine with --provider" : ""}.`}`,
    );
  const row = readFields(values, mapping, context);
  if ("problem" in row) throw refuse(row.problem);
  if (row.prompt_text === undefined) throw missing("prompt_text");
  if (!row.error_code && !mapping.has("response_text")) throw missing("response_text");
  const answer = row.response_text ?? "";
  // A row of our own export says how its call ended, and comes back as it was.
  const isNewNotice = !mapping.has("error_code") && isNotice(answer);
  // An empty answer would count as one in which nobody was named.
  if (!row.error_code && (isNewNotice || answer.trim() === "" || isSpreadsheetError(answer))) {
    row.error_code = "empty";
    context.onNoAnswer?.();
  }
  const provider = row.provider ?? context.provider?.toLowerCase();
  if (!provider) throw missing("provider", "Add it, or name it for all such rows with --provider.");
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
  const sources = sourcesOf(row);
  return {
    ...series,
    prompt_id: row.prompt_id ?? series.prompt_id,
    run_id: row.run_id ?? null,
    sample_index: row.sample_index ?? null,
    ts: row.ts || null,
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

function sourcesOf({ sources, retrieved }: Fields): Call["sources"] {
  const listed = new Set(sources?.map(({ url }) => url));
  const uncited = (retrieved ?? []).filter(({ url }) => !listed.has(url));
  return [...(sources ?? []), ...uncited.map((page) => ({ ...page, cited: page.cited ?? false }))].map(
    ({ url, host, title, cited }) => ({
      url,
      host: host === undefined ? hostOf(url) : host && hostOf(`https://${host}`),
      title: title || null,
      cited: cited ?? true,
    }),
  );
}
