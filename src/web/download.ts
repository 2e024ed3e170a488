// One GET, to an address that has been checked, within limits of time and size.

import { lookup } from "node:dns/promises";
import { Readable, type Transform } from "node:stream";
import { constants, createBrotliDecompress, createUnzip } from "node:zlib";
import { version } from "../../package.json";
import { messageOf } from "../core/errors.ts";
import { limits } from "../core/limits.ts";
import { readUpTo } from "../core/read-up-to.ts";
import { addressRefusal, urlRefusal } from "./address-guard.ts";

export const agentToken = "openllmrank";
const userAgent = `${agentToken}/${version} (AI search visibility tracker; fetches single pages for its user)`;

export type Network = {
  allowPrivate: string[];
  timeoutMs: number;
  resolve(hostname: string): Promise<string[]>;
};

export const defaultNetwork: Network = {
  allowPrivate: [],
  timeoutMs: 15_000,
  resolve: async (hostname) => (await lookup(hostname, { all: true })).map(({ address }) => address),
};

export type FetchResult =
  | { ok: true; status: number; headers: Headers; bytes: Buffer; isCut: boolean }
  | { ok: false; cause: "refused" | "unreachable"; reason: string };

export async function download(url: URL, network: Network, maxBytes: number): Promise<FetchResult> {
  const forbidden = urlRefusal(url);
  if (forbidden) return { ok: false, cause: "refused", reason: forbidden };
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), network.timeoutMs);
  const timedOut = new Promise<never>((_, reject) => deadline.signal.addEventListener("abort", reject));
  timedOut.catch(() => {});
  try {
    const literal = /^\[(.*)\]$|^([\d.]+)$/.exec(url.hostname);
    const addresses = literal
      ? [literal[1] ?? literal[0]]
      : await Promise.race([network.resolve(url.hostname).catch(() => []), timedOut]);
    if (addresses.length === 0)
      return { ok: false, cause: "unreachable", reason: `the name ${url.hostname} was not found.` };
    const refusal = addressRefusal(url, addresses, network.allowPrivate);
    if (refusal) return { ok: false, cause: "refused", reason: refusal };
    const response = await connect(url, addresses, deadline.signal);
    const read = (most: number): ReturnType<typeof readInflated> =>
      Promise.race([readInflated(response, most), timedOut]);
    const nothing = { bytes: Buffer.alloc(0), isCut: false };
    // An error's body only helps to recognise a firewall.
    const body =
      response.status < 300
        ? await read(maxBytes)
        : response.status < 400
          ? nothing
          : await read(limits.errorBytes).catch(() => nothing);
    return { ok: true, status: response.status, headers: response.headers, ...body };
  } catch (error) {
    const reason = deadline.signal.aborted
      ? `no answer within ${network.timeoutMs / 1000} s.`
      : `the connection failed (${messageOf(error).replace(/[.?] .*|\.$/s, "")}).`;
    return { ok: false, cause: "unreachable", reason };
  } finally {
    clearTimeout(timer);
    // Ends a body that was cut or never read.
    deadline.abort();
  }
}

/** Connects to the same address that was checked, so that a second DNS answer cannot redirect us. */
async function connect(url: URL, addresses: string[], signal: AbortSignal): Promise<Response> {
  const [address = "", ...others] = addresses.toSorted(
    (first, second) => Number(first.includes(":")) - Number(second.includes(":")),
  );
  const host = address.includes(":") ? `[${address}]` : address;
  const options = {
    signal,
    redirect: "manual",
    proxy: false,
    // Bun would inflate a whole chunk before we could count it.
    decompress: false,
    keepalive: false,
    tls: { serverName: url.hostname },
    headers: {
      host: url.host,
      "user-agent": userAgent,
      accept: "text/html, application/xhtml+xml, text/plain;q=0.8, */*;q=0.1",
      "accept-encoding": "gzip, br",
    },
  } as const;
  try {
    return await fetch(
      `${url.protocol}//${host}${url.port && `:${url.port}`}${url.pathname}${url.search}`,
      options,
    );
  } catch (error) {
    if (others.length === 0 || signal.aborted) throw error;
    return connect(url, others.slice(0, 2), signal);
  }
}

async function readInflated(
  response: Response,
  maxBytes: number,
): Promise<{ bytes: Buffer; isCut: boolean }> {
  const source = Readable.from(response.body ?? []);
  const inflater = inflaterFor(response.headers.get("content-encoding") ?? "");
  source.on("error", (error) => inflater?.destroy(error));
  return readUpTo(inflater ? source.pipe(inflater) : source, maxBytes);
}

function inflaterFor(encoding: string): Transform | undefined {
  if (/gzip|deflate/i.test(encoding)) return createUnzip({ finishFlush: constants.Z_SYNC_FLUSH });
  if (/^br$/i.test(encoding)) return createBrotliDecompress();
  if (/zstd|compress/i.test(encoding))
    throw new Error(`the server used ${encoding}, which was not asked for`);
  return undefined;
}
