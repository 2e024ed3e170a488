import { z } from "zod";
import { markedIn } from "../../core/footnotes.ts";
import { listOf } from "../../core/lenient-list.ts";
import { answer, type Engine, failure, type Outcome, type Receipt, truncated } from "../contract.ts";
import { httpFailure } from "../failures.ts";
import { bearer, exchange, maybeCount, maybeText, optional, request, statusWithin, tryKey } from "../http.ts";
import { collectSources } from "../sources.ts";

const hasOwnSearch = /^(openai\/(?!gpt-oss)|anthropic\/|perplexity\/|x-ai\/)/;

export const openrouter: Engine = {
  id: "openrouter",
  label: "OpenRouter",
  about: "many vendors' APIs with one key",
  keyVariables: ["OPENROUTER_API_KEY"],
  baseUrlVariable: "OPENROUTER_BASE_URL",
  defaultBaseUrl: "https://openrouter.ai/api/v1",
  keysPage: "https://openrouter.ai/settings/keys",
  recommendedModel: "openai/gpt-6-luna",
  takesLocation: true,
  searchNotice(model) {
    if (model.startsWith("google/"))
      return "Google's standard terms forbid storing and analysing grounded results, and may apply through OpenRouter too.";
    return hasOwnSearch.test(model)
      ? undefined
      : `${model} may have no search of its own. OpenRouter then uses Exa's, which is not what that model's users get.`;
  },
  pricing: { list: "openrouter", search: 0.01, reported: true },

  async ask({ prompt, model, webSearch, location, maxSearches, maxOutputTokens }, connection) {
    const parameters = {
      engine: "native",
      max_uses: maxSearches,
      ...(location && { user_location: { type: "approximate", ...location } }),
    };
    const send = request(`${connection.baseUrl}/chat/completions`, bearer(connection), {
      model,
      messages: [{ role: "user", content: prompt }],
      max_tokens: maxOutputTokens,
      tools: webSearch ? [{ type: "openrouter:web_search", parameters }] : undefined,
    });
    const result = await exchange(connection, response, send);
    return result.ok ? read(result.body, result.raw) : result;
  },

  checkKey: (connection) => tryKey(connection, request(`${connection.baseUrl}/key`, bearer(connection))),
};

const annotation = z.lazy(() =>
  z.object({
    url_citation: z.object({ url: z.string(), title: maybeText, end_index: maybeCount }),
  }),
);

const response = z.lazy(() =>
  z.object({
    model: maybeText,
    choices: z.array(
      z.object({
        finish_reason: maybeText,
        error: z.unknown().optional(),
        message: optional(
          z.object({ content: maybeText, refusal: maybeText, annotations: listOf(annotation) }),
        ),
      }),
    ),
    usage: optional(
      z.object({
        prompt_tokens: maybeCount,
        completion_tokens: maybeCount,
        cost: maybeCount,
        server_tool_use_details: optional(z.object({ web_search_requests: maybeCount })),
      }),
    ),
  }),
);

function read({ choices: [choice], usage, model }: z.infer<typeof response>, raw: unknown): Outcome {
  const pages = (choice?.message?.annotations ?? []).map((entry) => entry.url_citation);
  // Sonar searches once an answer and reports no count.
  const searches = usage?.server_tool_use_details?.web_search_requests ?? Math.min(1, pages.length);
  const tokens = { input: usage?.prompt_tokens ?? null, output: usage?.completion_tokens ?? null };
  const receipt: Receipt = {
    usage: [{ ...tokens, searches, cost: usage?.cost }],
    servedModel: model ?? null,
    raw: [raw],
  };

  if (choice?.error || choice?.finish_reason === "error") {
    return {
      ...httpFailure(statusWithin(choice.error), choice.error ?? "The model's provider failed."),
      ...receipt,
    };
  }
  if (choice?.message?.refusal || choice?.finish_reason === "content_filter") {
    return failure("refused", choice.message?.refusal || "The content filter stopped the answer.", receipt);
  }
  if (choice?.finish_reason === "length") return truncated(receipt);

  const text = choice?.message?.content ?? "";
  const isMarked = markedIn(text);
  // Offsets of 0 mean merely retrieved, unless a [n] marker points at the page.
  const cited = pages.filter((page, index) => page.end_index !== 0 || isMarked(index + 1));
  const searched = searches > 0 || pages.length > 0;
  return answer({ text, sources: collectSources(cited, pages), searched, queries: [] }, receipt);
}
