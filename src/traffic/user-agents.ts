// Who made a request, by the name that it gave.
import { type Crawler, crawlers } from "../audit/crawlers.ts";
import { anyOf } from "../core/patterns.ts";

export type Visitor = Crawler | "other program" | "person";

/** These two are only words for robots.txt. */
const fetching = crawlers.filter(({ agent }) => !agent.endsWith("-Extended"));
const byName = new Map(fetching.map((crawler) => [crawler.agent.toLowerCase(), crawler]));

/** A whole name, and so not one in an address: "+claudebot@anthropic.com", "/bingbot.htm". */
const name = new RegExp(`(?<=^|[ (;])(${[...byName.keys()].join("|")})(?=$|[ /;)])`, "gi");

/** They serve ordinary search too, and other programs borrow their names. */
export function isSearchEngine(agent: string): boolean {
  return ["Googlebot", "Bingbot", "Applebot"].includes(agent);
}

/** It fetches from a programmer's machine, under the name of the chat's agent: "Claude-User (claude-code/2.1)". */
export function isCodingTool(userAgent: string): boolean {
  return /\bclaude-(code|cli)\b/i.test(userAgent);
}

const program = anyOf(
  [
    /(?<!cu)bot|crawl|spider|slurp|fetch|scrap|scan|monitor|preview|external|headless|lighthouse/, // Cubot makes phones
    /https?:|@|compatible;(?! MSIE)|google(?!wv)/, // Programs leave an address
    /^(?!mozilla\/|opera\/|chatgpt\/)/, // Browsers, and the ChatGPT app
  ],
  "i",
);

export function visitorOf(userAgent: string): Visitor {
  for (const { 0: found, index } of userAgent.matchAll(name)) {
    const crawler = byName.get(found.toLowerCase());
    const before = userAgent.slice(Math.max(0, index - 20), index);
    const isPlaced = /(^|[(;] *)$/.test(before) || userAgent[index + found.length] === "/";
    if (crawler && !/\b(like|with) $/i.test(before) && (isPlaced || !isSearchEngine(crawler.agent)))
      return crawler;
  }
  return program.test(userAgent) ? "other program" : "person";
}
