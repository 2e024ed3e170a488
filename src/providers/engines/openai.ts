import type OpenAI from "openai";
import type { Connection, Engine, Outcome } from "../contract.ts";
import { sdkOptions, tryKey } from "../http.ts";
import { askResponses } from "../responses-api.ts";

export const openai: Engine = {
  id: "openai",
  label: "ChatGPT API",
  about: "the API with web search, not the app",
  keyVariables: ["OPENAI_API_KEY"],
  baseUrlVariable: "OPENAI_BASE_URL",
  defaultBaseUrl: "https://api.openai.com/v1",
  keysPage: "https://platform.openai.com/api-keys",
  recommendedModel: "gpt-6-luna",
  shutdowns: {
    "gpt-4o-search-preview": "2026-07-23",
    "gpt-4o-mini-search-preview": "2026-07-23",
    "gpt-5-chat": "2026-07-23",
    "gpt-5.1-chat": "2026-07-23",
    "gpt-5.2-chat": "2026-08-10",
    "gpt-5.3-chat": "2026-08-10",
    o1: "2026-10-23",
    "o3-mini": "2026-10-23",
    "gpt-4-turbo": "2026-10-23",
    "o4-mini": "2026-10-23",
    "gpt-4.1-nano": "2026-10-23",
    "gpt-5": "2026-12-11",
    "gpt-5-mini": "2026-12-11",
    "gpt-5-nano": "2026-12-11",
    o3: "2026-12-11",
    "gpt-4o": "2027-01-14",
    "gpt-4o-mini": "2027-01-14",
    "gpt-4.1": "2027-01-14",
    "gpt-4.1-mini": "2027-01-14",
    "gpt-5.1": "2027-04-01",
    "gpt-5.4-nano": "2027-04-01",
  },
  takesLocation: true,
  pricing: { list: "openai", search: 0.01 },

  ask({ prompt, model, webSearch, location, maxSearches, maxOutputTokens }, connection) {
    return create(connection, {
      model,
      input: prompt,
      max_output_tokens: maxOutputTokens,
      ...(webSearch && {
        tools: [
          { type: "web_search", ...(location && { user_location: { type: "approximate", ...location } }) },
        ],
        tool_choice: "required",
        max_tool_calls: maxSearches,
        include: ["web_search_call.action.sources"],
      }),
    });
  },

  complete({ model, instructions, input, schema }, connection) {
    const format = { type: "json_schema", name: "result", schema, strict: true } as const;
    return create(connection, { model, instructions, input, text: { format }, max_output_tokens: 16_000 });
  },

  async checkKey(connection) {
    const client = await connect(connection);
    return tryKey(connection, (signal) => client.models.list({ signal }).asResponse());
  },
};

async function create(
  connection: Connection,
  body: OpenAI.Responses.ResponseCreateParamsNonStreaming,
): Promise<Outcome> {
  const client = await connect(connection);
  return askResponses(connection, (signal) =>
    client.responses.create({ ...body, store: false }, { signal }).asResponse(),
  );
}

// The SDK is slow to load, and most commands never need it.
async function connect(connection: Connection): Promise<OpenAI> {
  const { default: Client } = await import("openai");
  return new Client(sdkOptions(connection));
}
