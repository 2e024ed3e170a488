import { expect, test } from "bun:test";
import { z } from "zod";
import { listOf } from "../../src/core/lenient-list.ts";
import { limits } from "../../src/core/limits.ts";
import { exchange, fetchWithShortErrors, request, tryKey } from "../../src/providers/http.ts";
import { gist } from "../support/engines.ts";
import { project } from "../support/project.ts";
import { serve } from "../support/servers.ts";

async function exchangeWith(respond, timeoutMs = 9000) {
  using server = serve(respond);
  const result = await exchange(
    { baseUrl: server.url, timeoutMs },
    z.object({ list: listOf(z.number()).refine((list) => list.length > 0) }),
    request(server.url, {}),
  );
  return { ...result, method: server.requests[0]?.method };
}

test("a list keeps what fits, and the raw body keeps all", async () => {
  expect(await exchangeWith(() => Response.json({ list: [1, "a", 2] }))).toEqual({
    ok: true,
    body: { list: [1, 2] },
    raw: { list: [1, "a", 2] },
    method: "GET",
  });
});

test("a 200 that is an error, is not JSON or is too large is a failure", async () => {
  const responses = [
    Response.json({ error: { code: 402, message: "Pay." } }),
    new Response("<html>"),
    new Response(new Uint8Array(limits.responseBytes + 1)),
  ];
  expect((await Promise.all(responses.map((response) => exchangeWith(() => response)))).map(gist)).toEqual([
    "quota: HTTP 402: Pay.",
    "transient: The response was not the API's JSON.",
    "unknown: The response was too large to be an answer.",
  ]);
});

test("a timeout may have been billed, and a refused connection was not", async () => {
  expect(await exchangeWith(() => new Promise(() => {}), 20)).toMatchObject({
    code: "transient",
    message: "No answer within 0.02 s (timeout_seconds).",
    mayBeBilled: true,
  });
  const server = serve(() => new Response());
  server[Symbol.dispose]();
  const refused = await exchange(
    { baseUrl: server.url, timeoutMs: 9000 },
    z.unknown(),
    request(server.url, {}),
  );
  expect([refused.message.split(": ")[0], refused.mayBeBilled, refused.isReplyLost]).toEqual([
    `The connection to ${server.host} failed`,
    undefined,
    false,
  ]);
});

test("an error's body is cut at its limit", async () => {
  using server = serve(
    (_, index) => new Response(new Uint8Array(limits.errorBytes + 1), { status: index ? 200 : 400 }),
  );
  const size = async () => (await (await fetchWithShortErrors(server.url)).bytes()).length;
  expect([await size(), await size()]).toEqual([limits.errorBytes, limits.errorBytes + 1]);
});

test.each(["openai", "anthropic", "xai"])("an endless error from %s is cut off", async (id) => {
  const endless = () =>
    new ReadableStream({ pull: (stream) => Bun.sleep(1).then(() => stream.enqueue("x".repeat(50_000))) });
  using server = serve(() => new Response(endless(), { status: 400 }));
  using here = project({ providers: [{ id, model: "m" }] }, server.environment);
  expect((await here.run()).summary.engines[0].failures).toMatchObject([{ code: "bad_request" }]);
});

test("a key's models are read from either form of list", async () => {
  const modelsIn = async (body) => {
    using server = serve(() => Response.json(body));
    return (await tryKey({ baseUrl: server.url, timeoutMs: 9000 }, request(server.url, {}))).models;
  };
  expect([
    await modelsIn({ data: [{ id: "a" }] }),
    await modelsIn({ models: [{ name: "models/b" }] }),
    await modelsIn({}),
  ]).toEqual([["a"], ["b"], undefined]);
});

test("a connection that is cut may have lost a reply, and one that is refused has not", async () => {
  const server = Bun.listen({
    hostname: "127.0.0.1",
    port: 0,
    socket: { data: (socket) => socket.terminate() },
  });
  const baseUrl = `http://127.0.0.1:${server.port}`;
  const isReplyLost = async () =>
    (await exchange({ baseUrl, timeoutMs: 9000 }, z.object({}), request(baseUrl, {}))).isReplyLost;
  expect(await isReplyLost()).toBe(true);
  server.stop(true);
  expect(await isReplyLost()).toBe(false);
});

test("an error inside a 200 keeps the wait that it asks for", async () => {
  const limited = () =>
    Response.json({ error: { code: 429, message: "Slow." } }, { headers: { "retry-after": "3" } });
  expect(await exchangeWith(limited)).toMatchObject({ code: "rate_limit", retryAfterMs: 3000 });
});
