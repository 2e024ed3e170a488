// Writing markdown in which outside text stays text.
import { oneLine } from "./format.ts";

export function plain(text: string): string {
  const line = oneLine(text)
    .replace(/[\\`*[\]|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#+=-]|#$/gu, "\\$&")
    .replace(/^(\d+)([.)]) /, "$1\\$2 ")
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;")
    .replace(/^>/, "&gt;")
    // GitHub makes a link of a bare address, which a word joiner prevents.
    .replace(/(?<=[a-z]):(?=\/\/)|(?<=www)\.|(?<=\w)@(?=[\w-]+\.)/gi, "\u2060$&");
  // It also reads text between two dollar signs as a formula.
  return line.split("$").length > 2 ? line.replaceAll("$", "\\$") : line;
}

export function link(text: string, url: string): string {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return plain(text);
  const address = parsed.href.replace(
    /[()|\\[\]`]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `[${plain(text)}](${address})`;
}

export function code(text: string): string {
  const line = oneLine(text);
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** Cells are markdown already. A heading that ends in ":" marks a column of numbers. */
export function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const rule = headings.map((heading) => (heading.endsWith(":") ? "---:" : "---"));
  return [headings.map((heading) => heading.replace(/:$/, "")), rule, ...rows].map(line).join("\n");
}

export type Block = string | false | undefined | null | Block[];

export function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}

/** Joins the blocks that are there. */
export function document(...blocks: Block[]): string {
  const flatten = (block: Block): string[] =>
    Array.isArray(block) ? block.flatMap(flatten) : block ? [block] : [];
  return `${flatten(blocks).join("\n\n")}\n`;
}
