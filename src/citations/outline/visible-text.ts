// Step 1: what a reader of the answer sees as prose, and which addresses it holds.

import { decodeHTMLStrict } from "entities/decode";
import { isMarker } from "../../core/footnotes.ts";
import { linkLabel, linkTarget } from "../../core/markdown-link.ts";
import { isSuffix } from "../../core/parse-site.ts";
import { anyOf, inOrder } from "../../core/patterns.ts";
import { isAdClick } from "./ads.ts";
import { type Aside, asidesIn } from "./asides.ts";
import { isAddress, isSourceLabel } from "./link-labels.ts";
import { type Prose, ProseBuilder, type Span } from "./prose-builder.ts";
import { endOfLine, referenceLine, sourcesLabelBefore, titledSourcesAt } from "./source-lists.ts";

/**
 * A part of the answer that is not plain text, as a span of the answer. `shown` is its span of `prose`. A chip is a
 * link that only labels a source.
 */
export type Inline = Span & {
  kind: "link" | "chip" | "address" | "sources" | "ad" | "widget";
  shown: Span;
  url?: string;
};

/** In `prose`, markdown's layout marks stay, and a link's text stands between asterisks. */
export type VisibleText = Prose & {
  /** In the order of the text. None overlaps another. */
  inlines: Inline[];
  /** Addresses in links, chips and bare URLs, as spans of the answer. */
  urls: (Span & { url: string })[];
  /** Sites written bare in a sentence, as spans of `prose`. */
  bareSites: Span[];
};

export type ReadingOptions = {
  titles: readonly (string | null)[];
  /** Whether this site is also what a brand is called, like Monday.com. */
  isBrandName(site: string): boolean;
};

