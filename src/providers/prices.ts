import { calcPrice, type PriceCalculation } from "@pydantic/genai-prices";
import { roundCost } from "../core/cost.ts";
import { sum } from "../core/counting.ts";
import { bareModel } from "../core/series-id.ts";
import type { Provider } from "../core/types.ts";
import type { Receipt, Usage } from "./contract.ts";
import { engineOf } from "./registry.ts";

/** Dollars, or null when a price is unknown: the provider's own figure, else the config's price, else the list's. */
export function costOf(provider: Provider, { usage, servedModel }: Omit<Receipt, "raw">): number | null {
  return totalCost(usage.map((request) => request.cost ?? priceRequest(provider, request, servedModel)));
}

/** Unknown if any part is. */
export function totalCost(costs: (number | null)[]): number | null {
  return costs.includes(null) ? null : roundCost(sum(costs.map((cost) => cost ?? 0)));
}

// Rounded from recorded answers.
const typical = { searches: 2, promptTokens: 100, tokensPerSearch: 8500, outputTokens: 1000 };

/** What a typical answer would cost, for an engine that has no history yet. */
export function estimateCost(provider: Provider): number | null {
  const { pricing, alwaysSearches } = engineOf(provider);
  const searches = provider.web_search ? Math.min(typical.searches, provider.max_searches) : 0;
  const output = Math.min(typical.outputTokens, provider.max_output_tokens ?? typical.outputTokens);
  const usage = alwaysSearches
    ? { input: null, output: null, searches: provider.model === "ai-overview" ? 2 : 1 }
    : { input: typical.promptTokens + searches * typical.tokensPerSearch, output, searches };
  const unversioned = provider.model.replace(/@.*/, "");
  return costOf(provider, { usage: [usage], servedModel: null }) ?? pricing.typical?.[unversioned] ?? null;
}

function priceRequest(provider: Provider, usage: Usage, servedModel: string | null): number | null {
  const { pricing, alwaysSearches } = engineOf(provider);
  const { price } = provider;
  if (pricing.perAnswer) return price?.search ?? pricing.perAnswer[provider.model] ?? null;
  if ((usage.input === null || usage.output === null) && !alwaysSearches) return null;
  const listed =
    listPrice(pricing.list, servedModel, usage) ?? listPrice(pricing.list, provider.model, usage);
  const tokens = (count: number | null, perMillion: number | undefined, fromList: number | undefined) =>
    !count ? 0 : perMillion === undefined ? fromList : (count * perMillion) / 1e6;
  const perThousand = listed?.model_price.web_searches_kcount;
  const perSearch =
    price?.search ??
    (typeof perThousand === "number" && pricing.list === provider.id ? perThousand / 1000 : pricing.search);
  const input = tokens(usage.input, price?.input, listed?.input_price);
  const output = tokens(usage.output, price?.output, listed?.output_price);
  const searches = usage.searches === 0 ? 0 : perSearch && perSearch * usage.searches;
  return input === undefined || output === undefined || searches === undefined
    ? null
    : input + output + searches;
}

function listPrice(list: string | undefined, model: string | null, usage: Usage): PriceCalculation | null {
  if (!list || !model) return null;
  const input = Math.round(usage.input ?? 0);

  const cacheRead = Math.min(usage.cacheRead ?? 0, input);
  const tokens = {
    input_tokens: input,
    output_tokens: Math.round(usage.output ?? 0),
    cache_read_tokens: cacheRead,
    cache_write_tokens: Math.min(usage.cacheWrite ?? 0, input - cacheRead),
  };
  try {
    return calcPrice(tokens, bareModel(model), { providerId: list });
  } catch {
    // A paid answer must not be lost to counts that the list cannot price.
    return null;
  }
}
