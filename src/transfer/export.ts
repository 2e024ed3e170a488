import { isUtf8 } from "node:buffer";
import { stringify } from "csv-stringify/sync";
import type { Call } from "../core/types.ts";
import { type ScoredRow, toScoredAnswer } from "../store/scores.ts";
import { jsonMembers } from "../store/stream-calls.ts";

/** The export row's fields, in order. */
export const exportFields = [
  "run_id",
  "ts",
  "prompt_id",
  "prompt_text",
  "provider",
  "model",
  "sample_index",
  "response_text",
  "latency_ms",
  "tokens_in",
  "tokens_out",
  "cost_usd",
  "error_code",
  "error_message",
  "served_model",
  "searches",
  "searched",
  "web_search",
  "location",
  "tags",
  "mentioned",
  "cited",
  "citations",
  "sources",
  "search_queries",
] as const;

/** What a filter can look at. */
export type RowKeys = Pick<ScoredRow, "run_id" | "prompt_id" | "prompt_text" | "provider" | "tags">;

type NumberField = "latency_ms" | "tokens_in" | "tokens_out" | "cost_usd";
export type NdjsonRow = RowKeys & Pick<ScoredRow, NumberField> & Record<"opening" | "closing", Uint8Array>;

export const ndjsonColumns: string = `run_id, prompt_id, prompt_text, provider, tags,
  ${jsonMembers(exportFields.slice(0, exportFields.indexOf("latency_ms")))} AS opening,
  latency_ms, tokens_in, tokens_out, cost_usd,
  ${jsonMembers(exportFields.slice(exportFields.indexOf("cost_usd") + 1))} AS closing`;

/** Each line comes in several pieces. */
export function* ndjsonPieces(rows: Iterable<NdjsonRow>): Generator<string | Uint8Array> {
  for (const { opening, latency_ms, tokens_in, tokens_out, cost_usd, closing } of rows) {
    const numbers = JSON.stringify({ latency_ms, tokens_in, tokens_out, cost_usd }).slice(1, -1);
    yield* ["{", wellFormed(opening), `,${numbers},`, wellFormed(closing), "}\n"];
  }
}

/** Bun 1.3 stores half of an emoji as bytes that are not UTF-8. */
function wellFormed(bytes: Uint8Array): string | Uint8Array {
  return isUtf8(bytes) ? bytes : new TextDecoder().decode(bytes);
}

/** Calls without their scores, as rows that `import` takes. Each row also gets the `extra` fields. */
export function* importableLines(calls: Iterable<Call>, extra: object = {}): Generator<string> {
  const fields: readonly string[] = exportFields;
  for (const call of calls) {
    const row = Object.fromEntries(Object.entries(call).filter(([field]) => fields.includes(field)));
    yield `${JSON.stringify({ ...row, ...extra })}\n`;
  }
}

/** Excel needs the byte-order mark to read UTF-8. Imported lists are JSON, so that they come back whole. */
export function* csvLines(rows: Iterable<ScoredRow>): Generator<string> {
  const options = {
    record_delimiter: "windows",
    quoted_match: /[\r\n]|^\s|\s$/,
    cast: { boolean: String },
  } as const;
  let opening = stringify([[...exportFields]], { ...options, bom: true });
  for (const row of rows) {
    const answer = toScoredAnswer(row);
    const readable = { ...answer, mentioned: answer.mentioned.join("; "), cited: answer.cited.join("; ") };
    yield opening + stringify([exportFields.map((field) => escapeFormula(readable[field]))], options);
    opening = "";
  }
}

const formulaStart = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** An apostrophe makes a spreadsheet read the cell as text. */
function escapeFormula(value: unknown): unknown {
  return typeof value === "string" && formulaStart.test(value) ? `'${value}` : value;
}

export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && formulaStart.test(cell) ? cell.slice(1) : cell;
}
