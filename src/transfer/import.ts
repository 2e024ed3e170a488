import { z } from "zod";
import { issueMessage } from "../config/error-messages.ts";
import { UserError } from "../core/errors.ts";
import { hostOf } from "../core/host.ts";
import { limits } from "../core/limits.ts";
import { unknownModel, withSeriesId } from "../core/series-id.ts";
import type { Call, Series } from "../core/types.ts";
import { countryCode, isoTime, textSchema } from "../input/parse-values.ts";
import { findCall, findSeries, importsWithoutRunId, saveCall } from "../store/calls.ts";
import { inTransaction, type Store } from "../store/database.ts";
import { saveImportedRun } from "../store/runs.ts";
import { readFileRows } from "./read-rows.ts";

export type ImportResult = {
  added: number;
  known: number;
  runs: number;
  /** Of the rows added without a run_id: the days that they cover, and how many an earlier such file had too. */
  days: number;
  repeats: number;
};

const label = z.string().trim().min(1).max(limits.nameCharacters);
const whole = z.int().min(0).nullish();
const text = z.string().nullish();

const source = z.preprocess(
  (value) => (typeof value === "string" ? { url: value } : value),
  z.object({ url: z.string().trim(), host: text, title: text, cited: z.boolean().nullish() }),
);

const rowSchema = z.object({
  prompt_text: z
    .string()
    .max(limits.promptCharacters)
    .regex(/\S/, "it is empty. Fill it in, or remove the row."),
  response_text: z.string().max(limits.answerCharacters).nullish(),
  provider: label.toLowerCase().nullish(),
  model: label.nullish(),
  run_id: z.preprocess((value) => (typeof value === "number" ? String(value) : value), label.nullish()),
  prompt_id: label.nullish(),
  ts: textSchema(isoTime).nullish(),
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
  tags: z.array(label).nullish(),
  sources: z.array(source).max(10_000).nullish(),
  search_queries: z.array(z.string()).max(10_000).nullish(),
});

const identitySchema = rowSchema.pick({
  prompt_text: true,
  response_text: true,
  provider: true,
  model: true,
  ts: true,
});

type Defaults = { runId: string; ts: string; provider?: string };

/** All or nothing: a bad row undoes the rows before it. `name` is what the user calls the file. */
export async function importFile(
  store: Store,
  path: string,
  name: string,
  provider?: string,
): Promise<ImportResult> {
  const defaults = { runId: await contentHash(path, name), ts: new Date().toISOString(), provider };
  const rowsSoFar = new Map<string, number>();
  const runs = new Set<string>();
  const days = new Set<string>();
  const fingerprint = (call: Pick<Call, "prompt_id" | "response_text">): unknown =>
    Bun.hash(call.prompt_id + call.response_text);
  const earlier = new Set(importsWithoutRunId(store).map(fingerprint));
  const result = { added: 0, known: 0, repeats: 0 };
  return inTransaction(store, "write", async () => {
    for await (const { line, fields } of readFileRows(path, name)) {
      const refuse = (cause: string): UserError => new UserError(`${name}, line ${line}: ${cause}`);
      const { sample_index, ...row } = rowToCall(fields, defaults, refuse);
      const batch = `${row.prompt_id}\n${row.run_id}`;
      const call = { ...row, sample_index: sample_index ?? rowsSoFar.get(batch) ?? 0 };
      rowsSoFar.set(batch, (rowsSoFar.get(batch) ?? 0) + 1);
      runs.add(call.run_id);
      if (isKnown(store, call, refuse)) result.known++;
      else {
        saveImportedRun(store, call.run_id, call.ts);
        saveCall(store, call);
        result.added++;
        if (call.run_id !== defaults.runId) continue;
        days.add(call.ts.slice(0, 10));
        if (earlier.has(fingerprint(call))) result.repeats++;
      }
    }
    return { ...result, runs: runs.size, days: days.size };
  });
}

/** Of the rows rather than the bytes, so that a sheet saved again another way is still the same run. */
async function contentHash(path: string, name: string): Promise<string> {
  const hasher = new Bun.CryptoHasher("sha256");
  for await (const { fields } of readFileRows(path, name)) {
    // Rows that name their run need no hash, and most big files are like that.
    if (typeof fields === "object" && fields && "run_id" in fields && fields.run_id) continue;
    const { prompt_text, response_text, ...rest } = identitySchema.safeParse(fields).data ?? {};
    hasher.update(JSON.stringify([prompt_text?.trim(), response_text?.trim(), rest]));
  }
  return `import-${hasher.digest("hex").slice(0, 16)}`;
}

function rowToCall(
  fields: unknown,
  defaults: Defaults,
  refuse: (cause: string) => UserError,
): Omit<Call, "sample_index"> & { sample_index?: number | null } {
  const parsed = rowSchema.safeParse(fields, { reportInput: true });
  if (!parsed.success)
    throw refuse(parsed.error.issues.map((issue) => issueMessage(issue, "the row"))[0] ?? "");
  const row = parsed.data;
  const provider = row.provider ?? defaults.provider?.toLowerCase();
  if (!provider) throw refuse("provider is missing. Add it, or name it for all such rows with --provider.");
  // It would be the latest run in every report until then.
  if (row.ts && Date.parse(row.ts) > Date.now() + 7 * 86_400_000)
    throw refuse(`ts is in the future (${row.ts.slice(0, 10)}). Check the date.`);
  // An empty answer would count as one in which nobody was named.
  if (!row.error_code && !row.response_text?.trim())
    throw refuse("response_text is missing or empty. Add the answer, or remove the row.");
  const place = Object.entries({ country: row.country, ...row.location }).filter(([, value]) => value);
  // A pasted prompt should join the series of the same words typed.
  const series = withSeriesId({
    prompt_text: row.prompt_id
      ? row.prompt_text
      : row.prompt_text.normalize("NFC").replaceAll("\u00a0", " ").trim(),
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
    run_id: row.run_id ?? defaults.runId,
    sample_index: row.sample_index,
    ts: row.ts ?? defaults.ts,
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

/** What a row leaves out, it does not contradict. */
function contradicts(call: Call, series: Series): boolean {
  return (
    call.prompt_text.trim() !== series.prompt_text.trim() ||
    call.provider !== series.provider ||
    (call.model !== unknownModel && call.model !== series.model) ||
    (!call.web_search && series.web_search) ||
    (call.location !== null && !Bun.deepEquals(call.location, series.location))
  );
}

function isKnown(store: Store, call: Call, refuse: (cause: string) => UserError): boolean {
  const series = findSeries(store, call.prompt_id);
  if (series && contradicts(call, series)) {
    throw refuse(
      `prompt_id ${call.prompt_id} is already used for another prompt, provider, model or location. Remove it from the row.`,
    );
  }
  const stored = findCall(store, call);
  if (!stored) return false;
  // A failure never replaces anything, and an answer may fill a failure's place.
  if (call.error_code || stored.error_code) return call.error_code !== null;
  const plain = (answer: string): string => answer.replace(/\r\n?/g, "\n").trim();
  if (plain(stored.response_text) === plain(call.response_text)) return true;
  throw refuse(
    `run ${call.run_id} already has another answer as sample ${call.sample_index} of this prompt. Give the row another run_id or sample_index.`,
  );
}
