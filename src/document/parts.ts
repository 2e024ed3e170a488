// Short ways to write a document's parts, and to read them.

import { number, oneLine } from "../core/format.ts";
import type {
  Block,
  Blocks,
  Chart,
  Column,
  Figure,
  Item,
  Maybe,
  Phrase,
  Section,
  Table,
  Text,
} from "./types.ts";

export function paragraph(...text: Text[]): Block {
  return { type: "paragraph", text };
}

export function note(...text: Text[]): Block {
  return { type: "paragraph", text, style: "note" };
}

export function strong(text: string): Phrase {
  return { text, style: "strong" };
}

export function bullets(items: Text[]): Block {
  return { type: "list", items: items.map((text) => ({ text })) };
}

export function section(title: Text, blocks: Blocks, more: Partial<Section> = {}): Section {
  return { type: "section", title, blocks, ...more };
}

export type ColumnOf<Item> = Column & { cell(item: Item): Text | Figure };

export function countColumn<Row>(heading: string, countOf: (row: Row) => number): ColumnOf<Row> {
  return { heading, numeric: true, cell: (row) => number(countOf(row)) };
}

export function barColumn<Row>(barOf: (row: Row) => Figure["bar"], { minor = false } = {}): ColumnOf<Row> {
  return { heading: "", drawing: true, minor, cell: (row) => ({ content: "", bar: barOf(row) }) };
}

export function historyColumn<Row>(valuesOf: (row: Row) => (number | null)[]): ColumnOf<Row> {
  return {
    heading: "History",
    drawing: true,
    minor: true,
    cell: (row) => ({ content: "", spark: valuesOf(row) }),
  };
}

/** A chart's latest points, for the formats that cannot draw. */
export function chartTable(
  { times, lines }: Pick<Chart, "times" | "lines">,
  rows: number,
  words: { heading: string; day(time: number): string; percent(share: number | null): string },
): Table {
  return tableOf([...times.entries()].slice(-rows), [
    { heading: words.heading, cell: ([, time]) => words.day(time) },
    ...lines.map(({ name, values }) => ({
      heading: name,
      numeric: true,
      cell: ([index]: [number, number]) => words.percent(values[index] ?? null),
    })),
  ]);
}

export function tableOf<Item>(
  items: Item[],
  given: Maybe<ColumnOf<NoInfer<Item>>>[],
  { highlight, ...more }: Pick<Table, "sortable" | "bare"> & { highlight?(item: Item): boolean } = {},
): Table {
  const columns = given.filter((column) => !!column);
  return {
    type: "table",
    columns: columns.map(({ cell: _, ...column }) => column),
    rows: items.map((item) => ({
      cells: columns.map(({ cell }) => cell(item)),
      highlighted: highlight?.(item),
    })),
    ...more,
  };
}

export function blocksIn(blocks: Blocks, found: Block[] = []): Block[] {
  for (const block of blocks) {
    if (Array.isArray(block)) blocksIn(block, found);
    else if (block) found.push(block);
  }
  return found;
}

export function phrasesIn(text: Text, found: Phrase[] = []): Phrase[] {
  if (Array.isArray(text)) for (const part of text) phrasesIn(part, found);
  else if (text) found.push(typeof text === "string" ? { text } : text);
  return found;
}

/** For a format in which nothing can be clicked. */
export function withoutSignposts(text: Text): Phrase[] {
  return phrasesIn(text).filter(({ signpost }) => !signpost);
}

export function unstyled(text: Text): string {
  return oneLine(
    phrasesIn(text)
      .map((phrase) => phrase.text)
      .join(""),
  );
}

export function listMarker(isOrdered: boolean | undefined, { number: given }: Item, index: number): string {
  return isOrdered ? `${given ?? index + 1}. ` : "- ";
}

export function figureOf(cell: Text | Figure): Figure {
  return cell && typeof cell === "object" && "content" in cell ? cell : { content: cell };
}

/** A table without its columns of drawings. */
export function textOnly({ columns, rows }: Table): { columns: Column[]; rows: Text[][] } {
  const isKept = (_: unknown, index: number): boolean => !columns[index]?.drawing;
  return {
    columns: columns.filter(isKept),
    rows: rows.map(({ cells }) => cells.filter(isKept).map((cell) => figureOf(cell).content)),
  };
}
