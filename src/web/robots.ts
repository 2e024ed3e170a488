// robots.txt by RFC 9309, on robots-parser with its known differences corrected.

import robotsParser from "robots-parser";
import { unescaped } from "../core/percent-escapes.ts";

/** `line` and `rule` are the Disallow that decided it. */
export type RobotsDecision = { allowed: boolean; line: number | null; rule: string | null };

export type Robots = {
  rule(url: URL, agent: string): RobotsDecision;
  crawlDelayMs(agent: string): number;
  /** The addresses of its sitemaps, as written. */
  sitemaps: string[];
};

const origin = "https://site.invalid";

/** Escapes of unreserved characters mean the characters themselves. */
const unreserved = /[\w.~-]/;

export function parseRobots(text: string): Robots {
  // Crawlers read a name only as far as its token goes: "Googlebot*", "Googlebot 2.1".
  const lines = text
    .replace(/^\ufeff/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*user-agent\s*:\s*([\w-]+).*/i, "user-agent: $1"));
  const hasGroup = (agent: string): boolean =>
    lines.some((line) => line.toLowerCase() === `user-agent: ${agent.toLowerCase()}`);
  // The library lets any other line split a group of agents. Blanking keeps the line numbers.
  const rules = lines.map((line) =>
    /^\s*(user-agent|allow|disallow)\s*:/i.test(line) ? unescaped(line, unreserved) : "",
  );
  // It also hands an empty last group the rules for "*".
  const parser = robotsParser(`${origin}/robots.txt`, `${rules.join("\n")}\ndisallow:`);
  const asWritten = robotsParser(`${origin}/robots.txt`, lines.join("\n"));
  return {
    rule(url, asked) {
      // Apple documents this.
      const agent = asked === "Applebot" && !hasGroup(asked) ? "Googlebot" : asked;
      const address =
        origin + unescaped(url.pathname + url.search, unreserved).replace(/[[\]|^]/g, encodeURIComponent);
      if (url.pathname === "/robots.txt" || parser.isAllowed(address, agent) !== false)
        return { allowed: true, line: null, rule: null };
      const line = parser.getMatchingLineNumber(address, agent);
      return { allowed: false, line, rule: lines[line - 1]?.replace(/#.*/, "").trim() ?? null };
    },
    crawlDelayMs: (agent) => (asWritten.getCrawlDelay(agent) ?? 0) * 1000,
    sitemaps: asWritten.getSitemaps(),
  };
}
