import type Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import { listOf } from "../../core/lenient-list.ts";
import {
  answer,
  type Connection,
  type Engine,
  failure,
  type Outcome,
  type Receipt,
  truncated,
  type Usage,
} from "../contract.ts";
import { exchange, maybeCount, maybeText, optional, sdkOptions, tryKey } from "../http.ts";
import { collectSources } from "../sources.ts";

export const anthropic: Engine = {
  id: "anthropic",
  label: "Claude",
  about: "the API with web search",
  keyVariables: ["ANTHROPIC_API_KEY"],
  workspaceVariable: "ANTHROPIC_WORKSPACE_ID",
  baseUrlVariable: "ANTHROPIC_BASE_URL",
  defaultBaseUrl: "https://api.anthropic.com",
  keysPage: "https://console.anthropic.com/settings/keys",
  recommendedModel: "claude-haiku-5-5",
  shutdowns: { "claude-sonnet-4-5": "2026-11-30", "claude-opus-4-5": "2027-01-22" },
  takesLocation: true,
  pricing: { list: "anthropic", search: 0.01 },

  ask({ prompt, model, webSearch, location, maxSearches, maxOutputTokens }, connection) {
    // The larger models refuse a forced tool, so searching is left to the model.
    const search: Anthropic.WebSearchTool20250305 = {
      type: "web_search_20250305",
      name: "web_search",
      max_uses: maxSearches,
      ...(location && { user_location: { type: "approximate", ...location } }),
    };
    return converse(connection, {
      model,
      max_tokens: maxOutputTokens ?? 8192,
      messages: [{ role: "user", content: prompt }],
      ...(webSearch && { tools: [search] }),
    });
  },

  complete({ model, instructions, input, schema }, connection) {
    return converse(connection, {
      model,
      max_tokens: 16_000,
      system: instructions,
      messages: [{ role: "user", content: input }],
      output_config: { format: { type: "json_schema", schema: withoutCounts(schema) } },
    });
  },

  async checkKey(connection) {
    const client = await connect(connection);
    const listed = await tryKey(connection, (signal) =>
      client.models.list({ limit: 1000 }, { signal }).asResponse(),
    );
    if (!listed.ok) return listed;
    // The list may not need a workspace. Counting tokens is free, and the nearest thing to a call.
    const body = { model: anthropic.recommendedModel, messages: [{ role: "user", content: "Hello" }] };
    const counted = await tryKey(connection, (signal) =>
      client.post("/v1/messages/count_tokens", { body, signal }).asResponse(),
    );
    // Some proxies refuse the endpoint itself, which says nothing about the key.
    return !counted.ok && /workspace/i.test(counted.message) ? counted : listed;
  },
};

/** The API refuses limits on a list's length, so tasks state them in words too. */
function withoutCounts(schema: Record<string, unknown>): Record<string, unknown> {
  return JSON.parse(
    JSON.stringify(schema, (key, value) => (key === "minItems" || key === "maxItems" ? undefined : value)),
  );
}

const page = z.object({ url: z.string(), title: maybeText });

const block = z.lazy(() =>
  z.object({
    type: z.string(),
    text: maybeText,
    citations: listOf(page),
    input: optional(z.object({ query: maybeText })),
    content: optional(z.union([z.object({ error_code: z.string() }), listOf(page)])),
  }),
);

const message = z.lazy(() =>
  z.object({
    model: maybeText,
    stop_reason: maybeText,
    content: z.array(block),
    usage: optional(
      z.object({
        input_tokens: z.number().min(0),
        output_tokens: z.number().min(0),
        cache_read_input_tokens: maybeCount,
        cache_creation_input_tokens: maybeCount,
        server_tool_use: optional(z.object({ web_search_requests: maybeCount })),
      }),
    ),
  }),
);

type Block = z.infer<typeof block>;
type Turn = { body: z.infer<typeof message>; raw: unknown };

// Each continuation pays for the whole turn again as input.
const maxRequests = 4;

