// Bright Data's record for each app, as an answer.

import { z } from "zod";
import { listOf } from "../../core/lenient-list.ts";
import { answer, type Failure, failure, noOverview, type Outcome, type Receipt } from "../contract.ts";
import { isAccountInactive } from "../failures.ts";
import { maybeText, optional } from "../http.ts";
import { collectAppSources } from "../sources.ts";
import { readableText, withCards } from "./answer-text.ts";
import { isGoogleSearch } from "./app-names.ts";

const page = z.object({ url: z.string(), title: maybeText, text: maybeText, cited: optional(z.boolean()) });
const place = z.object({ name: z.string() });

const record = z.object({
  error: maybeText,
  error_code: maybeText,
  model: maybeText,
  answer_text_markdown: maybeText,
  answer_text: maybeText,
  aio_text: maybeText,
  citations: listOf(page),
  aio_citations: listOf(page),
  links_attached: listOf(page),
  search_sources: listOf(page),
  search_sources_more: listOf(page),
  web_search_query: z.union([z.string().transform((query) => [query]), listOf(z.string())]).catch([]),
  shopping: listOf(z.object({ title: z.string(), price: optional(z.union([z.string(), z.number()])) })),
  map: listOf(place),
  business_locations: listOf(place),
});

/** Megabytes that nothing reads. */
const bulky = /(^|_)html$|^response_raw|^answer_text_raw$/;

/** A favicon, then the publisher's name and a count of further sources: "![](data:…)  Zorvex Blog  +1" */
const chip = /(?<=\S)[ \u00a0]*!\[\]\(data:[^()\s]*\)[^\n|!]{0,60}(?= *(?:$|\||!\[))/gm;

/** A job that failed is worth another try, unless the account is the cause. */
export function jobFailure(message: string, receipt?: Receipt): Failure {
  return failure(isAccountInactive(message) ? "auth" : "transient", message, receipt);
}

export function readRecord(model: string, raw: Record<string, unknown>): Outcome {
  const found = record.parse(raw);
  const kept = Object.fromEntries(Object.entries(raw).filter(([field]) => !bulky.test(field)));
  const receipt = { usage: [], servedModel: found.model ?? null, raw: [kept] };
  // A failed record is free.
  if (found.error || found.error_code)
    return jobFailure(
      [found.error, found.error_code && `(${found.error_code})`].filter(Boolean).join(" "),
      receipt,
    );

  const paid = { ...receipt, usage: [{ input: null, output: null, searches: 0 }] };
  const markdown =
    (model === "ai-overview" ? found.aio_text : undefined) || found.answer_text_markdown || found.answer_text;
  if (!markdown && model === "ai-overview") return noOverview(paid);
  const cards = [
    ...found.shopping.map(({ title, price }) => ({ title, price: price?.toString() })),
    ...[...found.map, ...found.business_locations].map(({ name }) => ({ title: name })),
  ];
  const listed = [...found.citations, ...found.aio_citations];
  const cited = [...listed.filter((one) => one.cited !== false), ...found.links_attached];
  const retrieved = [...listed, ...found.search_sources, ...found.search_sources_more];
  const sources = collectAppSources(cited, retrieved);
  const queries = found.web_search_query;
  // `web_search_triggered` has been false beside nine citations.
  const searched = isGoogleSearch(model) || sources.length + queries.length > 0;
  const text = withCards(readableText((markdown ?? "").replace(chip, "")), cards);
  return answer({ text, sources, searched, queries }, paid);
}
