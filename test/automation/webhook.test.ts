import { expect, test } from "bun:test";
import { notify } from "../../src/automation/webhook.ts";
import { skippedSleeps } from "../support/clock.ts";
import { fault, serve } from "../support/servers.ts";

const post = (address, text) => notify({ OPENLLMRANK_WEBHOOK_URL: address }, text);

test("the summary is posted as plain text that cannot link or ping", async () => {
  using server = serve(() => new Response());
  await post(server.url, "<a> & @all [a](b) @here");
  expect([server.requests[0].method, JSON.parse(server.requests[0].text)]).toEqual([
    "POST",
    { text: "&lt;a&gt; &amp; @\u2060all [a]\u2060(b) @\u2060here", mrkdwn: false, unfurl_links: false },
  ]);
});

test("Discord gets its own format, also behind a proxy, and a refusal shows its reason but not the address", async () => {
  const empty = () => Response.json({ message: "Cannot send an empty message" }, { status: 400 });
  using server = serve(({ text, url }) =>
    url.pathname.includes("gone")
      ? new Response(`No ${url.pathname}`, { status: 404 })
      : JSON.parse(text).content
        ? new Response()
        : empty(),
  );
  await post(`${server.url}/api/webhooks/1/token`, "A & *B* @all");
  await post(`${server.url}/proxy`, "a");
  expect(server.requests.map(({ text }) => JSON.parse(text).content)).toEqual([
    "A & \\*B\\* @\u2060all",
    undefined,
    "a",
  ]);
  await expect(post(`${server.url}/gone/a-secret-token`, "a")).rejects.toThrow("It said: No /gone/…");
});

test.each([429, 500])("a %d is tried again, and a refusal is not", async (status) => {
  using server = serve((_, index) => new Response("", { status: index ? 404 : status }));
  await expect(post(server.url, "a")).rejects.toThrow(
    "The webhook answered HTTP 404, so nothing was posted. Check OPENLLMRANK_WEBHOOK_URL.",
  );
  expect(server.requests).toHaveLength(2);
});

test("a missing or broken address is named by its variable alone", async () => {
  await expect(post("", "a")).rejects.toThrow("OPENLLMRANK_WEBHOOK_URL is not set");
  await expect(post("secret", "a")).rejects.toThrow(
    "OPENLLMRANK_WEBHOOK_URL is not a web address. Paste the webhook's whole URL.",
  );
});

test.each([
  ["0", [500, 2000]],
  ["7", [7000, 7000]],
  ["600", [10_000, 10_000]],
  ["Fri, 01 Jan 2100 00:00:00 GMT", [10_000, 10_000]],
])(
  "a webhook that asks for the wait %j gets waits of %j ms, and is then given up",
  async (seconds, waits) => {
    using server = serve(() => fault(429, "Busy.", { "retry-after": seconds }));
    using sleeps = skippedSleeps();
    await expect(post(server.url, "a")).rejects.toThrow("answered HTTP 429");
    expect(sleeps.waits).toEqual(waits);
  },
);
