// The addresses that a site lists in its sitemaps, read within fixed limits.

import { constants, createGunzip } from "node:zlib";
import { Parser } from "htmlparser2";
import { signatureOf } from "../core/file-signatures.ts";
import { readUpTo } from "../core/read-up-to.ts";
import { decoderFor, unicodeEncoding } from "../input/decode.ts";
import type { Reader } from "./reader.ts";

/** For one site. `bytes` are counted after unpacking. */
export const sitemapLimits = { files: 8, addresses: 50_000, bytes: 20_000_000 };

export type Sitemap = { pages: string[]; sitemaps: string[]; isCut: boolean };

export type SitemapOptions = {
  /** Whether a sitemap at this address may be fetched. */
  isWanted(url: URL): boolean;
  /** Where there are too many sitemaps, those of the highest priority are read. */
  priority(url: URL): number;
  limits?: typeof sitemapLimits;
};

const maxAddressCharacters = 2048;
/** Real sitemaps are four tags deep. The parser slows down with every level. */
const maxNesting = 50;

export async function readSitemaps(
  site: URL,
  reader: Reader,
  { isWanted, priority, limits = sitemapLimits }: SitemapOptions,
): Promise<{ pages: string[]; isCut: boolean }> {
  const rules = await reader.robots(site);
  if (!rules.ok) return { pages: [], isCut: false };
  const seen = new Set<string>();
  const waiting: { url: URL; priority: number }[] = [];
  const enqueue = (addresses: string[], base: string): void => {
    for (const address of addresses) {
      const url = URL.parse(address, base);
      if (!url || seen.has(url.href) || !isWanted(url)) continue;
      seen.add(url.href);
      waiting.push({ url, priority: priority(url) });
    }
    waiting.sort((first, second) => second.priority - first.priority);
  };
  enqueue(rules.robots.sitemaps, site.origin);

  let pages: string[] = [];
  let bytesLeft = limits.bytes;
  let isCut = false;
  for (let files = 0; files < limits.files && bytesLeft > 0 && pages.length < limits.addresses; files++) {
    // robots.txt may name no sitemap, or one that is gone.
    if (waiting.length === 0 && pages.length === 0) enqueue(["/sitemap.xml"], site.origin);
    const next = waiting.shift();
    if (!next) break;
    const file = await reader.file(next.url, bytesLeft, isWanted);
    // Each further file could cost another timeout.
    if (!file.ok && file.cause === "unreachable") break;
    if (!file.ok) continue;
    const bytes = await unpack(file.bytes, bytesLeft);
    bytesLeft -= Math.max(bytes.length, file.bytes.length);
    const text = decoderFor(unicodeEncoding(bytes) ?? "utf-8").decode(bytes);
    const sitemap = parseSitemap(text, limits.addresses - pages.length, bytesLeft <= 0);
    pages = pages.concat(sitemap.pages.flatMap((page) => URL.parse(page, file.url)?.href ?? []));
    enqueue(sitemap.sitemaps, file.url);
    isCut ||= sitemap.isCut;
  }
  return { pages, isCut: isCut || waiting.length > 0 };
}

/** Reads XML, or plain text with one address on each line. `isPartial` says that the text's end is missing. */
export function parseSitemap(text: string, maxAddresses: number, isPartial = false): Sitemap {
  const sitemap: Sitemap = { pages: [], sitemaps: [], isCut: isPartial };
  const add = (list: string[], written: string): boolean => {
    const address = written.trim();
    if (sitemap.pages.length + sitemap.sitemaps.length >= maxAddresses) {
      sitemap.isCut = true;
      return false;
    }
    if (address !== "" && address.length <= maxAddressCharacters) list.push(address);
    return true;
  };

  if (!/<[?a-z]/i.test(text.slice(0, 1000)) && !text.trimStart().startsWith("<")) {
    for (const { 0: line, index } of text.matchAll(/^[ \t\ufeff]*https?:\/\/.*/gim)) {
      const isHalf = isPartial && index + line.length === text.length;
      if (isHalf || !add(sitemap.pages, line)) break;
    }
    return sitemap;
  }

  const open: string[] = [];
  let content = "";
  const parser = new Parser(
    {
      onopentagname(name) {
        open.push(name.slice(name.indexOf(":") + 1).toLowerCase());
        content = "";
        if (open.length > maxNesting) {
          sitemap.isCut = true;
          parser.pause();
        }
      },
      ontext(part) {
        if (open.at(-1) === "loc") content += part;
      },
      onclosetag(_, isImplied) {
        if (open.pop() !== "loc" || isImplied) return;
        // Images and videos have a <loc> too, under another parent.
        const parent = open.at(-1);
        if (parent !== "url" && parent !== "sitemap") return;
        if (!add(parent === "url" ? sitemap.pages : sitemap.sitemaps, content)) parser.pause();
      },
    },
    { xmlMode: true },
  );
  // Never ended, so that an address that was cut in half is not closed for us.
  parser.write(text);
  return sitemap;
}

/** Gzip is known by its first bytes, since names and headers are often wrong. */
async function unpack(bytes: Buffer, maxBytes: number): Promise<Buffer> {
  if (signatureOf(bytes) !== "gzip") return bytes;
  async function* unpacked(): AsyncGenerator<Buffer> {
    try {
      yield* createGunzip({ finishFlush: constants.Z_SYNC_FLUSH }).end(bytes);
    } catch {
      // What came before the damage is still of use.
    }
  }
  return (await readUpTo(unpacked(), maxBytes)).bytes;
}
