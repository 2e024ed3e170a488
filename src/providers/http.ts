import type { ClientOptions } from "openai";
import { z } from "zod";
import { codeOf, messageOf } from "../core/errors.ts";
import { parseJson } from "../core/json.ts";
import { listOf } from "../core/lenient-list.ts";
import { limits } from "../core/limits.ts";
import { readUpTo } from "../core/read-up-to.ts";
import { bareModel } from "../core/series-id.ts";
import { type Connection, type Failure, failure, type KeyCheck } from "./contract.ts";
import { httpFailure } from "./failures.ts";

export type Send = (signal: AbortSignal) => Promise<Response>;
type SdkOptions = Pick<ClientOptions, "baseURL" | "maxRetries" | "logLevel" | "timeout" | "fetch"> & {
  apiKey: string;
  fetchOptions: typeof fetchOptions;
};
export type Exchange<Body> = { ok: true; body: Body; raw: unknown } | Failure;

/** A redirect would carry the key elsewhere, and Bun's own five-minute limit would override the user's. */
const fetchOptions = { redirect: "manual", timeout: false } as const;

/** Sends one request, by SDK or by `fetch`, and gives the checked body or a failure. */
export async function exchange<Body>(
  connection: Connection,
  schema: z.ZodType<Body>,
  send: Send,
): Promise<Exchange<Body>> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), connection.timeoutMs);
  try {
    const response = await send(deadline.signal);
    const raw = await readBody(response);
    if (raw === undefined) return failure("unknown", "The response was too large to be an answer.");
    if (!response.ok) return httpFailure(response.status, raw, response.headers);
    const parsed = schema.safeParse(raw);
    if (parsed.success) return { ok: true, body: parsed.data, raw };
    const inner = errorBody.safeParse(raw);
    if (inner.success) return httpFailure(statusWithin(inner.data.error), raw, response.headers);
    return failure("transient", "The response was not the API's JSON.");
  } catch (error) {
    const refusal = sdkError.safeParse(error);
    if (refusal.success) {
      const { status, error: body, message, headers } = refusal.data;
      return httpFailure(status, body ?? message.replace(/^\d+ /, ""), headers);
    }
    if (deadline.signal.aborted) {
      return {
        ...failure("transient", `No answer within ${connection.timeoutMs / 1000} s (timeout_seconds).`),
        mayBeBilled: true,
      };
    }
    const cause = error instanceof Error && error.cause ? error.cause : error;
    const reason = messageOf(cause).replace(/\.? For more information, pass.*/s, "");
    const isReplyLost = codeOf(cause) === "ECONNRESET";
    return {
      ...failure("transient", `The connection to ${new URL(connection.baseUrl).host} failed: ${reason}`),
      isReplyLost,
    };
  } finally {
    clearTimeout(timer);
  }
}

/** A GET without a body, else a POST of JSON. */
export function request(url: string, headers: Record<string, string>, body?: unknown): Send {
  const post = body !== undefined && {
    method: "POST",
    body: JSON.stringify(body),
    headers: { ...headers, "content-type": "application/json" },
  };
  return (signal) => fetchWithShortErrors(url, { ...fetchOptions, signal, headers, ...post });
}

/** The SDKs would read an error's body whole, however large it is. */
export async function fetchWithShortErrors(
  url: string | URL | Request,
  init?: RequestInit,
): Promise<Response> {
  const response = await fetch(url, init);
  if (response.status < 400) return response;
  const { bytes } = await readUpTo(response.body ?? [], limits.errorBytes);
  return new Response(bytes, { status: response.status, headers: response.headers });
}

/** Has an SDK send as `request` does. The retries and the deadline are ours. */
export function sdkOptions({ key, baseUrl, timeoutMs }: Connection): SdkOptions {
  return {
    apiKey: key,
    baseURL: baseUrl,
    maxRetries: 0,
    logLevel: "off",
    timeout: timeoutMs + 1000,
    fetchOptions,
    fetch: fetchWithShortErrors,
  };
}

export function bearer(connection: Connection): Record<string, string> {
  return { authorization: `Bearer ${connection.key}` };
}

/** The HTTP status that an error inside a 200 stands for. */
export function statusWithin(error: unknown): number {
  return z.object({ code: z.number().min(400).max(599) }).safeParse(error).data?.code ?? 200;
}

/** Tries a key on a free endpoint, which may list models as OpenAI or Google does. */
export async function tryKey(connection: Connection, send: Send): Promise<KeyCheck> {
  const result = await exchange(connection, z.object({ error: z.null().optional() }), send);
  if (!result.ok) return result;
  const { data = [], models = [] } = modelList.safeParse(result.raw).data ?? {};
  const names = [...data.map(({ id }) => id), ...models.map(({ name }) => bareModel(name))];
  return { ok: true, models: names.length > 0 ? names : undefined };
}

/** For parts of a response that may be missing or of a shape that we do not read: they must not make us lose a paid answer. */
export function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return schema.optional().catch(undefined);
}

export const maybeText: z.ZodType<string | undefined> = optional(z.string());
export const maybeCount: z.ZodType<number | undefined> = optional(z.number().min(0).max(1e15));

const modelList = z.object({
  data: listOf(z.object({ id: z.string() })),
  models: listOf(z.object({ name: z.string() })),
});

const errorBody = z.object({ error: z.union([z.string(), z.looseObject({})]) });

// Both SDKs throw this shape for a status other than 2xx.
const sdkError = z.object({
  status: z.number(),
  message: z.string(),
  error: z.unknown().optional(),
  headers: z.instanceof(Headers),
});

/** JSON if it is JSON, else the text; undefined past the size limit. */
async function readBody(response: Response): Promise<unknown> {
  const { bytes, isCut } = await readUpTo(response.body ?? [], limits.responseBytes);
  if (isCut) return undefined;
  const text = bytes.toString();
  return parseJson(text) ?? text;
}