/** Follows `pause_turn`. `earlier` holds turns that an earlier attempt has already been billed for. */
async function converse(
  connection: Connection,
  request: Anthropic.MessageCreateParamsNonStreaming,
  earlier: Turn[] = [],
): Promise<Outcome> {
  const client = await connect(connection);
  const turns = [...earlier];
  const receipt = (): Receipt => ({
    usage: turns.slice(earlier.length).flatMap(usageOf),
    servedModel: turns.at(-1)?.body.model ?? null,
    raw: turns.map((turn) => turn.raw),
  });
  do {
    // The paused blocks go back untouched, so they come from the raw body.
    const content = turns.flatMap((turn) => (turn.raw as Anthropic.Message).content);
    const messages = [...request.messages, ...(turns.length > 0 ? [{ role: "assistant", content }] : [])];
    // `messages.create` would print a warning on every call to a retiring model; we say it once.
    const result = await exchange(connection, message, (signal) =>
      client.post("/v1/messages", { body: { ...request, messages }, signal }).asResponse(),
    );
    if (!result.ok) return { ...result, ...receipt(), retryStep: () => converse(connection, request, turns) };
    turns.push(result);
  } while (turns.at(-1)?.body.stop_reason === "pause_turn" && turns.length < maxRequests);
  const blocks = turns.flatMap((turn) => turn.body.content);
  return read(blocks, turns.at(-1)?.body.stop_reason, receipt());
}

function read(blocks: Block[], stop: string | undefined, receipt: Receipt): Outcome {
  if (stop === "refusal") return failure("refused", "The model declined to answer.", receipt);
  if (stop === "pause_turn") {
    return failure("truncated", `The model was still searching after ${maxRequests} requests.`, receipt);
  }
  if (stop === "max_tokens" || stop === "model_context_window_exceeded") return truncated(receipt);
  // Such as "schema_enforcement_failed".
  if (stop && /fail|error/.test(stop))
    return failure("unknown", `The model could not finish its answer (${stop}).`, receipt);

  const results = blocks.filter(isSearchResult).map((result) => result.content ?? []);
  const found = results.filter((result) => Array.isArray(result));
  const errors = results.flatMap((result) => (Array.isArray(result) ? [] : [result.error_code]));
  // With search down, the model answers from memory. That is worth another try, not a place in the figures.
  const outage = errors.find((code) => code === "too_many_requests" || code === "unavailable");
  if (found.length === 0 && outage) {
    return failure(
      outage === "unavailable" ? "transient" : "rate_limit",
      `Web search failed: ${outage}.`,
      receipt,
    );
  }
  const sources = collectSources(
    blocks.flatMap((part) => part.citations),
    found.flat(),
  );
  const queries = blocks.flatMap((part) => (part.type === "server_tool_use" && part.input?.query) || []);
  const searched = found.length > 0 || receipt.usage.some((usage) => usage.searches > 0);
  return answer({ text: answerText(blocks), sources, searched, queries }, receipt);
}

/** Blocks break mid-sentence, so they are joined bare. Text before a search is narration, unless it cites. */
function answerText(blocks: Block[]): string {
  const passages: Block[][] = [[]];
  for (const part of blocks) {
    if (isSearchResult(part)) passages.push([]);
    else if (part.type === "text") passages.at(-1)?.push(part);
  }
  return passages
    .map((passage, index) => (index === passages.length - 1 ? passage : citingPart(passage)))
    .map((passage) => passage.map((part) => part.text).join(""))
    .filter(Boolean)
    .join("\n\n");
}

// What follows the last cited block announces the next search.
function citingPart(passage: Block[]): Block[] {
  return passage.slice(0, passage.findLastIndex((part) => part.citations.length > 0) + 1);
}

function isSearchResult(part: Block): boolean {
  return part.type === "web_search_tool_result";
}

function usageOf({ body: { usage } }: Turn): Usage[] {
  if (!usage) return [{ input: null, output: null, searches: 0 }];
  const cacheRead = usage.cache_read_input_tokens ?? 0;
  const cacheWrite = usage.cache_creation_input_tokens ?? 0;
  const searches = usage.server_tool_use?.web_search_requests ?? 0;
  const input = usage.input_tokens + cacheRead + cacheWrite;
  return [{ input, output: usage.output_tokens, cacheRead, cacheWrite, searches }];
}

// The SDK is slow to load, and most commands never need it.
async function connect(connection: Connection): Promise<Anthropic> {
  const { default: Client } = await import("@anthropic-ai/sdk");
  return new Client({
    ...sdkOptions(connection),
    authToken: null,
    defaultHeaders: { "anthropic-workspace-id": connection.workspace },
  });
}
