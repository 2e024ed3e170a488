import { UserError } from "../core/errors.ts";
import { nearest } from "../core/format.ts";
import { readText } from "../input/decode.ts";
import { findLayout, readRows, splitTags } from "../input/table.ts";

/** A prompt as written, in the shape of an entry of the config's `prompts`. */
export type PromptEntry = { line: number; entry: Record<string, unknown> };

const headings: Record<string, string[]> = {
  prompt: ["prompt", "prompts", "prompt_text", "question", "questions", "query", "queries"],
  tags: ["tags", "tag"],
  country: ["country"],
  language: ["language"],
  page: ["page"],
};

/** One prompt a line, or a table with a `prompt` column. */
export function readPromptsFile(path: string, warn: (message: string) => void): PromptEntry[] {
  const text = readText(path);
  const layout = findLayout(text, (column) => headings.prompt?.includes(column) ?? false);
  if (!layout) return readLines(text, path);

  const known = Object.values(headings).flat();
  for (const column of layout.columns.filter((name) => name && !known.includes(name))) {
    const meant = nearest(column, Object.keys(headings));
    if (meant && !layout.columns.includes(meant))
      warn(`The column "${column}" is ignored. Did you mean "${meant}"?`);
  }
  return readRows(text, layout, path).flatMap(({ line, cells }) => {
    const cell = (name: string): string =>
      headings[name]?.map((heading) => cells[heading]?.trim()).find(Boolean) ?? "";
    const place = ["country", "language"].filter(cell).map((part) => [part, cell(part)]);
    const entry = {
      text: cell("prompt"),
      tags: splitTags(cell("tags")),
      ...(place.length > 0 && { location: Object.fromEntries(place) }),
      ...(cell("page") && { page: cell("page") }),
    };
    return /[\p{L}\p{N}]/u.test(entry.text) ? { line, entry } : [];
  });
}

function readLines(text: string, path: string): PromptEntry[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const filled = lines.filter((line) => /[^\s,;"]/.test(line));
  // Sending "best CRM;smb;US" as a prompt would silently waste money.
  const separators = /\.[ct]sv$/i.test(path) ? [/\t/, /;/, /,/] : [/\t/];
  const unquoted = filled.map((line) => line.replace(/"[^"]*"/g, "x").replace(/[,;]+$/, ""));
  if (unquoted.length > 1 && separators.some((separator) => unquoted.every((line) => separator.test(line)))) {
    throw new UserError(
      `${path} looks like a table, but no column is headed "prompt". Add a header row that has one.`,
    );
  }
  return lines.flatMap((line, index) => {
    if (!/[\p{L}\p{N}]/u.test(line) || /^#(\s|$)/.test(line)) return [];
    // A spreadsheet quotes a cell that holds a comma, and pads rows with separators.
    const bare = line.replace(/[,;]+$/, "");
    const quoted = /^"((?:[^"]|"")*)"$/.exec(bare)?.[1];
    return { line: index + 1, entry: { text: quoted?.replaceAll('""', '"') ?? bare } };
  });
}
