import type { Engine } from "../contract.ts";
import { bearer, request, tryKey } from "../http.ts";
import { askResponses } from "../responses-api.ts";

export const xai: Engine = {
  id: "xai",
  label: "Grok",
  about: "the API with web search",
  keyVariables: ["XAI_API_KEY"],
  baseUrlVariable: "XAI_BASE_URL",
  defaultBaseUrl: "https://api.x.ai/v1",
  keysPage: "https://console.x.ai",
  recommendedModel: "grok-4.3",
  shutdowns: {
    "grok-3": "2026-05-15",
    "grok-4-0709": "2026-05-15",
    "grok-4-fast-reasoning": "2026-05-15",
    "grok-4-fast-non-reasoning": "2026-05-15",
    "grok-4-1-fast-reasoning": "2026-05-15",
    "grok-4-1-fast-non-reasoning": "2026-05-15",
  },
  takesLocation: false,
  pricing: { list: "x-ai", search: 0.005, reported: true },

  ask({ prompt, model, webSearch, maxOutputTokens }, connection) {
    const tools = webSearch ? [{ type: "web_search" }] : undefined;
    const body = { model, input: prompt, store: false, max_output_tokens: maxOutputTokens, tools };
    return askResponses(connection, request(`${connection.baseUrl}/responses`, bearer(connection), body));
  },

  checkKey: (connection) => tryKey(connection, request(`${connection.baseUrl}/models`, bearer(connection))),
};
