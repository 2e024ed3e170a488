import { UserError } from "../core/errors.ts";
import { oneLine } from "../core/format.ts";
import { webAddress } from "../core/host.ts";
import { type Environment, howToSet, webhookVariable } from "../core/variables.ts";
import { retryAfter } from "../providers/failures.ts";

const waitsMs = [500, 2000];
const maxWaitMs = 10_000;
const maxDiscordCharacters = 2000;

/** Posts text to a webhook of Slack's kind, or of Discord's. The address is a secret, so no message shows it. */
export async function notify(environment: Environment, summary: string): Promise<void> {
  const address = environment[webhookVariable];
  if (!address)
    throw new UserError(
      `${webhookVariable} is not set, so nothing was posted. ${howToSet([webhookVariable], environment)} Its value is your webhook's address.`,
    );
  const url = webAddress(address);
  if (!url) throw new UserError(`${webhookVariable} is not a web address. Paste the webhook's whole URL.`);
  const isDiscord = /^\/api\/(v\d+\/)?webhooks\/[^/]+\/[^/]+\/?$/.test(url.pathname);
  let refusal = await post(address, isDiscord ? forDiscord(summary) : forSlack(summary));
  // Behind a proxy, Discord shows itself only by missing the `content`.
  if (!isDiscord && refusal?.status === 400 && /empty message|\bcontent\b/i.test(refusal.reason))
    refusal = await post(address, forDiscord(summary));
  if (!refusal) return;
  const secrets = [...url.pathname.split("/"), ...url.searchParams.values()].filter(
    (part) => part.length >= 8,
  );
  const reason = oneLine(
    secrets.reduce((text, secret) => text.replaceAll(secret, "…"), refusal.reason),
    200,
  );
  const what = refusal.status ? `answered HTTP ${refusal.status}` : "could not be reached";
  throw new UserError(
    `The webhook ${what}, so nothing was posted. Check ${webhookVariable}.${reason && ` It said: ${reason}`}`,
  );
}

/** Undefined once it is posted. */
async function post(address: string, body: object): Promise<{ status?: number; reason: string } | undefined> {
  const request = {
    method: "POST",
    redirect: "manual",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  } as const;
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(address, { ...request, signal: AbortSignal.timeout(10_000) }).catch(
      () => undefined,
    );
    if (response?.ok) return undefined;
    const isRetryable = !response || response.status === 429 || response.status >= 500;
    const wait = isRetryable ? waitsMs[attempt] : undefined;
    if (wait === undefined) {
      const text = (await response?.text().catch(() => "")) ?? "";
      return { status: response?.status, reason: text.trimStart().startsWith("<") ? "" : text };
    }
    const asked = response && retryAfter(response.status, response.headers, "", Date.now());
    await Bun.sleep(Math.max(wait, Math.min(maxWaitMs, asked ?? 0)));
  }
}

/** Names and prompts must not become a link or ping a channel. */
function inert(summary: string): string {
  return summary.replace(/@(?=\w)|\](?=\()/g, "$&\u2060");
}

function forSlack(summary: string): object {
  const text = inert(summary).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return { text, mrkdwn: false, unfurl_links: false };
}

function forDiscord(summary: string): object {
  const content = inert(summary)
    .replace(/[\\*_~|`<]/g, "\\$&")
    .slice(0, maxDiscordCharacters)
    .toWellFormed();
  return { content, allowed_mentions: { parse: [] } };
}
