// A stored answer's outline as blocks of a document, with what was counted highlighted.

import { type AnswerBlock, hasHeader } from "../../citations/outline/blocks.ts";
import { boldIn, withoutEmphasis } from "../../citations/outline/emphasis.ts";
import { type Named, readScored } from "../../citations/outline/outline.ts";
import type { Span } from "../../citations/outline/prose-builder.ts";
import type { Inline } from "../../citations/outline/visible-text.ts";
import { hostOf } from "../../core/host.ts";
import { linkedSource } from "../../core/redirects.ts";
import type { Citation, ScoredAnswer } from "../../core/types.ts";
import { note } from "../../document/parts.ts";
import type { Block, Blocks, Phrase, Text } from "../../document/types.ts";

/** Each gives a brand's colour, or nothing for what is not counted. */
export type Highlights = {
  ofName(brand: string): number | undefined;
  ofLink(brand: string): number | undefined;
};

type AnswerMarkup = {
  text: string;
  prose: string;
  names: Named[];
  links: Citation[];
  highlights: Highlights;
};

const maxCharacters = 20_000;

export function answerBlocks(answer: ScoredAnswer, highlights: Highlights): Blocks {
  const { root, prose, names } = readScored(answer, maxCharacters);
  const text = answer.response_text;
  const links = answer.citations.filter(({ kind }) => kind === "url");
  return [
    blocksOf(root().children, { text, prose, names, links, highlights }),
    text.length > maxCharacters && note("Shortened here."),
  ];
}

function blocksOf(parts: AnswerBlock[], markup: AnswerMarkup): Block[] {
  const blocks: Block[] = [];
  for (const part of parts.filter(({ kind }) => kind !== "rule")) {
    if (part.kind === "table") {
      blocks.push(tableOf(part, markup));
      continue;
    }
    const [text, children] = [phrasesOf(part, part.words, markup), blocksOf(part.children, markup)];
    const number = typeof part.marker === "number" ? part.marker : undefined;
    const [last, ordered] = [blocks.at(-1), number !== undefined];
    const item = { text, number, blocks: children };
    if (part.kind === "heading")
      blocks.push(
        { type: "paragraph", style: "heading", text: [ordered && `${number}. `, text] },
        ...children,
      );
    else if (part.kind !== "item") blocks.push({ type: "paragraph", text }, ...children);
    else if (last?.type === "list" && last.ordered === ordered) last.items.push(item);
    else blocks.push({ type: "list", ordered, items: [item] });
  }
  return blocks;
}

/** The header stays a row, since its cells can hold highlights. */
function tableOf(table: AnswerBlock, markup: AnswerMarkup): Block {
  const rows = table.children
    .filter((row) => row.children.length > 0)
    .map((row, index) => ({
      cells: row.children.map((cell) => phrasesOf(row, cell.words, markup)),
      highlighted: hasHeader(table) && index === 0,
    }));
  const length = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return { type: "table", columns: Array.from({ length }, () => ({ heading: "" })), rows };
}

/** The words are cut wherever bold, a name or a link begins or ends. */
function phrasesOf({ line, inlines }: AnswerBlock, { start, end }: Span, markup: AnswerMarkup): Text {
  const { prose, highlights } = markup;
  const bold = boldIn(prose, line);
  const names = markup.names.filter((name) => name.end > start && name.start < end);
  const edges = [...bold, ...names, ...inlines.map(({ shown }) => shown)].flatMap((span) => [
    span.start,
    span.end,
  ]);
  const cuts = [...new Set([start, end, ...edges.filter((edge) => edge > start && edge < end)])];
  return cuts
    .sort((first, second) => first - second)
    .map((from, index) => {
      const covers = (span: Span): boolean => span.start <= from && from < span.end;
      const asides = inlines.filter(({ shown }) => shown.end === shown.start && shown.start === from);
      const words = withoutEmphasis(prose.slice(from, cuts[index + 1] ?? from));
      // An aside leaves a space in the prose, which punctuation does not want.
      const text = asides.length > 0 ? words.replace(/^ (?=[\p{Pe}\p{Po}])/u, "") : words;
      const touchesWord = from > start && /[^\s\p{Ps}]/u.test(prose[from - 1] ?? "");
      const [name, link] = [names.find(covers), inlines.find(({ shown }) => covers(shown))];
      const mark = (name && highlights.ofName(name.brand)) ?? (link && markOf(link, markup));
      const style = bold.some(covers) ? "strong" : undefined;
      return [
        touchesWord && asides.some(({ url }) => url) && " ",
        asides.map((inline) => asideOf(inline, markup)),
        text.trim() ? { text, href: link?.url, mark, style } : text,
      ];
    });
}

/** Only a link that was counted as a citation has a colour. */
function markOf(link: Span, { links, highlights }: AnswerMarkup): number | undefined {
  const citation = links.find(({ start = -1 }) => link.start <= start && start < link.end);
  return citation && highlights.ofLink(citation.brand);
}

/** What is not the answer's own words is shown small. */
function asideOf({ kind, start, end, url }: Inline, markup: AnswerMarkup): Phrase | undefined {
  if (kind === "widget") return undefined;
  if (kind === "ad") return { text: "[An ad, which is not counted]", style: "small" };
  const host = url && (linkedSource(url)?.host ?? hostOf(url));
  if (!url || !host)
    return { text: markup.text.slice(start, end).replace(/\s*\n\s*/g, " · "), style: "small" };
  return { text: host, href: url, mark: markOf({ start, end }, markup), style: "small" };
}
