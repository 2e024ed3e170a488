// The one way to fetch a page: guarded at every hop, obeying robots.txt, and each address once.

import { isGone, isRefused } from "../core/http-status.ts";
import { memoize } from "../core/memoize.ts";
import { urlRefusal } from "./address-guard.ts";
import { isFromFirewall } from "./detect-firewall.ts";
import { agentToken, defaultNetwork, download, type FetchResult, type Network } from "./download.ts";
import { type Content, extract } from "./extract.ts";
import { parseRobots, type Robots } from "./robots.ts";

export type Unreadable = {
  ok: false;
  /** The address at which it went wrong. */
  url: string;
  cause:
    | "refused"
    | "unreachable"
    | "robots"
    | "robots_unreachable"
    | "firewall"
    | "status"
    | "redirects"
    | "type";
  reason: string;
  status?: number;
};

export type Page = Content & { ok: true; url: string; status: number; robotsHeader: string };

export type RawFile = { ok: true; url: string; bytes: Buffer; isCut: boolean };

export type Reader = {
  /** A file of any type, which is not remembered. A redirect is followed only to an address that `isWanted`. */
  file(url: URL, maxBytes: number, isWanted: (url: URL) => boolean): Promise<RawFile | Unreadable>;
  page(url: string): Promise<Page | Unreadable>;
  /** `refusedWith` is set where we were not shown the file, which lets us fetch and says nothing about others. */
  robots(url: URL): Promise<{ ok: true; robots: Robots; refusedWith?: number } | Unreadable>;
};

const max = { pageBytes: 5_000_000, robotsBytes: 512 * 1024, redirects: 5, crawlDelayMs: 10_000 };

const maxChallengeCharacters = 1000;

export type ReaderOptions = Partial<Network> & { pauseMs?: number };

