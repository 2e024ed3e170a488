// Light markdown: headings, lists and tables stay; links and emphasis become their words.

import { type AnyNode, type Element, isTag, isText } from "domhandler";
import { printable } from "../core/format.ts";
import { tableLines } from "../core/markdown-table.ts";
import { anyOf, inOrder } from "../core/patterns.ts";
import { hasWords } from "../core/split-words.ts";

const blockTags = new Set(
  `address article blockquote button caption dd details div dl dt fieldset figcaption figure form
  header hr main p section summary td th tr`.split(/\s+/),
);

export function toMarkdown(content: Element): string {
  const blocks = printable(render(content))
    .split(/\n\s*\n/)
    .map((block) =>
      block
        .replace(/^ +| +$/gm, "")
        .replaceAll("\t", "  ")
        .replace(/^\n+|\n+$/g, ""),
    )
    .filter(hasWords);
  // Pages repeat whole passages for phones and for carousels.
  const seen = new Set<string>();
  return withoutTeasers(blocks)
    .filter(
      (block, index) =>
        block !== blocks[index - 1] && (block.length < 60 || (!seen.has(block) && seen.add(block))),
    )
    .join("\n\n");
}

/** The different headings of such markdown, from one level down to another. */
export function headingsIn(markdown: string, from: number, to: number): string[] {
  return [...new Set(markdown.match(new RegExp(`(?<=^#{${from},${to}} ).*`, "gm")))];
}

const teaser = inOrder(
  [
    /^#+ /,
    anyOf([
      /related (products|articles|posts|content|reading|items|stories)|similar (products|items|articles)/,
      /recently viewed.*|you (may|might) also (like|need|enjoy)|(recommended|more) for you|customers also .*/, // Shops
      /(latest|recent|popular) (posts|articles|from .*)|leave a (reply|comment)|share this.*/, // Blogs
    ]),
    /\W*$/,
  ],
  "i",
);

/** Drops the sections that only advertise other pages, each up to the next heading of its rank. */
function withoutTeasers(blocks: string[]): string[] {
  let skipping = 0;
  return blocks.filter((block, index) => {
    const rank = /^(#+) /.exec(block)?.[1]?.length;
    if (rank && (skipping === 0 || rank <= skipping))
      skipping = index > blocks.length / 3 && teaser.test(block) ? rank : 0;
    return skipping === 0;
  });
}

function render(node: AnyNode): string {
  if (isText(node)) return node.data.replace(/\s+/g, " ");
  if (!isTag(node)) return "";
  const { name } = node;
  if (name === "br") return "\n";
  if (name === "table" && isDataTable(node)) return `\n\n${renderTable(node)}\n\n`;
  if (name === "ul" || name === "ol") return `\n\n${renderList(node)}\n\n`;
  const inner = node.children
    .map((child, index) => (isBesideElement(child, node.children[index - 1]) ? " " : "") + render(child))
    .join("");
  if (/^h[1-6]$/.test(name)) return `\n\n${"#".repeat(Number(name[1]))} ${flat(inner)}\n\n`;
  return blockTags.has(name) || name === "li" || name === "pre" ? `\n\n${inner}\n\n` : inner;
}

/** Two links or labels side by side are spaced by CSS, which we do not have. */
function isBesideElement(node: AnyNode, previous: AnyNode | undefined): boolean {
  return (
    previous !== undefined &&
    [node, previous].every(
      (side) => isTag(side) && /^(a|span|label|time)$/.test(side.name) && flat(ownText(side)).length > 1,
    )
  );
}

function ownText(element: Element): string {
  return element.children.map((child) => (isText(child) ? child.data : "xx")).join("");
}

function flat(text: string): string {
  return text
    .replace(/^[ \t]*#+ /gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

function renderList(list: Element): string {
  const items = list.children
    .map((child) =>
      render(child)
        .split("\n")
        .map((line) => line.replace(/^ +| +$/g, ""))
        .filter(Boolean),
    )
    .filter((lines) => lines.length > 0);
  return items
    .map((lines, index) => {
      // A card with a heading of its own reads better as a section than as a bullet.
      if (lines.some((line) => line.startsWith("#"))) return `\n${lines.join("\n\n")}\n`;
      return `${list.name === "ol" ? `${index + 1}.` : "-"} ${lines.join("\n\t")}`;
    })
    .join("\n");
}

function rowsOf(table: Element): Element[] {
  return table.children
    .filter(isTag)
    .flatMap((child) =>
      child.name === "tr" ? child : /^t(head|body|foot)$/.test(child.name) ? rowsOf(child) : [],
    );
}

/** Old sites lay out whole pages with tables. */
function isDataTable(table: Element): boolean {
  const holdsLayout = (node: AnyNode): boolean =>
    isTag(node) && (/^(table|h1|h2)$/.test(node.name) || node.children.some(holdsLayout));
  const rows = rowsOf(table);
  return (
    rows.length > 1 && rows.some((row) => row.children.filter(isTag).length > 1) && !rows.some(holdsLayout)
  );
}

function renderTable(table: Element): string {
  const rows = rowsOf(table).map((row) => row.children.filter(isTag).map((cell) => flat(render(cell))));
  return tableLines(rows).join("\n");
}

/** One of these lines, without the mark of its heading or list item. */
export function withoutMarker(line: string): string {
  return line.replace(/^\s*(#+|-|\d+\.) /, "");
}
