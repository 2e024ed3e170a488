import { z } from "zod";
import { isAccountFault } from "../../core/failure-codes.ts";
import { listOf } from "../../core/lenient-list.ts";
import type { ErrorCode } from "../../core/types.ts";
import { isGoogleSearch } from "../apps/app-names.ts";
import { readResult, taskResult } from "../apps/dataforseo-answers.ts";
import {
  type Connection,
  type Engine,
  type Failure,
  failure,
  type JobState,
  noOverview,
  type Usage,
} from "../contract.ts";
import { exchange, maybeCount, maybeText, optional, request } from "../http.ts";
import { searchLanguage } from "../language.ts";

const paths: Record<string, string> = {
  chatgpt: "ai_optimization/chat_gpt/llm_scraper",
  gemini: "ai_optimization/gemini/llm_scraper",
  "ai-mode": "serp/google/ai_mode",
  "ai-overview": "serp/google/organic",
};

const options: Record<string, object> = {
  chatgpt: { force_web_search: true },
  // Without the first, an overview that loads late is missed.
  "ai-overview": { load_async_ai_overview: true, depth: 10 },
};

export const dataforseo: Engine = {
  id: "dataforseo",
  label: "DataForSEO",
  about: "what people see, read logged out by a third party",
  keyVariables: ["DATAFORSEO_API_KEY"],
  baseUrlVariable: "DATAFORSEO_BASE_URL",
  defaultBaseUrl: "https://api.dataforseo.com",
  keysPage: "https://app.dataforseo.com/api-access",
  recommendedModel: "chatgpt",
  models: Object.keys(paths),
  takesLocation: "country",
  takesLanguage: () => true,
  maxPromptLength: (model) => (isGoogleSearch(model) ? 700 : 2000),
  alwaysSearches: true,
  pricing: {
    reported: true,
    perAnswer: Object.fromEntries(Object.keys(paths).map((model) => [model, 0.0012])),
  },

  jobs: {
    maxRequests: 8,

    async submit({ prompt, model, location }, reference, connection) {
      const { iso31661Alpha2ToNumeric } = await import("iso-3166/1-a2-to-1-n.js");
      const country = iso31661Alpha2ToNumeric[location?.country ?? "US"];
      const posted = {
        // The keyword is URL-decoded, so "C++" would lose its pluses.
        keyword: prompt.replaceAll("%", "%25").replaceAll("+", "%2B"),
        ...(country ? { location_code: 2000 + Number(country) } : { location_name: location?.country }),
        language_code: searchLanguage(location) ?? "en",
        tag: reference,
        ...options[model],
      };
      const result = await send(connection, `${paths[model]}/task_post`, [posted]);
      if (!result.ok) return { state: "unknown", outcome: result };
      // A job is paid for on submission, also if the response does not say how much.
      return stateOf(result, model, [{ input: null, output: null, searches: 0, cost: result.task.cost }]);
    },

    async collect(id, model, connection) {
      const result = await send(connection, `${paths[model]}/task_get/advanced/${encodeURIComponent(id)}`);
      if (!result.ok) return { state: "unknown", outcome: result };
      const { cost } = result.task;
      return stateOf(result, model, cost ? [{ input: null, output: null, searches: 0, cost }] : [], id);
    },

    async listFinished(model, connection) {
      const result = await send(connection, `${paths[model]}/tasks_ready`);
      if (!result.ok) return result;
      const finished = listOf(z.object({ id: z.string(), tag: z.string() })).parse(result.task.result);
      return { ok: true, ids: new Map(finished.map(({ id, tag }) => [tag, id])), usage: [] };
    },
  },

  async checkKey(connection) {
    const result = await send(connection, "appendix/user_data");
    if (!result.ok) return result;
    if (result.task.status_code !== done) return failureOf(result.task);
    const account = z
      .object({ money: z.object({ balance: z.number() }) })
      .safeParse(result.task.result?.[0]).data;
    return account && account.money.balance <= 0 ? failure("quota", "Its balance is used up.") : { ok: true };
  },

  async listLanguages(model, connection) {
    // Ordinary searches share one list.
    const path = model === "ai-overview" ? "serp/google" : paths[model];
    const result = await send(connection, `${path}/languages`);
    const listed = listOf(z.object({ language_code: z.string() })).parse(result.ok && result.task.result);
    return listed.map(({ language_code }) => language_code);
  },
};

const done = 20000;
const noResults = 40102;
const partlyDone = 40106;
const waiting = [20100, 40601, 40602];

const status = z.object({ status_code: z.number(), status_message: maybeText });
const task = status.extend({ id: maybeText, cost: maybeCount, result: optional(z.array(z.unknown())) });
const response = status.extend({ tasks: listOf(task) });

type Reply = { ok: true; task: z.infer<typeof task>; raw: unknown };

/** The response's one task. Nearly every error comes with HTTP 200. */
async function send(connection: Connection, path: string, body?: unknown): Promise<Reply | Failure> {
  const { key, baseUrl } = connection;
  const authorization = `Basic ${key.includes(":") ? Buffer.from(key).toString("base64") : key}`;
  const result = await exchange(
    connection,
    response,
    request(`${baseUrl}/v3/${path}`, { authorization }, body),
  );
  if (!result.ok) return result;
  const [first] = result.body.tasks;
  return first ? { ok: true, task: first, raw: result.raw } : failureOf(result.body);
}

function stateOf({ task, raw }: Reply, model: string, usage: Usage[], id = task.id): JobState {
  const code = task.status_code;
  if (waiting.includes(code) && id) return { state: "waiting", id, usage };
  const receipt = { usage: task.cost || code === done ? usage : [], servedModel: null, raw: [raw] };
  const result = taskResult.safeParse(task.result?.[0]).data;
  const read = result && readResult(model, result, receipt);
  // A partial result without an overview does not show that Google had none.
  if (read && (code === done || (code === partlyDone && read.ok))) return { state: "ended", outcome: read };
  if (code === noResults && model === "ai-overview") return { state: "ended", outcome: noOverview(receipt) };
  const outcome = { ...failureOf(task), ...receipt };
  // These are about the account or the service, and the job may still be there.
  const isAboutRequest = isAccountFault(outcome.code) || outcome.code === "rate_limit" || code >= 50000;
  return isAboutRequest ? { state: "unknown", outcome } : { state: "ended", outcome };
}

const errorCodes: [ErrorCode, number[]][] = [
  ["auth", [40100, 40104, 40201, 40207]],
  ["quota", [40200, 40203, 40205, 40206, 40210]],
  ["rate_limit", [40202, 40209]],
  // The app failed, or the job was lost or has expired.
  ["transient", [40101, 40103, partlyDone, 40401, 40403]],
  ["empty", [done, noResults]],
  ["bad_request", [40501, 40502, 40503, 40504, 40505, 40506]],
];

function failureOf({ status_code, status_message = "No message." }: z.infer<typeof status>): Failure {
  const [code] = errorCodes.find(([, codes]) => codes.includes(status_code)) ?? [];
  const message =
    status_code === done ? "The response held no answer." : `${status_message} (${status_code})`;
  return failure(code ?? (status_code >= 50000 ? "transient" : "unknown"), message);
}
