// What a status means for the one who asked.

import { isGone, isRefused } from "../core/http-status.ts";
import type { LogRequest } from "./parse-line.ts";

/** "abandoned" is a request whose sender stopped waiting. "invalid" is the sender's own mistake. */
export type RequestOutcome =
  "served" | "redirected" | "refused" | "missing" | "abandoned" | "error" | "invalid";

export function outcomeOf({ status, method }: Pick<LogRequest, "status" | "method">): RequestOutcome {
  // For a closed connection nginx and Cloudflare write 499, and CloudFront writes 000.
  if (status === 499 || status === 408 || status < 100) return "abandoned";
  if (status >= 500) return "error";
  if (isGone(status)) return "missing";
  if (status === 416 || (status === 405 && method !== "GET")) return "invalid";
  if (isRefused(status, method)) return "refused";
  return (status >= 200 && status < 300) || status === 304 ? "served" : "redirected";
}

export function isFailure(outcome: RequestOutcome): boolean {
  return outcome !== "served" && outcome !== "redirected";
}
