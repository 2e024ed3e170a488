// An invented access log of the brand's site, in the combined format.
import { week } from "../core/durations.ts";
import { seededRandom } from "../core/random.ts";

const browser =
  "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/19.0 Safari/605.1.15";
const agent = (name: string): string =>
  `Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; ${name}/1.0)`;

const pages = [
  "/",
  "/pricing",
  "/crm-for-design-agencies",
  "/crm-for-retainers",
  "/crm-for-proposals",
  "/blog/retainer-agreement-template",
];

/** Each kind of request, as often as it is listed here. */
const visitors: [userAgent: string, referer: string, query: string, weight: number][] = [
  [browser, "https://www.google.com/", "", 40],
  [browser, "-", "?utm_source=chatgpt.com", 2],
  [browser, "https://www.perplexity.ai/", "", 1],
  [agent("ChatGPT-User"), "-", "", 22],
  [agent("Claude-User"), "-", "", 5],
  [agent("OAI-SearchBot"), "-", "", 6],
  [agent("PerplexityBot"), "-", "", 3],
  [agent("Googlebot"), "-", "", 12],
  [agent("GPTBot"), "-", "", 9],
];

/** `count` lines over the four weeks up to `end`. PerplexityBot is blocked, and one page breaks in the last week. */
export function* accessLogLines(
  end: number,
  count: number,
  pathAt?: (index: number) => string,
): Generator<string> {
  const random = seededRandom("access log");
  const weighted = visitors.flatMap((visitor) => Array<typeof visitor>(visitor[3]).fill(visitor));
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)] as Item;
  for (let index = 0; index < count; index++) {
    const [userAgent, referer, query] = pick(weighted);
    const path = pathAt?.(index) ?? pick(pages);
    const isBroken = path === "/crm-for-proposals" && index > count * 0.8;
    const status = userAgent.includes("PerplexityBot") ? 403 : isBroken ? 404 : 200;
    const [, day, month, year, time] = new Date(end - (1 - index / count) * 4 * week)
      .toUTCString()
      .split(" ");
    yield `192.0.2.${index % 250} - - [${day}/${month}/${year}:${time} +0000] "GET ${path}${query} HTTP/1.1" ${status} 5120 "${referer}" "${userAgent}"\n`;
  }
}
