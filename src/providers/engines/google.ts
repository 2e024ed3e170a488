import { z } from "zod";
import { listOf } from "../../core/lenient-list.ts";
import { bareModel } from "../../core/series-id.ts";
import { answer, type Engine, failure, type Outcome, type Receipt, truncated } from "../contract.ts";
import { exchange, maybeCount, maybeText, optional, request, tryKey } from "../http.ts";
import { collectSources } from "../sources.ts";

export const google: Engine = {
  id: "google",
  label: "Gemini API",
  about: "the API, without search unless you turn it on",
  keyVariables: ["GEMINI_API_KEY", "GOOGLE_API_KEY"],
  baseUrlVariable: "GEMINI_BASE_URL",
  defaultBaseUrl: "https://generativelanguage.googleapis.com",
  keysPage: "https://aistudio.google.com/apikey",
  recommendedModel: "gemini-3.5-flash-lite",
  shutdowns: { "gemini-3.1-flash-lite": "2027-05-07" },
  takesLocation: false,
  searchOffBecause: "Google's standard terms forbid storing and analysing grounded results",
  pricing: { list: "google", search: 0.014 },

  async ask({ prompt, model, webSearch, maxOutputTokens }, connection) {
    const name = encodeURIComponent(bareModel(model));
    const send = request(
      `${connection.baseUrl}/v1beta/models/${name}:generateContent`,
      { "x-goog-api-key": connection.key },
      {
        contents: [{ role: "user", parts: [{ text: prompt }] }],
        tools: webSearch ? [{ googleSearch: {} }] : undefined,
        generationConfig: maxOutputTokens ? { maxOutputTokens } : undefined,
      },
    );
    const result = await exchange(connection, response, send);
    return result.ok ? read(result.body, result.raw, model) : result;
  },

  checkKey: (connection) =>
    tryKey(
      connection,
      request(`${connection.baseUrl}/v1beta/models?pageSize=1000`, { "x-goog-api-key": connection.key }),
    ),
};

const candidate = z.lazy(() =>
  z.object({
    finishReason: maybeText,
    content: optional(
      z.object({ parts: listOf(z.object({ text: z.string(), thought: optional(z.boolean()) })) }),
    ),
    groundingMetadata: optional(
      z.object({
        webSearchQueries: listOf(z.string().min(1)),
        // Supports point into this list by position, so nothing may be skipped.
        groundingChunks: listOf(z.object({ web: optional(z.object({ uri: z.string(), title: maybeText })) })),
        groundingSupports: listOf(z.object({ groundingChunkIndices: listOf(z.number()) })),
      }),
    ),
  }),
);

const response = z.lazy(() =>
  z
    .object({
      modelVersion: maybeText,
      candidates: z.array(candidate).optional(),
      promptFeedback: optional(z.object({ blockReason: maybeText })),
      usageMetadata: optional(
        z.object({
          promptTokenCount: maybeCount,
          toolUsePromptTokenCount: maybeCount,
          cachedContentTokenCount: maybeCount,
          candidatesTokenCount: maybeCount,
          thoughtsTokenCount: maybeCount,
        }),
      ),
    })
    .refine((body) => body.candidates ?? body.promptFeedback ?? body.usageMetadata),
);

function read(body: z.infer<typeof response>, raw: unknown, model: string): Outcome {
  const [first] = body.candidates ?? [];
  const grounding = first?.groundingMetadata;
  const queries = grounding?.webSearchQueries ?? [];
  const tokens = body.usageMetadata;
  const usage = {
    input: tokens ? (tokens.promptTokenCount ?? 0) + (tokens.toolUsePromptTokenCount ?? 0) : null,
    output: tokens ? (tokens.candidatesTokenCount ?? 0) + (tokens.thoughtsTokenCount ?? 0) : null,
    cacheRead: tokens?.cachedContentTokenCount,
    // Gemini 2 bills the grounded prompt, and later models each query.
    searches: /gemini-2/.test(body.modelVersion ?? model) ? Math.min(1, queries.length) : queries.length,
  };
  const receipt: Receipt = { usage: [usage], servedModel: body.modelVersion ?? null, raw: [raw] };

  const stop = first?.finishReason ?? "STOP";
  const blocked =
    body.promptFeedback?.blockReason ?? /SAFETY|RECITATION|BLOCKLIST|PROHIBITED|SPII/.exec(stop)?.[0];
  if (blocked) return failure("refused", `The answer was blocked: ${blocked}.`, receipt);
  if (stop === "MAX_TOKENS") return truncated(receipt);
  if (stop !== "STOP") return failure("truncated", `The answer stopped early: ${stop}.`, receipt);

  const text = (first?.content?.parts ?? []).map((part) => (part.thought ? "" : part.text)).join("");
  const pages = (grounding?.groundingChunks ?? []).map(({ web }) => ({ url: web?.uri, title: web?.title }));
  const supported = new Set(grounding?.groundingSupports.flatMap((support) => support.groundingChunkIndices));
  const cited = pages.filter((_, index) => supported.has(index));
  const searched = queries.length > 0 || pages.length > 0;
  return answer({ text, sources: collectSources(cited, pages), searched, queries }, receipt);
}
