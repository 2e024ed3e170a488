import { expect, test } from "bun:test";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { defaultNetwork, download } from "../../src/web/download.ts";
import { serve } from "../support/servers.ts";

async function downloaded(response, { maxBytes = 5, ...network } = {}) {
  using server = serve(() => response);
  const result = await download(
    new URL(server.url),
    { ...defaultNetwork, allowPrivate: [server.host], ...network },
    maxBytes,
  );
  return result.ok ? [result.bytes.toString(), result.isCut] : result.reason;
}

test.each([
  ["identity", Buffer.from],
  ["GZIP", gzipSync],
  ["deflate", deflateSync],
  ["br", brotliCompressSync],
])("a body in %s is read up to the limit", async (encoding, pack) => {
  const read = (text) => downloaded(new Response(pack(text), { headers: { "content-encoding": encoding } }));
  expect([await read("12345"), await read("123456")]).toEqual([
    ["12345", false],
    ["12345", true],
  ]);
});

test("a redirect's body is not read, and an error's has a limit of its own", async () => {
  expect([
    await downloaded(new Response("moved away", { status: 301 })),
    await downloaded(new Response("not allowed", { status: 400 })),
  ]).toEqual([
    ["", false],
    ["not allowed", false],
  ]);
});

test("silence, an unknown name and an encoding that was not asked for each have their reason", async () => {
  expect(await downloaded(new Promise(() => {}), { timeoutMs: 20 })).toBe("no answer within 0.02 s.");
  expect(await downloaded(new Response("x", { headers: { "content-encoding": "zstd" } }))).toBe(
    "the connection failed (the server used zstd, which was not asked for).",
  );
  expect(
    await download(new URL("http://a.example"), { ...defaultNetwork, resolve: async () => [] }, 5),
  ).toEqual({ ok: false, cause: "unreachable", reason: "the name a.example was not found." });
});
