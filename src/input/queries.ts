// The table of queries in a download. It is known by its shape, since names and headings are translated.

import { sum } from "../core/counting.ts";
import { countryName, twoLetterCodes } from "../core/countries.ts";
import { UserError } from "../core/errors.ts";
import { once } from "../core/memoize.ts";
import { caselessLanguages } from "../core/split-words.ts";
import { countIn, type DownloadTable, headerIndex, readDownload } from "./downloads.ts";
import { citations, clicks, impressions } from "./figure-headings.ts";
import { isSpreadsheetError } from "./parse-values.ts";

export type Query = { text: string; volume: number };

/** `heading` is the file's own word for what `volume` counts. */
export type Queries = { heading: string; queries: Query[] };

export async function readQueries(path: string): Promise<Queries> {
  const tables = (await readDownload(path)).flatMap((table) => queriesOf(table) ?? []);
  // Devices and kinds of result can look like queries, but are few.
  const [longest] = tables.sort((first, second) => second.queries.length - first.queries.length);
  if (longest) return longest;
  throw new UserError(
    `${path} has no table of search queries with their impressions. Give Search Console's Performance export (the zip, the workbook or Queries.csv), or Bing's report of keywords or of AI queries.`,
  );
}

function queriesOf({ comments, rows }: DownloadTable): Queries | undefined {
  // GA4 writes its dates in comments, and has no queries.
  if (comments.some((comment) => /\b20\d{6}\b/.test(comment))) return undefined;
  const start = headerIndex(rows);
  const [header = [], ...body] = start < 0 ? [] : rows.slice(start).filter((row) => row.length > 1);
  const label = queryColumn(header, body);
  const counts = [...header.keys()].filter((column) => column !== label && holdsCounts(body, column));
  const column = volumeColumn(header, body, counts);
  if (column === undefined) return undefined;
  const queries = body.map((row) => ({
    text: (row[label] ?? "").replace(/\s+/g, " "),
    volume: countIn(row[column]) ?? 0,
  }));
  // Search reports write queries in lower case, and countries and devices with a capital. Bing's AI report keeps capitals.
  const keepsCapitals = counts.length === 1;
  const isLabel = (text: string): boolean =>
    /^(https?:\/\/|\/|\d{1,4}[-/.年] ?\d{1,2}[-/.月]|\P{L}*$)/u.test(text) ||
    (/^\p{Lu}/u.test(text) && !keepsCapitals) ||
    countryNames().has(text);
  if (queries.filter(({ text }) => isLabel(text)).length > queries.length / 2) return undefined;
  return { heading: header[column] ?? "", queries: queries.filter(({ text }) => !isSpreadsheetError(text)) };
}

/** In English, and in the scripts that have no capitals to tell a country by. */
const countryNames = once(() => {
  const languages = ["en", "zh-TW", ...caselessLanguages];
  return new Set(languages.flatMap((language) => twoLetterCodes.map((code) => countryName(code, language))));
});

/** People move columns. Queries differ from row to row, while Bing's intents and topics repeat. */
function queryColumn(header: string[], body: string[][]): number {
  const variety = header.map(
    (_, column) => new Set(body.map((row) => row[column] ?? "").filter((cell) => /\p{L}/u.test(cell))).size,
  );
  return variety.indexOf(Math.max(...variety));
}

function holdsCounts(body: string[][], column: number): boolean {
  return body.filter((row) => countIn(row[column]) !== undefined).length > 0.9 * body.length;
}

/** A search report has clicks, impressions, CTR and position. */
const searchFigures = 4;

/** `counts` are the columns that hold whole numbers. */
function volumeColumn(header: string[], body: string[][], counts: number[]): number | undefined {
  const headings = counts.map((column) => header[column] ?? "");
  const named = headings.findIndex((heading) => impressions.test(heading) || citations.test(heading));
  if (named >= 0) return counts[named];
  // Bing's AI report has one count: beside the query alone, or with its intent, topic and share.
  if (counts.length === 1)
    return (header.length === 2 || header.length >= 5) && !clicks.test(headings[0] ?? "")
      ? counts[0]
      : undefined;
  // A comparison repeats each figure for each period, the current one first.
  const isDated = headings.slice(0, 2).every((heading) => /\d/.test(heading));
  const periods = Math.max(isDated ? 2 : 1, Math.floor((header.length - 1) / searchFigures));
  const [first, second] = [counts[0], counts[periods]];
  if (first === undefined || second === undefined) return undefined;
  // Google puts clicks first and Bing impressions. Impressions are the greater.
  const total = (column: number): number => sum(body.map((row) => countIn(row[column]) ?? 0));
  return total(first) > total(second) ? first : second;
}
