import { oneLine } from "../core/format.ts";
import type { Environment } from "../core/variables.ts";
import type { Outcome } from "./contract.ts";
import { engines } from "./registry.ts";

const hidden = "[key hidden]";

/** Every key in the environment, as typed and as it stands in a URL or a header. */
export function secretsIn(environment: Environment): string[] {
  const keys = engines
    .flatMap((engine) => engine.keyVariables)
    .map((name) => environment[name]?.trim() ?? "");
  // Anything shorter is no real key, and hiding it would only garble answers.
  const real = keys.flatMap(withLoginParts).filter((key) => key.length >= 8);
  const forms = real.flatMap((key) => [
    key,
    Buffer.from(key).toString("base64"),
    encodeURIComponent(key),
    new URLSearchParams({ key }).toString().slice(4),
  ]);
  return [...new Set(forms)].sort((first, second) => second.length - first.length);
}

/** A key may be `login:password`, or that in base64. A server can echo the pair decoded, or the password alone. */
function withLoginParts(key: string): string[] {
  const pair = key.includes(":") ? key : Buffer.from(key, "base64").toString();
  const password = /^[!-~]+?:(.+)$/.exec(pair)?.[1];
  return password ? [key, pair, password] : [key];
}

function redact(text: string, secrets: string[]): string {
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, hidden), text);
}

/** Fields that are bulky and that only the provider can read. */
const opaque = /^(encrypted_\w+|signature|thoughtSignature|user_id)$/;

/** The outcome as it may be stored and shown: without keys, even where a server echoed them, or opaque fields. */
export function cleanOutcome<Kind extends Outcome>(outcome: Kind, secrets: string[]): Kind {
  const clean = <Value>(value: Value): Value => cleanValue(value, secrets) as Value;
  if (outcome.ok) return clean(outcome);
  // A 401 may quote the two ends of the key.
  const message = clean(outcome.message).replace(
    /[\w-]{2,40}\*{3,}[\w-]{0,40}|(?<=api_key=)[^\s&"]+/g,
    hidden,
  );
  return {
    ...outcome,
    message: oneLine(message, 400),
    raw: clean(outcome.raw),
    servedModel: clean(outcome.servedModel),
  };
}

function cleanValue(value: unknown, secrets: string[], depth = 0): unknown {
  // No real body nests this deep, and storing one would overflow the stack.
  if (depth > 100) return null;
  if (typeof value === "string") return redact(value, secrets).toWellFormed();
  if (Array.isArray(value)) return value.map((item) => cleanValue(item, secrets, depth + 1));
  if (typeof value !== "object" || value === null) return value;
  const isEncrypted = "type" in value && /^(reasoning\.encrypted|redacted_thinking)$/.test(`${value.type}`);
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => !opaque.test(key) && !(isEncrypted && key === "data"))
      .map(([key, inner]) => [redact(key, secrets), cleanValue(inner, secrets, depth + 1)]),
  );
}