// Every pattern is bounded or cannot backtrack, so that no text stalls the scan.
const specialCharacter = /[\n\\&[<【:：.]/g;
// Bun 1.3 cannot compile a repeated group, and runs it slowly. Most links do not need one.
const plainLink = /\[([^[\]\n]{0,400})\](?:\(([^\s()<>]{0,4000})\)|(?![([]))/y;
const link = inOrder(
  [
    linkLabel,
    anyOf([
      linkTarget,
      /\[([^[\]\n]{0,60})\]/, // [reference]
      /(?:)/, // Neither
    ]),
  ],
  "y",
);
const urlTail = /\/\/(?:[^\s<>()[\]"“”`|*、。，（）「」\u3040-\u30ff]{1,4000}|\([^\s()]{0,200}\)){1,20}/y;
const tag =
  /<\/?(a|b|br|cite|div|em|i|img|li|ol|p|span|strong|sub|sup|table|td|th|tr|u|ul|h\d)\b[^<>\n]{0,2000}>/iy;
const entity = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,30});/iy;
const hostHead = /[\p{sc=Latin}\p{sc=Cyrillic}\d][\p{sc=Latin}\p{sc=Cyrillic}\d.-]*$/u;
const hostTail = /(?:\.[a-zа-я\d-]{1,63}){1,8}/y;
const pathTail = /\/(?:[a-z\d@~_][\w@~%./?=&#-]{0,2000})?(?![A-Z])/y;

export function readVisibleText(text: string, options: ReadingOptions): VisibleText {
  const visible = new ProseBuilder(text);
  const urls: VisibleText["urls"] = [];
  const bareSites: Span[] = [];
  const inlines: Inline[] = [];
  let openLink: (Span & { url?: Span; inline?: Inline }) | undefined;

  const addUrl = (start: number, end: number): string | undefined => {
    const written = text.slice(start, end);
    const url = addressIn(written);
    if (url && !isAdClick(url)) urls.push({ start, end, url });
    return url;
  };
  /** Notes a part, unless it lies in another. */
  const note = (kind: Inline["kind"], start: number, end: number, url?: string): Inline | undefined => {
    if (start < (inlines.at(-1)?.end ?? 0) || start < visible.hiddenUntil) return undefined;
    visible.copyTo(start);
    inlines.push({ kind, start, end, shown: { start: visible.length, end: visible.length }, url });
    return inlines.at(-1);
  };
  const takeOut = (kind: Inline["kind"], start: number, end: number, url?: string): number => {
    note(kind, start, end, url);
    return visible.replace(start, end, " ");
  };
  const hide = (kind: Inline["kind"], start: number, end: number): void => {
    note(kind, start, end);
    visible.hide(start, end);
  };
  const lineBefore = (index: number, most: number): string => {
    const window = text.slice(Math.max(0, index - most), index);
    return window.slice(window.lastIndexOf("\n") + 1);
  };

  const readLineStart = (index: number): number => {
    if (index < visible.hiddenUntil || text[index] === "\n") return index;
    const end = titledSourcesAt(text, index);
    if (end !== undefined) hide("sources", index, end);
    else if (matchAt(referenceLine, text, index)) hide("sources", index, endOfLine(text, index));
    return index;
  };

  const readBracket = (index: number): number => {
    const found = openLink ? null : (matchAt(plainLink, text, index) ?? matchAt(link, text, index));
    if (!found) return index + 1;
    const [whole, label = "", target, reference] = found;
    const labelEnd = index + 1 + label.length;
    if (isMarker(label) && target === undefined) return takeOut("chip", index, labelEnd + 1);
    if (target === undefined && reference === undefined) return index + 1;
    const end = index + whole.length;
    if (text[index - 1] === "!" && index > visible.copied) return visible.replace(index - 1, end, " ");
    const targetStart = target ? text.indexOf(target, labelEnd) : 0;
    const url = target ? { start: targetStart, end: targetStart + target.length } : undefined;
    if (target && isAdClick(target)) return takeOut("ad", index, end);
    const isChip = label.trim() === "" || (text[index - 1] === "(" && text[end] === ")");
    const context = () => ({
      label,
      before: lineBefore(index, 300),
      after: text.slice(end, end + 12).split("\n")[0] ?? "",
      titles: options.titles,
    });
    if (isChip || isSourceLabel(context()) || (isAddress(label) && !options.isBrandName(label))) {
      return takeOut("chip", index, end, url && addUrl(url.start, url.end));
    }
    openLink = { start: labelEnd, end, url, inline: note("link", index, end, addressIn(target ?? "")) };
    return visible.replace(index, index + 1, "*");
  };

  const readColon = (index: number): number => {
    const scheme =
      text[index + 1] === "/" && /https?$/i.exec(text.slice(Math.max(visible.copied, index - 5), index));
    const tail = scheme && matchAt(urlTail, text, index + 1);
    if (scheme && tail) {
      const start = index - scheme[0].length;
      const end = index + 1 + tail[0].replace(/(?<![.,;:!?'_\\])[.,;:!?'_\\]+$/, "").length;
      return takeOut("address", start, end, addUrl(start, end));
    }
    const label =
      index >= visible.hiddenUntil &&
      sourcesLabelBefore(text.slice(Math.max(visible.copied, index - 24), index));
    if (label) {
      const rest = text.slice(index, index + 600);
      const close = /^[(（]/.test(label) ? rest.search(/[)）](?![),])|\n/) : rest.search(/\n|\. \p{Lu}/u);
      hide("sources", index - label.length + 1, index + (close < 0 ? rest.length : close));
    }
    return index + 1;
  };

  const readDot = (index: number): number => {
    const labels = matchAt(hostTail, text, index)?.[0].split(".") ?? [];
    const scanned = index + labels.join(".").length;
    const head = hostHead.exec(text.slice(Math.max(visible.copied, index - 80), index))?.[0];
    // "slack.com-based" and "shop.example.Next" both hold a site.
    const last = labels.findLastIndex((label) => label !== "" && isSuffix(label.replace(/-.*/, "")));
    if (!head || last < 0) return Math.max(scanned, index + 1);
    const start = index - head.length;
    const hostEnd =
      index +
      labels
        .slice(0, last + 1)
        .join(".")
        .replace(/-[^.]*$/, "").length;
    const path = matchAt(pathTail, text, hostEnd)?.[0].replace(/(?<![.?])[.?]+$/, "") ?? "";
    const end = hostEnd + path.length;
    if (text[start - 1] === "@") return visible.replace(start, end, " ");
    const bracketed = /[(（[]/.test(text[start - 1] ?? "") && /[)）\],]/.test(text[end] ?? "");
    const isChip = bracketed && !options.isBrandName(text.slice(start, end));
    if (start < visible.hiddenUntil || isChip || head.startsWith("www.") || /^www$/i.test(head)) {
      return takeOut("address", start, end, addUrl(start, end));
    }
    visible.copyTo(end);
    bareSites.push({ start: visible.length - (end - start), end: visible.length });
    return end;
  };

  const readSpecialCharacter = (index: number): number => {
    switch (text[index]) {
      case "\n":
        return readLineStart(index + 1);
      case "[":
        return readBracket(index);
      case ":":
      case "：":
        return readColon(index);
      case ".":
        return /[a-zа-я]/.test(text[index + 1] ?? "") ? readDot(index) : index + 1;
      case "\\":
        return /[!-/:-@[-`{-~]/.test(text[index + 1] ?? "")
          ? visible.replace(index, index + 1, "") + 1
          : index + 1;
      case "&": {
        const written = matchAt(entity, text, index)?.[0];
        return written
          ? visible.replace(index, index + written.length, decodeHTMLStrict(written).replace("\n", " "))
          : index + 1;
      }
      case "<": {
        const [written, name = ""] = matchAt(tag, text, index) ?? [];
        if (!written) return index + 1;
        const href = /(?<=\bhref=["'])[^"']+/.exec(written);
        if (href) addUrl(index + href.index, index + href.index + href[0].length);
        return visible.replace(index, index + written.length, /^(a|b|em|i|strong)$/i.test(name) ? "*" : " ");
      }
      default: {
        const written = /^【\d+[:†][^】\n]*】/.exec(text.slice(index, index + 200))?.[0];
        return written ? takeOut("chip", index, index + written.length) : index + 1;
      }
    }
  };

  /** A list of sources is still scanned for its addresses. */
  const readAside = ({ kind, start, end, words = [] }: Aside, index: number): number => {
    if (start < Math.max(visible.copied, visible.hiddenUntil) || openLink) return index;
    if (kind === "sources") {
      hide(kind, start, end);
      return index;
    }
    const inline = note(kind, start, end);
    let from = start;
    for (const word of words) {
      visible.replace(from, word.start, from === start ? "" : ", ");
      from = word.end;
    }
    visible.replace(from, end, words.length > 0 ? "" : " ");
    if (inline && words.length > 0) inline.shown.end = visible.length;
    return end;
  };

  const asides = asidesIn(text).reverse();
  for (let index = readLineStart(0), next = -1; ; ) {
    if (next < index) {
      specialCharacter.lastIndex = index;
      next = specialCharacter.test(text) ? specialCharacter.lastIndex - 1 : text.length;
    }
    const aside = asides.at(-1);
    if (openLink && next >= openLink.start) {
      if (openLink.url && openLink.url.start >= visible.copied) addUrl(openLink.url.start, openLink.url.end);
      index = visible.replace(
        Math.max(visible.copied, openLink.start),
        Math.max(visible.copied, openLink.end),
        "*",
      );
      if (openLink.inline) openLink.inline.shown.end = visible.length;
      openLink = undefined;
    } else if (aside && aside.start <= next) {
      asides.pop();
      index = readAside(aside, index);
    } else if (next === text.length) break;
    else index = readSpecialCharacter(next);
  }
  const { prose, locate, show } = visible.finish();
  return { prose, locate, show, urls, bareSites, inlines };
}

function addressIn(written: string): string | undefined {
  const url = written.replaceAll("\\", "").replaceAll("&amp;", "&");
  if (/^https?:\/\//i.test(url)) return url;
  return /^[\p{L}\d-]+\.[^:]+$/u.test(url) ? `https://${url}` : undefined;
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}
