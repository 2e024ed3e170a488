// Each kind of block as HTML.

import { blocksIn, figureOf, unstyled } from "../parts.ts";
import type { Block, Blocks, Column, Entry, Figure, Records, Section, Table } from "../types.ts";
import { isMostlyRightToLeft, mayBeRightToLeft } from "./direction.ts";
import { barHtml, chartHtml, sparkHtml } from "./drawings.ts";
import { classes, element, escaped, position, textHtml } from "./text.ts";

/** `level` is that of the next heading. `drawn` has the entries that were drawn already, to be weighed. */
export type Place = { level: number; language: string; drawn?: Map<Entry, string> };

/** The darkest shade that text can still be read on. */
const maxShade = 0.35;
/** In characters: a cell as short as this stays on one line, where there is room. */
const shortCell = 26;

export function blocksHtml(blocks: Blocks, place: Place): string {
  return blocksIn(blocks)
    .map((block) => blockHtml(block, place))
    .join("");
}

function blockHtml(block: Block, place: Place): string {
  switch (block.type) {
    case "paragraph":
      return element("p", { class: block.style }, textHtml(block.text));
    case "list":
      return element(
        block.ordered ? "ol" : "ul",
        { class: block.layout },
        ...block.items.map(({ text, number, blocks = [] }) =>
          element("li", { value: number?.toString() }, textHtml(text), blocksHtml(blocks, place)),
        ),
      );
    case "quote":
      return element(
        "blockquote",
        {},
        element("bdi", {}, textHtml(block.text)),
        !!block.source && ` ${element("small", {}, textHtml(block.source))}`,
      );
    case "command":
      return element("p", { class: "command" }, element("code", {}, escaped(block.text)));
    case "image":
      return block.source.startsWith("data:image/")
        ? `<img src="${escaped(block.source)}" alt="${escaped(block.description)}">`
        : "";
    case "fold":
      return element(
        "details",
        {},
        element("summary", {}, escaped(block.title)),
        blocksHtml(block.blocks, place),
      );
    case "table":
      return tableHtml(block);
    case "chart":
      return chartHtml(block, place.language);
    case "section":
      return sectionHtml(block, place);
    case "entry":
      return entryHtml(block, place);
    case "records":
      return recordsHtml(block, place);
  }
}

function sectionHtml({ id, title, tone, width, blocks }: Section, place: Place): string {
  const heading = element(`h${place.level}`, { class: tone && `label ${tone}` }, textHtml(title));
  return element(
    "section",
    { id, class: width },
    heading,
    blocksHtml(blocks, { ...place, level: place.level + 1 }),
  );
}

function tableHtml({ columns, rows, sortable, bare }: Table): string {
  const headings = columns.map((column) =>
    column.heading
      ? element("th", { scope: "col", class: classOf(column) }, escaped(column.heading))
      : element("td", { class: classOf(column) }),
  );
  const lines = rows.map(({ cells, highlighted }) =>
    element(
      "tr",
      { class: highlighted && "highlighted" },
      ...cells.map((cell, index) => cellHtml(figureOf(cell), columns[index])),
    ),
  );
  const table = element(
    "table",
    { class: classes(sortable && rows.length > 1 && "sortable", bare && "bare") },
    columns.some(({ heading }) => heading) && element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...lines),
  );
  // A table that can scroll has to be within the keyboard's reach.
  return bare ? table : element("div", { class: "scroll", tabindex: "0" }, table);
}

function classOf({ numeric, minor, drawing }: Partial<Column>): string {
  return classes(numeric && "number", minor && "minor", drawing && "drawing");
}

function cellHtml({ content, sort, bar, heat, spark }: Figure, column: Partial<Column> = {}): string {
  const isWords = !!column.heading && !column.numeric && !column.drawing;
  const length = isWords && (Bun.stringWidth(unstyled(content)) > shortCell ? "long" : "short");
  const attributes = {
    class: classes(classOf(column), length, heat !== undefined && "heat"),
    style: heat !== undefined && `--share:${position(heat * maxShade)}`,
    "data-sort": sort !== undefined && (sort ?? -1).toFixed(4),
  };
  return element("td", attributes, bar && barHtml(bar), spark && sparkHtml(spark), textHtml(content));
}

export function entryHtml(entry: Entry, place: Place): string {
  const html = place.drawn?.get(entry) ?? articleHtml(entry, place);
  place.drawn?.set(entry, html);
  return html;
}

function articleHtml({ id, facets, header, body, footer = [] }: Entry, place: Place): string {
  const [prose, after] = [blocksHtml(body, place), blocksHtml(footer, place)];
  // The browser would go by the first letter, which is often that of a brand.
  const dir = mayBeRightToLeft(prose) && isMostlyRightToLeft(prose.replace(/<[^>]*>/g, "")) && "rtl";
  return element(
    "article",
    { id, class: "entry", "data-facets": facets && JSON.stringify(facets) },
    element(
      "header",
      {},
      ...header.map((text) => unstyled(text) && `${element("span", {}, textHtml(text))} `),
    ),
    element("div", { class: "prose", dir }, prose),
    after && element("footer", {}, after),
  );
}

/** The filters need the script, which shows them. */
function recordsHtml({ filters, countText, groups }: Records, place: Place): string {
  const controls = filters.map(({ name, label, choices }) => {
    const options = choices.map(
      ({ value, label: text }) => `<option value="${escaped(value)}">${escaped(text)}</option>`,
    );
    return element("label", {}, escaped(label), element("select", { name, "aria-label": label }, ...options));
  });
  return element(
    "div",
    { class: "records" },
    element(
      "div",
      { class: "filters", hidden: true },
      ...controls,
      element("output", { "data-text": countText }),
    ),
    ...groups.map(({ id, title, entries }) =>
      element(
        "section",
        { id },
        element(`h${place.level}`, {}, textHtml(title)),
        ...entries.map((entry) => entryHtml(entry, place)),
      ),
    ),
  );
}
