// The Responses wire format, which OpenAI, xAI and Perplexity share.

import { z } from "zod";
import { markedIn } from "../core/footnotes.ts";
import { listOf } from "../core/lenient-list.ts";
import { markup, widgetsIn } from "../core/widgets.ts";
import { answer, type Connection, failure, type Outcome, type Receipt, truncated } from "./contract.ts";
import { httpFailure } from "./failures.ts";
import { exchange, maybeCount, maybeText, optional, type Send, statusWithin } from "./http.ts";
import { collectSources } from "./sources.ts";

const page = z.object({ id: optional(z.coerce.number()), url: z.string(), title: maybeText });

const outputItem = z.lazy(() =>
  z.object({
    type: z.string(),
    status: maybeText,
    phase: maybeText,
    content: listOf(
      z.object({ type: z.string(), text: maybeText, refusal: maybeText, annotations: listOf(page) }),
    ),
    action: optional(
      z.object({
        type: maybeText,
        query: maybeText,
        queries: listOf(z.string()),
        url: maybeText,
        sources: listOf(page),
      }),
    ),
    // Perplexity lists searches and fetched pages as items of their own.
    queries: listOf(z.string()),
    results: listOf(page),
    contents: listOf(page),
  }),
);

const response = z.lazy(() =>
  z.object({
    model: maybeText,
    status: maybeText,
    error: z.unknown().optional(),
    incomplete_details: optional(z.object({ reason: maybeText })),
    output: z.array(outputItem),
    tool_usage: optional(z.object({ web_search: z.object({ num_requests: maybeCount }) })),
    usage: optional(
      z.object({
        input_tokens: maybeCount,
        output_tokens: maybeCount,
        input_tokens_details: optional(
          z.object({ cached_tokens: maybeCount, cache_write_tokens: maybeCount }),
        ),
        cost: optional(z.object({ total_cost: maybeCount })),
        tool_calls_details: optional(z.object({ search_web: z.object({ invocation: maybeCount }) })),
        cost_in_usd_ticks: maybeCount,
        server_side_tool_usage_details: optional(z.object({ web_search_calls: maybeCount })),
      }),
    ),
  }),
);

type Body = z.infer<typeof response>;
type Item = Body["output"][number];

export async function askResponses(connection: Connection, send: Send): Promise<Outcome> {
  const result = await exchange(connection, response, send);
  if (!result.ok) return result;
  const { body } = result;
  const receipt = receiptOf(body, result.raw);
  const messages = body.output
    .filter((item) => item.type === "message" && item.phase !== "commentary")
    .map((message) => message.content);
  const parts = messages.flat();
  const refusal = parts.find((part) => part.type === "refusal");
  const lookups = body.output.filter(isLookup);
  const searched = lookups.some(succeeded) || (lookups.length === 0 && Boolean(receipt.usage[0]?.searches));

  if (body.error) return { ...httpFailure(statusWithin(body.error), body.error), ...receipt };
  if (refusal || body.incomplete_details?.reason === "content_filter") {
    return failure("refused", refusal?.refusal ?? "The content filter stopped the answer.", receipt);
  }
  if (body.status === "incomplete") return truncated(receipt);
  if (body.status && body.status !== "completed") {
    return failure("transient", `The response ended as "${body.status}".`, receipt);
  }
  // An answer from memory would be taken for one from search.
  if (lookups.length > 0 && !searched) return failure("transient", "Every web search failed.", receipt);

  const text = messages
    .map((content) =>
      withPlainMarkers(content.map((part) => (part.type === "output_text" ? part.text : "")).join("")),
    )
    .filter(Boolean)
    .join("\n\n");
  const isMarked = markedIn(text);
  const retrieved = lookups.flatMap((item) => [
    ...(item.action?.sources ?? []),
    ...(item.action?.url ? [{ url: item.action.url }] : []),
    ...item.results,
    ...item.contents,
  ]);
  const cited = [
    ...parts.flatMap((part) => part.annotations),
    ...retrieved.filter((source) => "id" in source && source.id !== undefined && isMarked(source.id)),
  ];
  const queries = lookups.flatMap(({ action, queries }) =>
    action?.queries.length ? action.queries : action?.query ? [action.query] : queries,
  );
  return answer({ text, sources: collectSources(cited, retrieved), searched, queries }, receipt);
}

/**
 * OpenAI's models can leave their own markup in the text: "\ue200cite\ue202turn0search0\ue201". Its numbers are not
 * the ids of the results, so the marker that takes its place is one that points at none.
 * A card leaves the names that it shows.
 */
function withPlainMarkers(text: string): string {
  return text.replace(markup, (found) => {
    const names = widgetsIn(found).flatMap(({ words }) =>
      words.map(({ start, end }) => found.slice(start, end)),
    );
    return found.startsWith("\ue200cite") ? "[source]" : names.join(", ");
  });
}

function isLookup(item: Item): boolean {
  return ["web_search_call", "search_results", "fetch_url_results"].includes(item.type);
}

function succeeded(item: Item): boolean {
  return item.status !== "failed" && item.status !== "incomplete";
}

function receiptOf({ usage, tool_usage, output, model }: Body, raw: unknown): Receipt {
  // Opening a page is free of the search fee.
  const counted = output
    .filter((item) => isLookup(item) && succeeded(item) && item.type !== "fetch_url_results")
    .filter((item) => (item.action?.type ?? "search") === "search").length;
  const ticks = usage?.cost_in_usd_ticks;
  const billed = {
    input: usage?.input_tokens ?? null,
    output: usage?.output_tokens ?? null,
    cacheRead: usage?.input_tokens_details?.cached_tokens,
    cacheWrite: usage?.input_tokens_details?.cache_write_tokens,
    searches:
      tool_usage?.web_search.num_requests ??
      usage?.server_side_tool_usage_details?.web_search_calls ??
      usage?.tool_calls_details?.search_web.invocation ??
      counted,
    cost: usage?.cost?.total_cost ?? (ticks === undefined ? undefined : ticks / 1e10),
  };
  return { usage: usage || output.length > 0 ? [billed] : [], servedModel: model ?? null, raw: [raw] };
}
