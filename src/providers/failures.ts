import type { ErrorCode } from "../types.ts";
import { type Failure, failure } from "./contract.ts";

// Status codes mislead, so the body's wording goes first. Each pattern is a vendor's own.
const noCredit =
  /insufficient[_ ](quota|credits?|balance|funds)|credit balance|billing_(error|hard_limit|not_active)|run out of searches|searches for the month are exhausted|(used all|doesn't have any) (available )?credits|credits are depleted|spend(ing)? (limit|cap)|specified (\w+ )?(API )?usage limits|key limit exceeded|"quotaId":\s*"\w*PerDay|limit: 0\b/i;
const badKey =
  /API_KEY_INVALID|(invalid|incorrect)[_ ](x-)?api[_ -]key|api key (is )?(not valid|invalid|expired|was reported)|authentication_error/i;
const badModel =
  /model_not_found|unknown model|invalid model|not a valid model|no endpoints found|access to model|\bmodel\b.{0,100}(not found|not exist|is not supported|no longer|decommissioned|retired|deprecated)/i;
const declined = /content[_ ](policy|filter)|invalid_prompt|requires moderation|was flagged/i;
const slowDown = /rate[_ ]limit|too[_ ]many[_ ]requests|RESOURCE_EXHAUSTED|throughput limit/i;

/** `status` is 200 for an error inside a successful response. */
function classify(status: number, body: string): ErrorCode {
  if (status >= 500 || status === 408 || status === 409) return "transient";
  // First, since a refusal may quote the prompt, which can say anything.
  if (declined.test(body)) return "refused";
  if (status === 402 || noCredit.test(body)) return "quota";
  if (status === 429) return "rate_limit";
  if (status === 401 || badKey.test(body)) return "auth";

  if (status === 404 || badModel.test(body)) return "model";
  if (status === 403) return "auth";
  if (slowDown.test(body)) return "rate_limit";
  if (status >= 400) return "bad_request";
  return status === 200 ? "transient" : "unknown";
}

export function httpFailure(status: number, body: unknown, headers = new Headers()): Failure {
  const text = typeof body === "string" ? body : (JSON.stringify(body) ?? "");
  const said = wordsOf(body) ?? (text.trimStart().startsWith("<") ? "an HTML page" : text);
  return {
    ...failure(classify(status, text), status === 200 ? said : `HTTP ${status}: ${said || "no body"}`),
    retryAfterMs: retryAfter(status, headers, text, Date.now()),
  };
}

// Only the message is kept: the rest of an error body can hold an account id.
function wordsOf(body: unknown): string | undefined {
  if (typeof body !== "object" || body === null) return undefined;
  const inner = "error" in body && body.error ? body.error : "message" in body ? body.message : undefined;
  return typeof inner === "string" ? inner : wordsOf(inner);
}

/** The wait that a response asks for, in milliseconds. */
export function retryAfter(status: number, headers: Headers, body: string, now: number): number | undefined {
  const amount = (text: string | null | undefined): number =>
    text && /^\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : Number.NaN;
  const header = headers.get("retry-after") ?? "";
  // A moment is read against the server's clock, which may not agree with ours.
  const clock = Date.parse(headers.get("date") ?? "") || now;
  const reset = status === 429 ? amount(headers.get("x-ratelimit-reset")) : Number.NaN;
  const wait = [
    amount(headers.get("retry-after-ms")),
    amount(header) * 1000,
    /^[a-z]{3}/i.test(header)
      ? Date.parse(/GMT|UTC/.test(header) ? header : `${header} GMT`) - clock
      : Number.NaN,
    amount(/"retryDelay":\s*"([\d.]+)s"/.exec(body)?.[1]) * 1000,
    reset > 1e12 ? reset - clock : reset > 1e9 ? reset * 1000 - clock : reset * 1000,
  ].find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}
