// The one way to fetch a page: guarded at every hop, obeying robots.txt, and each address once.
import { memoize } from "../core/memoize.ts";
import { urlRefusal } from "./address-guard.ts";
import { agentToken, type Download, defaultNetwork, download, type Network } from "./download.ts";
import { type Content, extract } from "./extract.ts";
import { parseRobots, type Robots } from "./robots.ts";

export type Unreadable = {
  ok: false;
  /** The address at which it went wrong. */
  url: string;
  cause: "refused" | "unreachable" | "robots" | "robots_unreachable" | "status" | "redirects" | "type";
  reason: string;
  status?: number;
};

export type Page = Content & { ok: true; url: string; status: number; robotsHeader: string; isCut: boolean };

export type Reader = {
  page(url: string): Promise<Page | Unreadable>;
  robots(url: URL): Promise<{ ok: true; robots: Robots } | Unreadable>;
};

const max = { pageBytes: 5_000_000, robotsBytes: 512 * 1024, redirects: 5, crawlDelayMs: 10_000 };

export type ReaderOptions = Partial<Network> & { pauseMs?: number };

export function createReader(options: ReaderOptions = {}): Reader {
  const network = { ...defaultNetwork, ...options };
  const turns = new Map<string, Promise<unknown>>();
  const pauses = new Map<string, number>();
  const lastEnded = new Map<string, number>();

  /** One request at a time to each origin, with a pause between. */
  const downloadInTurn = (url: URL, maxBytes: number): Promise<Download> => {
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
    if (result.ok && result.status < 500) {
      const robots = parseRobots(result.bytes.toString());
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

  const hop = memoize(async (address: string): Promise<Page | Unreadable | URL> => {
    const url = new URL(address);
    const refuse = (cause: Unreadable["cause"], reason: string, status?: number): Unreadable => ({
      ok: false,
      url: address,
      cause,
      reason,
      status,
    });
    const forbidden = urlRefusal(url);
    if (forbidden) return refuse("refused", forbidden);
    const rules = await robotsOf(url.origin);
    if (!rules.ok) return { ...rules, url: address };
    const { allowed, line } = rules.robots.rule(url, agentToken);
    if (!allowed) return refuse("robots", `line ${line} of its robots.txt forbids fetching it.`);
    const response = await downloadInTurn(url, max.pageBytes);
    if (!response.ok) return refuse(response.cause, response.reason);
    const { status, headers, bytes, isCut } = response;
    if (status >= 300)
      return redirectOf(response, url) ?? refuse("status", `it answered HTTP ${status}.`, status);
    const type = headers.get("content-type") ?? "text/html";
    if (!/html|^text\/(plain|markdown)/i.test(type))
      return refuse("type", `it is not a web page (${type.replace(/[^\w/+.-].*/s, "")}).`, status);
    try {
      return {
        ok: true,
        url: address,
        status,
        isCut,
        robotsHeader: headers.get("x-robots-tag") ?? "",
        ...extract(bytes, type),
      };
    } catch {
      return refuse("type", "its HTML could not be parsed.", status);
    }
  });

  return {
    robots: (url) => robotsOf(url.origin),
    async page(address) {
      const url = URL.parse(address);
      if (!url) return { ok: false, url: address, cause: "refused", reason: "it is not a web address." };
      return follow(url, (next) =>
        hop(Object.assign(new URL(next), { hash: "", username: "", password: "" }).href),
      );
    },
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
