import { UserError } from "../core/errors.ts";

export const webhookVariable = "OPENLLMRANK_WEBHOOK_URL";

const waitsMs = [500, 2000];

/** Posts text to a Slack-style webhook. The address is a secret, so no message shows it. */
export async function notify(address: string | undefined, summary: string): Promise<void> {
  if (!address)
    throw new UserError(
      `${webhookVariable} is not set, so nothing was posted. Put your webhook's address in .env under that name.`,
    );
  if (!/^https?:$/.test(URL.parse(address)?.protocol ?? ""))
    throw new UserError(`${webhookVariable} is not a web address. Paste the webhook's whole URL.`);
  const request = {
    method: "POST",
    redirect: "manual",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ text: asText(summary), mrkdwn: false, unfurl_links: false }),
  } as const;
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(address, { ...request, signal: AbortSignal.timeout(10_000) }).catch(
      () => undefined,
    );
    if (response?.ok) return;
    const isRetryable = !response || response.status === 429 || response.status >= 500;
    const wait = isRetryable ? waitsMs[attempt] : undefined;
    if (wait === undefined) {
      throw new UserError(
        `The webhook ${response ? `answered HTTP ${response.status}` : "could not be reached"}, so nothing was posted. Check ${webhookVariable}.`,
      );
    }
    await Bun.sleep(Math.max(wait, Math.min(10, Number(response?.headers.get("retry-after")) || 0) * 1000));
  }
}

/** Names and prompts must not become a link or ping a channel. */
function asText(summary: string): string {
  return summary
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/@(?=\w)|\](?=\()/g, "$&\u2060");
}
