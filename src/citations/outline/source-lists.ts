// The parts of an answer that list its sources. A brand named there is not mentioned.

import { anyOf, inOrder } from "../../core/patterns.ts";
import { countWords } from "../../core/split-words.ts";
import { canonicalPage, isHomePage } from "../sites/pages.ts";
import { opensWithBullet } from "./bullets.ts";
import { filledLines, type Span } from "./prose-builder.ts";

const sourcesWord = anyOf([
  /sources?|references?|citations?|works cited|further reading/, // English
  /quellen?|bron(?:nen)?|källor|källa|kilder|kilde|lähteet|lähde/, // German, Dutch, Nordic
  /fuentes?|referencias|fontes?|referências|fonti|références/, // Romance
  /źródła|źródło|zdroje?|kaynak(?:lar|ça)?|источники?|джерела|джерело/, // Slavic, Turkish
  /出典|参考(?:文献|资料|資料|来源|リンク)?|参照元?|情報源|(?:资料)?来源|출처|참고 ?자료/, // Japanese, Chinese, Korean
  /المصادر|المصدر|स्रोत|แหล่ง(?:ที่มา|ข้อมูล|อ้างอิง)|ที่มา|อ้างอิง/, // Arabic, Hindi, Thai
]);

// Only these may follow. "Reference managers" and "Source control" are topics.
const qualifier = anyOf([
  /used|cited|consulted|checked|reviewed|referenced|lists?|links?|urls?|materials?|notes?|(?:and|&) \p{L}{3,12}/u,
  /(?:consult|utili[sz]|usad|citad|cit[ée]|bibliogr|principal|verwend|использ|информ)\p{L}{0,9}/u, // "Fuentes consultadas"
]);

const sourcesTitle = inOrder([/^/, sourcesWord, anyOf([inOrder([/ /, qualifier]), /(?:)/]), / *$/], "u");

const opensWithSourcesWord = inOrder([/^/, sourcesWord]);

function isSourcesTitle(label: string): boolean {
  const words = label.toLowerCase();
  return words !== "" && opensWithSourcesWord.test(words) && sourcesTitle.test(words);
}

