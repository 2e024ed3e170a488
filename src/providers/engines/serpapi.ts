import { z } from "zod";
import { countryName } from "../../core/countries.ts";
import { overview, readOverview } from "../apps/serpapi-answers.ts";
import {
  type Connection,
  type Engine,
  failure,
  noOverview,
  type Outcome,
  type Receipt,
} from "../contract.ts";
import { httpFailure } from "../failures.ts";
import { exchange, maybeText, optional, request, type Send } from "../http.ts";
import { searchLanguage } from "../language.ts";

export const serpapi: Engine = {
  id: "serpapi",
  label: "Google AI",
  about: "AI Overviews or AI Mode, read by SerpApi",
  keyVariables: ["SERPAPI_API_KEY"],
  baseUrlVariable: "SERPAPI_BASE_URL",
  defaultBaseUrl: "https://serpapi.com",
  keysPage: "https://serpapi.com/manage-api-key",
  recommendedModel: "ai-overview",
  models: ["ai-overview", "ai-mode"],
  takesLocation: true,
  takesLanguage: () => true,
  alwaysSearches: true,
  // A credit on the smallest paid plan.
  pricing: { search: 0.025 },

  ask({ prompt, model, location }, connection) {
    const language = searchLanguage(location);
    const parameters = {
      engine: model === "ai-mode" ? "google_ai_mode" : "google",
      q: prompt,
      // Repeats within an hour would otherwise be one answer, counted several times.
      no_cache: "true",
      ...(location?.country && { gl: location.country.toLowerCase() }),
      ...(language && { hl: language.toLowerCase() }),
      ...((location?.city || location?.region) && {
        location: [location.city, location.region, location.country && countryName(location.country)]
          .filter(Boolean)
          .join(", "),
      }),
    };
    return search(connection, parameters);
  },

  async checkKey(connection) {
    const account = z.object({
      error: z.null().optional(),
      total_searches_left: optional(z.number()),
      plan_searches_left: optional(z.number()),
    });
    const result = await exchange(connection, account, get(connection, "account.json", {}));
    if (!result.ok) return result;
    const left = result.body.total_searches_left ?? result.body.plan_searches_left ?? 1;
    return left > 0 ? { ok: true } : failure("quota", "It has 0 searches left.");
  },
};

// AI Mode has its blocks at the top level.
const response = overview
  .and(
    z.object({ search_metadata: optional(z.object({ status: maybeText })), ai_overview: optional(overview) }),
  )
  .refine((body) => body.search_metadata ?? body.ai_overview ?? body.text_blocks.length > 0);

async function search(connection: Connection, parameters: Record<string, string>): Promise<Outcome> {
  const result = await exchange(connection, response, get(connection, "search.json", parameters));
  if (!result.ok) return result;
  const { body } = result;
  const status = body.search_metadata?.status ?? "Success";
  if (/^(error|processing|queued)$/i.test(status))
    return httpFailure(200, body.error ?? `The search ended as "${status}".`);
  const receipt: Receipt = {
    usage: [{ input: null, output: null, searches: 1 }],
    servedModel: null,
    raw: [result.raw],
  };
  const shown = parameters.engine === "google_ai_mode" ? body : body.ai_overview;

  if (shown?.text_blocks.length) return readOverview(shown, receipt);
  if (shown?.page_token && parameters.engine === "google") {
    const page = { engine: "google_ai_overview", page_token: shown.page_token, no_cache: "true" };
    // The token lasts a minute, so a retry of this step starts again from the search.
    const second = await search(connection, page);
    return { ...second, usage: [...receipt.usage, ...second.usage], raw: [...receipt.raw, ...second.raw] };
  }
  if (body.error && !/hasn't returned any results/i.test(body.error)) return httpFailure(200, body.error);
  if (parameters.engine !== "google")
    return failure("empty", "Google's answer came back without text.", receipt);
  // "Try again later" is a fault, which says nothing of whether this search has an overview.
  if (shown?.error && /try again/i.test(shown.error)) return failure("empty", shown.error, receipt);
  return noOverview(receipt);
}

function get(connection: Connection, path: string, parameters: Record<string, string>): Send {
  return request(
    `${connection.baseUrl}/${path}?${new URLSearchParams({ ...parameters, api_key: connection.key })}`,
    {},
  );
}
