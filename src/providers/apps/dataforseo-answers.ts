// DataForSEO's result for each app, as an answer.

import { z } from "zod";
import { listOf } from "../../core/lenient-list.ts";
import { answer, noOverview, type Outcome, type Receipt } from "../contract.ts";
import { maybeText, optional } from "../http.ts";
import { collectAppSources } from "../sources.ts";
import { type Card, readableText, withCards, withoutChips } from "./answer-text.ts";
import { isGoogleSearch } from "./app-names.ts";

const page = z.object({ url: z.string(), title: maybeText, source: maybeText, source_name: maybeText });
type Page = z.infer<typeof page>;

/** Every part of a result has these fields, at any depth. */
type Part = {
  type?: string;
  title?: string;
  text?: string;
  markdown?: string;
  url?: string;
  price?: number | { displayed_price?: string };
  currency?: string;
  sources: Page[];
  references: Page[];
  links: Page[];
  items: Part[];
  components: Part[];
};

const partFields = {
  type: maybeText,
  title: maybeText,
  text: maybeText,
  markdown: maybeText,
  url: maybeText,
  price: optional(z.union([z.number(), z.object({ displayed_price: maybeText })])),
  currency: maybeText,
  sources: listOf(page),
  references: listOf(page),
  links: listOf(page),
  items: listOf(z.lazy((): z.ZodType<Part> => part)),
  components: listOf(z.lazy((): z.ZodType<Part> => part)),
};
const part: z.ZodType<Part> = z.object(partFields);

export type TaskResult = Part & { model?: string; search_results: Page[]; fan_out_queries: string[] };

export const taskResult: z.ZodType<TaskResult> = z.object({
  ...partFields,
  model: maybeText,
  search_results: listOf(page),
  fan_out_queries: listOf(z.string()),
});

const isAd = ({ type = "" }: Part): boolean => /_(ad|paid)$/.test(type);
/** A navigation list is a row of headlines from the sources. */
const isAside = (item: Part): boolean => isAd(item) || /_navigation_list$/.test(item.type ?? "");
const isCardList = ({ type = "" }: Part): boolean => /_(products|local_businesses|shopping)$/.test(type);

export function readResult(model: string, result: TaskResult, receipt: Receipt): Outcome {
  if (!isGoogleSearch(model)) return readChat(model, result, receipt);
  const overview = result.items.find(({ type }) => type === "ai_overview");
  if (!overview && model === "ai-overview") return noOverview(receipt);
  const parts = overview ? withChildren(overview) : [];
  const references = parts.flatMap((one) => one.references);
  const videos = parts.filter(({ type }) => type === "ai_overview_video_element");
  const cited = [...references, ...parts.flatMap(({ links }) => links), ...videos];
  const text = overview ? textOf(overview, references) : "";
  return answer({ text, sources: collectAppSources(cited), searched: true, queries: [] }, receipt);
}

function readChat(model: string, result: TaskResult, receipt: Receipt): Outcome {
  const ads = new Set(result.items.filter(isAd).map(({ url }) => url));
  const listed = result.sources.filter(({ url }) => !ads.has(url));
  const inText = result.items.flatMap(withChildren).flatMap(({ sources }) => sources);
  // Gemini's own list has pages that it read and did not cite.
  const cited = model === "gemini" ? inText : [...listed, ...inText];
  const sources = collectAppSources(cited, [...listed, ...result.search_results]);
  const queries = result.fan_out_queries;
  return answer(
    { text: textOf(result, cited), sources, searched: sources.length + queries.length > 0, queries },
    { ...receipt, servedModel: result.model ?? null },
  );
}

/** A part and all that is inside it, without ads. */
function withChildren(one: Part): Part[] {
  return isAd(one) ? [] : [one, ...[...one.items, ...one.components].flatMap(withChildren)];
}

function textOf(whole: Part, cited: Page[]): string {
  const markdown = (!whole.items.some(isAside) && whole.markdown) || joined(whole.items);
  const publishers = cited.map(({ url, source, source_name }) => ({ url, name: source ?? source_name }));
  const cards = withChildren(whole)
    .filter(isCardList)
    .flatMap((list) => list.items.map(cardOf));
  return withCards(withoutChips(readableText(markdown), publishers), cards);
}

function joined(parts: Part[]): string {
  return parts
    .filter((one) => !isAside(one) && one.type !== "ai_overview_video_element")
    .flatMap(({ title, markdown, text, components }) => {
      const body = markdown ?? text ?? "";
      const hasHeading = !title || body.split("\n", 1)[0]?.replace(/^#+ |\*/g, "") === title;
      return [hasHeading ? "" : `### ${title}`, body, joined(components)];
    })
    .filter(Boolean)
    .join("\n\n");
}

function cardOf({ title, price, currency = "" }: Part): Card {
  return { title, price: typeof price === "number" ? `${price} ${currency}`.trim() : price?.displayed_price };
}
