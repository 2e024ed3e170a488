// SerpApi's blocks of an AI Overview or an AI Mode page, as an answer.

import { z } from "zod";
import { listOf } from "../../core/lenient-list.ts";
import { tableLines } from "../../core/markdown-table.ts";
import { answer, type Outcome, type Receipt } from "../contract.ts";
import { maybeText, optional } from "../http.ts";
import { collectAppSources, type Listed } from "../sources.ts";
import { withCards, withoutChips, withoutControls } from "./answer-text.ts";

type Product = { title: string; price?: string };

type Block = {
  type?: string;
  title?: string;
  snippet?: string;
  code?: string;
  snippet_links: { link: string }[];
  video?: { link: string };
  reference_indexes: number[];
  table: string[][];
  /** A comparison has a column for each of `product_labels`. */
  product_labels: string[];
  comparison: { feature?: string; values: string[] }[];
  shopping_result?: Product;
  shopping_results: Product[];
  products: Product[];
  list: Block[];
  text_blocks: Block[];
};

export type Overview = {
  error?: string;
  page_token?: string;
  text_blocks: Block[];
  products: Product[];
  references: { index?: number; link: string; title?: string; source?: string }[];
};

const link = z.object({ link: z.string() });
const product = z.object({ title: z.string(), price: maybeText });

const block: z.ZodType<Block> = z.lazy(() =>
  z.object({
    type: maybeText,
    title: maybeText,
    snippet: maybeText,
    code: maybeText,
    snippet_links: listOf(link),
    video: optional(link),
    reference_indexes: listOf(z.number()),
    table: listOf(z.array(z.coerce.string())),
    product_labels: listOf(z.string()),
    comparison: listOf(z.object({ feature: maybeText, values: listOf(z.coerce.string()) })),
    shopping_result: optional(product),
    shopping_results: listOf(product),
    products: listOf(product),
    list: listOf(block),
    text_blocks: listOf(block),
  }),
);

export const overview: z.ZodType<Overview> = z.object({
  error: maybeText,
  page_token: maybeText,
  text_blocks: listOf(block),
  products: listOf(product),
  references: listOf(link.extend({ index: optional(z.number()), title: maybeText, source: maybeText })),
});

export function readOverview({ text_blocks, references, products }: Overview, receipt: Receipt): Outcome {
  const blocks = flatten(text_blocks);
  const used = new Set(blocks.flatMap((part) => part.reference_indexes));
  const referenced = references.filter(({ index }, order) => used.size === 0 || used.has(index ?? order));
  const cited = [
    ...referenced,
    ...blocks.flatMap(({ snippet_links, video }) => [...snippet_links, ...(video ? [video] : [])]),
  ];
  const pageOf = ({ link, title }: { link: string; title?: string }): Listed => ({ url: link, title });
  const sources = collectAppSources(cited.map(pageOf), references.map(pageOf));
  const written = withoutControls(text_blocks.map(markdown).filter(Boolean).join("\n\n"));
  const publishers = references.map(({ link, source }) => ({ url: link, name: source }));
  const text = withCards(withoutChips(written, publishers, { inSentences: false }), products);
  return answer({ text, sources, searched: true, queries: [] }, receipt);
}

function flatten(blocks: Block[]): Block[] {
  return blocks.flatMap((part) => [part, ...flatten([...part.list, ...part.text_blocks])]);
}

function markdown(part: Block): string {
  const snippet = part.snippet ?? part.code ?? "";
  const card = withoutControls(part.shopping_result?.title ?? "").trim();
  const titles = [part.title, !`${part.title} ${snippet}`.includes(card) && card].filter(Boolean);
  const words = [...titles.map((title) => `**${title}**`), snippet].filter(Boolean).join(" ");
  const text = [
    part.type === "heading" ? `### ${words}` : words,
    ...part.list.map((item) => `- ${markdown(item).replaceAll("\n", "\n  ")}`),
    ...tableLines(part.table),
    ...tableLines(comparisonRows(part)),
    ...part.text_blocks.map(markdown),
  ];
  return withCards(text.filter(Boolean).join("\n"), [...part.products, ...part.shopping_results]);
}

function comparisonRows({ product_labels, comparison }: Block): string[][] {
  const rows = comparison.map(({ feature = "", values }) => [feature, ...values]);
  return product_labels.length > 0 ? [["", ...product_labels], ...rows] : rows;
}
