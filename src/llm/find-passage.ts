// Where a model's quote is on a page. The page's own words are shown, since a quote can drop a "not" or flip a sign.
// A word or two is on almost any page, and proves nothing.

import type { Span } from "../citations/outline/prose-builder.ts";
import { anyOf } from "../core/patterns.ts";
import { splitSentences } from "../core/split-sentences.ts";
import { unspaced } from "../core/split-words.ts";
import { withoutMarker } from "../web/to-markdown.ts";

const minQuoteCharacters = 12;
/** How far a sentence is followed on each side of the quote. */
const maxContext = 300;

// Case, spacing, punctuation and markdown may differ. "4.5" and "45", or "$5" and "5%", may not.
// These are not `splitWords`' words: its dictionary can split a short quote in Japanese otherwise than its page.
const token = anyOf(
  [
    unspaced,
    new RegExp(String.raw`(?:(?!${unspaced.source})[\p{L}\p{N}\p{M}])+(?:[.,]\d+)*`, "u"),
    /[\p{Sc}%]/u,
  ],
  "gu",
);

function tokensOf(text: string): (Span & { word: string })[] {
  return [...text.matchAll(token)].map(({ 0: found, index }) => ({
    word: found.normalize("NFKC").toLowerCase(),
    start: index,
    end: index + found.length,
  }));
}

/** Gives the whole sentences or table rows that contain a quote, or undefined if it is not on the page. */
export function passageFinder(page: string): (quote: string) => string | undefined {
  const find = quoteFinder(page);
  return (quote) => {
    const span = find(quote);
    return span && widen(page, span.start, span.end);
  };
}

export function quoteFinder(page: string): (quote: string) => Span | undefined {
  const tokens = tokensOf(page);
  return (quote) => {
    const words = tokensOf(quote).map(({ word }) => word);
    if (words.join(" ").length < minQuoteCharacters) return undefined;
    const at = tokens.findIndex((_, start) =>
      words.every((word, offset) => tokens[start + offset]?.word === word),
    );
    const [first, last] = [tokens[at], tokens[at + words.length - 1]];
    return first && last && { start: first.start, end: last.end };
  };
}

function widen(page: string, start: number, end: number): string {
  const lineStart = page.lastIndexOf("\n", start) + 1;
  const lineEnd = end + page.slice(end).search(/\n|$/);
  if (page.startsWith("|", lineStart)) return page.slice(lineStart, lineEnd);
  const from = Math.max(lineStart, start - maxContext);
  const text = page.slice(from, Math.min(lineEnd, end + maxContext));
  let next = from;
  const sentences = splitSentences(text).filter(({ length }) => {
    next += length;
    return next > start && next - length < end;
  });
  return withoutMarker(sentences.join("")).trim();
}
