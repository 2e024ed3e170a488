// Sources as other tools and people write them: a list, or addresses in one cell.

import { hostOf } from "../core/host.ts";
import { isObject, parseJson } from "../core/json.ts";
import { markdownLinks } from "../core/markdown-link.ts";
import { parseSite } from "../core/parse-site.ts";
import { isPlaceholder } from "../input/parse-values.ts";

/** "zorvex.example/pricing" gets its scheme. Anything else stays as it is. */
function withScheme(text: string): string {
  const isOneWord = /^[\p{L}\d-]+(\.[\p{L}\d-]+)+(?:[/?#:]\S*)?$/u.test(text);
  return isOneWord && parseSite(text) ? `https://${text}` : text;
}

/** One column's sources, in the shape of an export's. `onUnread` gets text in which there is no address. */
export function readSources(value: unknown, onUnread: (text: string) => void): unknown[] {
  const listed = typeof value === "string" && /^\s*[[{]/.test(value) ? (parseJson(value) ?? value) : value;
  if (listed === null || listed === undefined || typeof listed === "number") return [];
  if (typeof listed !== "string") return [listed].flat().flatMap(sourceOfItem);
  const found = addressesIn(listed);
  if (found.length === 0 && !isPlaceholder(listed) && !/^\d+$/.test(listed.trim())) onUnread(listed);
  return found;
}

function sourceOfItem(item: unknown): unknown[] {
  if (typeof item === "string") {
    const [only, ...others] = addressesIn(item);
    return hostOf(item) || !only ? [{ url: item }] : [only, ...others];
  }
  if (!isObject(item)) return item === null ? [] : [item];
  // An export's `citations` are matches of brands.
  if ("matched_text" in item) return [];
  const url = item.url ?? item.link ?? item.href ?? item.uri ?? item.source_url ?? item.domain;
  return [{ ...item, url: typeof url === "string" ? withScheme(url.trim()) : url }];
}

function addressesIn(text: string): { url: string; title?: string }[] {
  const links = [...text.matchAll(markdownLinks)].map(([, title, url = ""]) => ({
    url: withScheme(url),
    title,
  }));
  // A list of objects as Python prints it.
  const keyed = [...text.matchAll(/['"](?:url|link)['"]: *['"]([^'"]+)/g)].map(([, url = ""]) => ({
    url: withScheme(url),
  }));
  if (keyed.length > 0) return keyed;
  const others = text
    .replace(markdownLinks, " ")
    // A comma can also be part of an address.
    .replace(/[,;](?=['"]?(https?:|\s|[^\s,;/]+))/g, (mark, next: string) =>
      /^(https?:|\s)$/.test(next) || withScheme(next) !== next ? "\n" : mark,
    )
    .split(/[\n|]/)
    .flatMap((part) => {
      const words = part.split(/\s+/).map(withoutWrapping);
      // Beside a full address, "Booking.com" is a word of its title.
      return words.map((word) => (words.some(hostOf) && !/^www\.|\//.test(word) ? word : withScheme(word)));
    });
  return [...links, ...others.map((url) => ({ url }))].filter(({ url }) => hostOf(url));
}

/** A closing bracket stays if the address opened it. */
function withoutWrapping(word: string): string {
  const bare = word.replace(/^[[(<{'"]+|[\]>}'",;.:]+$/g, "");
  return bare.includes("(") ? bare : bare.replace(/\)+$/, "");
}
