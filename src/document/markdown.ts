// A document as markdown, in which outside text stays text.

import { linesOfCells } from "../core/markdown-table.ts";
import { markdownText } from "./markdown-text.ts";
import { blocksIn, listMarker, phrasesIn, textOnly } from "./parts.ts";
import type { Block, Blocks, Document, Table, Text } from "./types.ts";

/** The first view's title heads the file, and each other view is a chapter. Records are too long for it. */
export function renderMarkdown({ name, views, footer }: Document): string {
  const chapters = views.flatMap(({ title, subtitle, blocks }, index) => {
    const level = index === 0 ? 1 : 2;
    return [
      heading(level, [index === 0 && name && `${name}: `, title]),
      markdownText(subtitle),
      blocksOf(blocks, level + 1),
    ];
  });
  return `${joined([...chapters, markdownText(footer)])}\n`;
}

function joined(parts: string[]): string {
  return parts.filter(Boolean).join("\n\n");
}

function blocksOf(blocks: Blocks, level: number): string {
  return joined(blocksIn(blocks).map((block) => blockOf(block, level)));
}

function blockOf(block: Block, level: number): string {
  switch (block.type) {
    case "paragraph":
      return block.style === "alarm" || block.style === "heading"
        ? markdownText(phrasesIn(block.text).map((phrase) => ({ ...phrase, style: "strong" })))
        : markdownText(block.text);
    case "list":
      return block.items
        .map((item, index) => {
          const { text, blocks = [] } = item;
          const marker = listMarker(block.ordered, item, index);
          return (
            marker +
            joined([markdownText(text), blocksOf(blocks, level)]).replace(
              /\n(?=.)/g,
              `\n${" ".repeat(marker.length)}`,
            )
          );
        })
        .join("\n");
    case "quote":
      return quoted(markdownText([block.text, block.source && [" (", block.source, ")"]]));
    case "command":
      return markdownText({ text: block.text, style: "code" });
    case "fold":
      return blocksOf(block.blocks, level);
    case "table":
      return table(block);
    case "chart":
      return blockOf(block.table, level);
    case "section":
      return joined([heading(level, block.title), blocksOf(block.blocks, level + 1)]);
    case "entry":
      return joined([
        block.header
          .map((part) => markdownText(part))
          .filter(Boolean)
          .join(" · "),
        quoted(blocksOf([block.body, block.footer], level)),
      ]);
    case "image":
    case "records":
      return "";
  }
}

function heading(level: number, title: Text): string {
  // A number cannot start a list here, so it needs no escape.
  const text = markdownText(title).replace(/^(\d+)\\\./, "$1.");
  return text && `${"#".repeat(Math.min(level, 6))} ${text}`;
}

function quoted(markdown: string): string {
  return markdown === "" ? "" : markdown.replace(/^/gm, "> ").replace(/ $/gm, "");
}

function table(block: Table): string {
  const { columns, rows } = textOnly(block);
  const cellsOf = (row: Text[]): string[] => row.map((cell) => markdownText(cell, { inTable: true }));
  const headings = cellsOf(columns.map((column) => column.heading));
  return linesOfCells([headings, ...rows.map(cellsOf)], (column) => Boolean(columns[column]?.numeric)).join(
    "\n",
  );
}