export function createReader(options: ReaderOptions = {}): Reader {
  const network = { ...defaultNetwork, ...options };
  const turns = new Map<string, Promise<unknown>>();
  const pauses = new Map<string, number>();
  const lastEnded = new Map<string, number>();

  /** One request at a time to each origin, with a pause between. */
  const downloadInTurn = (url: URL, maxBytes: number): Promise<FetchResult> => {
    const turn = (turns.get(url.origin) ?? Promise.resolve()).then(async () => {
      const pause = Math.max(options.pauseMs ?? 250, pauses.get(url.origin) ?? 0);
      await Bun.sleep(Math.max(0, (lastEnded.get(url.origin) ?? -pause) + pause - performance.now()));
      const result = await download(url, network, maxBytes);
      lastEnded.set(url.origin, performance.now());
      return result;
    });
    turns.set(url.origin, turn);
    return turn;
  };

  const robotsOf = memoize(async (origin: string): ReturnType<Reader["robots"]> => {
    const result = await follow(new URL("/robots.txt", origin), async (url) => {
      const response = await downloadInTurn(url, max.robotsBytes);
      return response.ok ? (redirectOf(response, url) ?? response) : { ...response, url: url.href };
    });
    const isChallenge =
      result.ok &&
      isFromFirewall(
        result.headers,
        /^\s*user-agent\s*:/im.test(result.bytes.toString()) ? undefined : result.bytes,
      );
    if (result.ok && isChallenge && result.status >= 500) return firewall(origin, result.status);
    if (result.ok && result.status < 500) {
      if (isChallenge || isRefused(result.status))
        return { ok: true, robots: parseRobots(""), refusedWith: result.status };
      const robots = parseRobots(result.status < 300 ? result.bytes.toString() : "");
      pauses.set(origin, Math.min(max.crawlDelayMs, robots.crawlDelayMs(agentToken)));
      return { ok: true, robots };
    }
    if (!result.ok && result.cause === "redirects") return { ok: true, robots: parseRobots("") };
    if (!result.ok && result.cause === "refused") return result;
    return result.ok
      ? {
          ok: false,
          url: origin,
          cause: "robots_unreachable",
          status: result.status,
          reason: `its robots.txt answered HTTP ${result.status}, which forbids fetching.`,
        }
      : { ...result, reason: `its robots.txt could not be fetched: ${result.reason}` };
  });

  const request = async (
    url: URL,
    maxBytes: number,
  ): Promise<(FetchResult & { ok: true }) | Unreadable | URL> => {
    const address = url.href;
    const refuse = refusalAt(address);
    const forbidden = urlRefusal(url);
    if (forbidden) return refuse("refused", forbidden);
    const rules = await robotsOf(url.origin);
    if (!rules.ok) return { ...rules, url: address };
    const { allowed, line } = rules.robots.rule(url, agentToken);
    if (!allowed) return refuse("robots", `line ${line} of its robots.txt forbids fetching it.`);
    const response = await downloadInTurn(url, maxBytes);
    if (!response.ok) return refuse(response.cause, response.reason);
    const { status, headers, bytes } = response;
    if (status >= 400 && !isGone(status) && isFromFirewall(headers, bytes)) return firewall(address, status);
    if (status >= 300)
      return redirectOf(response, url) ?? refuse("status", `it answered HTTP ${status}.`, status);
    return response;
  };

  const hop = memoize(async (address: string): Promise<Page | Unreadable | URL> => {
    const response = await request(new URL(address), max.pageBytes);
    if (response instanceof URL || !response.ok) return response;
    const { status, headers, bytes, isCut } = response;
    const refuse = refusalAt(address);
    const type = headers.get("content-type") ?? "text/html";
    if (!/html|^text\/(plain|markdown)/i.test(type))
      return refuse("type", `it is not a web page (${type.replace(/[^\w/+.-].*/s, "")}).`, status);
    try {
      const content = extract(bytes, type);
      const isShort = content.text.length < maxChallengeCharacters;
      if (isFromFirewall(headers, isShort ? bytes : undefined) || (isShort && status === 202))
        return firewall(address, status);
      return {
        ...content,
        ok: true,
        url: address,
        status,
        isCut: isCut || content.isCut,
        robotsHeader: headers.get("x-robots-tag") ?? "",
      };
    } catch {
      return refuse("type", "its HTML could not be parsed.", status);
    }
  });

  return {
    robots: (url) => robotsOf(url.origin),
    file: (start, maxBytes, isWanted) =>
      follow(start, async (url): Promise<RawFile | Unreadable | URL> => {
        if (!isWanted(url)) return refusalAt(url.href)("refused", "it is on another site.");
        const response = await request(url, maxBytes);
        if (response instanceof URL || !response.ok) return response;
        return { ok: true, url: url.href, bytes: response.bytes, isCut: response.isCut };
      }),
    async page(address) {
      const url = URL.parse(address);
      if (!url) return { ok: false, url: address, cause: "refused", reason: "it is not a web address." };
      return follow(url, (next) =>
        hop(Object.assign(new URL(next), { hash: "", username: "", password: "" }).href),
      );
    },
  };
}

function refusalAt(url: string): (cause: Unreadable["cause"], reason: string, status?: number) => Unreadable {
  return (cause, reason, status) => ({ ok: false, url, cause, reason, status });
}

function firewall(url: string, status: number): Unreadable {
  return {
    ok: false,
    url,
    cause: "firewall",
    status,
    reason: `a firewall answered in its place (HTTP ${status}).`,
  };
}

async function follow<Result>(
  start: URL,
  step: (url: URL) => Promise<Result | URL>,
): Promise<Result | Unreadable> {
  let url = start;
  for (let redirects = 0; redirects <= max.redirects; redirects++) {
    const result = await step(url);
    if (!(result instanceof URL)) return result;
    url = result;
  }
  return {
    ok: false,
    url: start.href,
    cause: "redirects",
    reason: `it redirects more than ${max.redirects} times.`,
  };
}

function redirectOf({ status, headers }: { status: number; headers: Headers }, from: URL): URL | undefined {
  const location = status >= 300 && status < 400 ? headers.get("location") : null;
  return (location && URL.parse(location, from.href)) || undefined;
}
