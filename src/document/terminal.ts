// A document as plain text for a terminal.

import { oneLine, printable } from "../core/format.ts";
import { blocksIn, listMarker, textOnly, unstyled, withoutSignposts } from "./parts.ts";
import type { Block, Blocks, Document, Text, Tone } from "./types.ts";

/** `paint` gives colour, and `width` breaks long lines. A log has neither. */
export type Screen = { width?: number; paint?(style: Tone | "strong", text: string): string };

const maxCellCharacters = 60;

export function renderText({ views, footer }: Document, screen: Screen = {}): string {
  const parts = views.flatMap(({ title, subtitle, blocks }) => [
    [bold(title, screen), lineOf(subtitle, screen)].filter(Boolean).join("\n"),
    blocksOf(blocks, screen, "\n\n"),
  ]);
  return `${[...parts, lineOf(footer, screen)].filter(Boolean).join("\n\n")}\n`;
}

/** Rows of aligned text, with the columns that `isNumeric` set to the right. */
export function aligned(rows: string[][], isNumeric: (column: number) => boolean): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, Bun.stringWidth(cell));
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat((widths[column] ?? 0) - Bun.stringWidth(cell));
    return isNumeric(column) ? space + cell : cell + space;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function blocksOf(blocks: Blocks, screen: Screen, gap = "\n"): string {
  return blocksIn(blocks)
    .map((block) => blockOf(block, screen))
    .filter(Boolean)
    .join(gap);
}

/** What `make` writes in the room that is left, after `first` on its first line and `rest` on the others. */
function indented(screen: Screen, first: string, rest: string, make: (inner: Screen) => string): string {
  const text = make({ ...screen, width: screen.width && screen.width - first.length });
  return text && first + text.replace(/\n(?=.)/g, `\n${rest}`);
}

function blockOf(block: Block, screen: Screen): string {
  switch (block.type) {
    case "paragraph":
      return block.style === "alarm" || block.style === "heading"
        ? bold(block.text, screen)
        : lineOf(block.text, screen);
    case "list":
      return block.items
        .map((item, index) => {
          const { text, blocks = [] } = item;
          const marker = listMarker(block.ordered, item, index);
          return indented(screen, marker, " ".repeat(marker.length), (inner) =>
            blocksOf([{ type: "paragraph", text }, blocks], inner),
          );
        })
        .join("\n");
    case "quote":
      return lineOf(["“", block.text, "”", block.source && [" (", block.source, ")"]], screen);
    case "command":
      return printable(block.text.replace(/[^\S ]+/g, " "));
    case "fold":
      return blocksOf(block.blocks, screen);
    case "table": {
      const { columns, rows } = textOnly(block);
      const headings = block.bare ? [] : [columns.map(({ heading }) => oneLine(heading))];
      const cells = rows.map((row) =>
        row.map((cell, column) =>
          oneLine(printedText(cell), columns[column]?.whole ? undefined : maxCellCharacters),
        ),
      );
      return aligned([...headings, ...cells], (column) => columns[column]?.numeric ?? false);
    }
    case "chart":
      return blockOf(block.table, screen);
    case "section":
      return [
        bold(block.title, screen),
        indented(screen, "  ", "  ", (inner) => blocksOf(block.blocks, inner)),
      ]
        .filter(Boolean)
        .join("\n");
    case "entry":
      return [
        lineOf(block.header.map(printedText).filter(Boolean).join(" · "), screen),
        indented(screen, "│ ", "│ ", (inner) => blocksOf([block.body, block.footer], inner)),
      ].join("\n");
    case "image":
    case "records":
      return "";
  }
}

function printedText(text: Text): string {
  return unstyled(withoutSignposts(text));
}

function bold(text: Text, screen: Screen): string {
  return lineOf({ text: printedText(text), style: "strong" }, screen);
}

function lineOf(text: Text, { width, paint }: Screen): string {
  const line = withoutSignposts(text)
    .map(({ text: written, style, tone, mark }) => {
      const words = printable(written.replace(/\s+/g, " "));
      const look = tone ?? (style === "strong" || mark !== undefined ? "strong" : undefined);
      // Word by word, so that spaces still collapse and no colour runs over a line break.
      return look && paint ? words.replace(/\S+/g, (word) => paint(look, word)) : words;
    })
    .join("")
    .replace(/ {2,}/g, " ")
    .trim();
  return wrappedLines(line, width).join("\n");
}

/** Breaks a line between words. With no width, or a very small one, it stays whole. */
export function wrappedLines(line: string, width = 0): string[] {
  if (width <= 30) return [line];
  const lines: string[] = [];
  for (const word of line.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && Bun.stringWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
