// The rows of a file to import, one at a time, from NDJSON or a table.
import { Readable } from "node:stream";
import { parse } from "csv-parse";
import { UserError } from "../core/errors.ts";
import { limits } from "../core/limits.ts";
import { streamText } from "../input/decode.ts";
import { findLayout, type Layout, type ParsedRow, splitTags, tableError, toRow } from "../input/table.ts";
import { unescapeFormula } from "./export.ts";

export type FileRow = { line: number; fields: unknown };

// Headings that people give a sheet of pasted answers.
const synonyms: Record<string, string> = {
  prompt: "prompt_text",
  question: "prompt_text",
  response: "response_text",
  answer: "response_text",
  engine: "provider",
  date: "ts",
  timestamp: "ts",
};

const fieldOf = (column: string): string =>
  Object.hasOwn(synonyms, column) ? `${synonyms[column]}` : column;

/** `name` is what the user calls the file. */
export async function* readFileRows(path: string, name: string): AsyncGenerator<FileRow> {
  let opening = "";
  for await (const piece of streamText(path)) {
    opening += piece;
    if (opening.length > 20_000) break;
  }
  if (/^\s*\[\s*[{\]]/.test(opening)) {
    throw new UserError(
      `${name} is one JSON list, not one object per line. Convert it with "jq -c .[] ${name}".`,
    );
  }
  const isTable = !/^\s*(\{|$)/.test(opening);
  const layout = isTable ? findLayout(opening, (column) => fieldOf(column) === "prompt_text") : undefined;
  if (isTable && !layout && !/\.(nd)?jsonl?$/i.test(name)) {
    throw new UserError(
      `${name}, line 1: neither NDJSON nor a table with the columns prompt_text and response_text.`,
    );
  }
  yield* layout ? tableRows(path, name, layout) : jsonRows(path, name);
}

async function* jsonRows(path: string, name: string): AsyncGenerator<FileRow> {
  let [line, rest] = [0, ""];
  function* decode(lines: string[]): Generator<FileRow> {
    for (const text of lines.map((written) => written.trim())) {
      line++;
      if (text !== "") yield { line, fields: parseJson(text, `${name}, line ${line}`) };
    }
  }
  for await (const piece of withLineFeeds(path)) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* decode(lines);
    if (rest.length > limits.rowCharacters) {
      throw new UserError(
        `${name}, line ${line + 1}: over the limit of ${limits.rowCharacters / 1e6} MB for one row.`,
      );
    }
  }
  yield* decode([rest]);
}

function parseJson(text: string, where: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(`${where}: not valid JSON. Each line must be one whole JSON object.`);
  }
}

/** The same text whichever line ends the file was saved with. */
async function* withLineFeeds(path: string): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const piece of streamText(path)) {
    yield piece.slice(afterReturn && piece.startsWith("\n") ? 1 : 0).replace(/\r\n?/g, "\n");
    if (piece !== "") afterReturn = piece.endsWith("\r");
  }
}

async function* tableRows(path: string, name: string, layout: Layout): AsyncGenerator<FileRow> {
  const parser = parse(layout.options);
  Readable.from(withLineFeeds(path))
    .on("error", (error) => parser.destroy(error))
    .pipe(parser);
  try {
    for await (const parsed of parser as AsyncIterable<ParsedRow>) {
      const row = toRow(parsed, layout, name);
      if (!row) continue;
      const cells = Object.entries(row.cells).filter(([, cell]) => cell.trim() !== "");
      const where = `${name}, line ${row.line}`;
      const fields = cells.map(([column, cell]) => [
        fieldOf(column),
        typed(fieldOf(column), unescapeFormula(cell), where),
      ]);
      yield { line: row.line, fields: Object.fromEntries(fields) };
    }
  } catch (error) {
    throw tableError(error, name);
  }
}

/** A cell as the value that its field has in NDJSON. What does not fit stays text, for the row check to name. */
function typed(field: string, cell: string, where: string): unknown {
  const text = cell.trim();
  if (["sources", "search_queries", "tags", "location"].includes(field) && /^[[{]/.test(text)) {
    return parseJson(text, `${where}, column ${field}`);
  }
  if (field === "sources") return text.split(/[\s|]+|[,;](?=\s|http)/).filter(Boolean);
  if (field === "search_queries") return text.split(/\s*[;\n]\s*/);
  if (field === "tags") return splitTags(text);
  if (field === "searched" || field === "web_search") {
    return (
      /^(true|yes|1|wahr|vrai)$/i.test(text) || (/^(false|no|0|falsch|faux)$/i.test(text) ? false : text)
    );
  }
  if (field === "cost_usd")
    return /^\$?\d+([.,]\d+)?(e[+-]?\d+)?$/i.test(text)
      ? Number(text.replace("$", "").replace(",", "."))
      : text;
  if (["sample_index", "latency_ms", "tokens_in", "tokens_out", "searches"].includes(field)) {
    // These are whole numbers, so a separator before three digits can only group thousands.
    return /^\d+([,. '\u00a0\u202f]\d{3})*([.,]00?)?$/.test(text)
      ? Number(text.replace(/[.,]00?$/, "").replace(/\D/g, ""))
      : text;
  }
  return cell;
}