// The label is cut out first: Bun 1.3 cannot compile a long pattern that ignores case, and runs it slowly.
const lineLabel =
  /[ \t#>*_(【]{0,12}([^\s\d#|:：*_】-][^\n\r:：*_】]{1,35})[*_ 】]{0,4}([:：][*_ ]{0,4}|\r?\n)/y;
const labelInLine = /(?:[(（]|[.。!] ?)[*_]{0,2}([^.。!(（*_]{2,20})$/;

/** Where the list ends, if the line at `index` says "Sources". */
export function titledSourcesAt(text: string, index: number): number | undefined {
  lineLabel.lastIndex = index;
  const [whole = "", label = ""] = lineLabel.exec(text) ?? [];
  if (!isSourcesTitle(label)) return undefined;
  return endOfSources(text, index + whole.length - (whole.endsWith("\n") ? 1 : 0));
}

/** "(Source" or ". Sources", if the text before a colon ends with it. */
export function sourcesLabelBefore(text: string): string | undefined {
  const [whole, label = ""] = labelInLine.exec(text) ?? [];
  return isSourcesTitle(label) ? whole : undefined;
}

/** Google's "7 sites" heads the titles of its sources, which end the answer. */
const pastedSources = /[\n.!?] ?\d\d? sites(?:\r?\n|\p{Lu})/u;

/** "Zorvex, https://…", "2. [A title](https://…)" */
const entry = /^([^\n]{0,160}?)[\s([<]*(https?:\/\/[^\s)>]+)[\s)\]>]*$/;
const maxListCharacters = 20_000;
/** A remark, such as a disclaimer, can follow the list. */
const maxLinesAfter = 2;

/** A list of sources at the answer's end, known by its form. */
export function closingSources(text: string): Span | undefined {
  const half = text.length >> 1;
  const pasted = text.includes(" sites", half) ? text.slice(half).search(pastedSources) : -1;
  if (pasted >= 0) return { start: half + pasted + 1, end: text.length };
  if (text.length > maxListCharacters || !endsWithEntry(text)) return undefined;

  const lines = filledLines(text);
  const last = lines.findLastIndex(({ words }) => entryOf(words));
  const before = lines.findLastIndex(({ words }, index) => index < last && !entryOf(words));
  const entries = lines.slice(before + 1, last + 1).flatMap(({ words }) => entryOf(words) ?? []);
  const [title, first, final] = [lines[before], lines[before + 1], lines[last]];
  if (!title || !first || !final || !areSources(entries)) return undefined;
  const isTitle =
    countWords(title.words) <= 3 && !opensWithBullet.test(title.words) && !/^\d|[.!?。]$/.test(title.words);
  // With no answer before it, the list is the answer.
  if (before === 0 && (isTitle || /[:：]$/.test(title.words))) return undefined;
  const hidesTitle =
    isTitle && (!/\p{Lu}/u.test(title.words) || !entries.some(({ label }) => label.endsWith(":")));
  return { start: hidesTitle ? title.start : first.start, end: final.end };
}

/** Looks at the last lines only, since most answers have no such list. */
function endsWithEntry(text: string): boolean {
  for (let end = text.length, seen = 0; end > 0 && seen <= maxLinesAfter; ) {
    const start = text.lastIndexOf("\n", end - 1);
    const line = text.slice(start + 1, end).trim();
    if (entryOf(line)) return true;
    if (line !== "") seen++;
    end = start;
  }
  return false;
}

type Entry = { label: string; url: URL };

/** A line that only labels an address. Bold or a whole sentence makes it a recommendation. */
function entryOf(line: string): Entry | undefined {
  const [, label = "", address = ""] = (line.includes("://") && entry.exec(line)) || [];
  if (!address || /\*\*|\p{L}{3}[.。!] |[.。!]$|\(\[/u.test(label)) return undefined;
  const url = URL.parse(address);
  return url ? { label, url } : undefined;
}

/** So short a path is a section, such as "/crm/", and no article. */
const maxMainPath = 7;

/** A home page, or a company's name with one of its own main pages: "Zorvex: https://zorvex.example/pricing". */
function isFrontPage({ label, url }: Entry): boolean {
  if (isHomePage(canonicalPage(url.href) ?? url.href) || url.pathname.length <= maxMainPath) return true;
  const name = label.toLowerCase().replace(/^\d+[.)]|[^a-z\d]/g, "");
  return /^\/[a-z]+\/?$/.test(url.pathname) && url.host.replaceAll("-", "").split(".").includes(name);
}

/** Recommendations link to front pages, and one product's links are on one site. */
function areSources(entries: Entry[]): boolean {
  const isCitation = ({ label }: Entry): boolean => label.endsWith(",");
  const pages = entries.filter((one) => !isFrontPage(one));
  const sites = new Set(entries.map(({ url }) => url.host));
  return entries.every(isCitation) || (sites.size > 1 && pages.length > entries.length / 2);
}

/** Only after Markdown's usual bullets: "• [Best overall]: Zorvex" is a recommendation. */
export const referenceLine: RegExp = anyOf(
  [
    / {0,3}(?:[-*] )?\[\^?[^\]\n]{1,60}\]:/, // "[^zorvex]: https://…"
    / {0,3}(?:[-*] )?\[\d{1,3}\] /, // "[3] Zorvex pricing"
  ],
  "y",
);

export function endOfLine(text: string, index: number): number {
  const end = text.indexOf("\n", index);
  return end < 0 ? text.length : end;
}

/** A list of sources runs on for as long as its lines are list items or hold addresses. */
export function endOfSources(text: string, index: number): number {
  let end = endOfLine(text, index);
  if (text.slice(index, end).trim() !== "") return end;
  for (let isFirst = true, start = end + 1; start < text.length; ) {
    const lineEnd = endOfLine(text, start);
    const line = text.slice(start, lineEnd).trim();
    const followsOn = start === end + 1 || isFirst;
    const isEntry = opensWithBullet.test(line) || /^(\d+[.)] |\[)|:\/\//.test(line);
    if (line.startsWith("#") || (line !== "" && !followsOn && !isEntry)) break;
    if (line !== "") [end, isFirst] = [lineEnd, false];
    start = lineEnd + 1;
  }
  return end;
}
