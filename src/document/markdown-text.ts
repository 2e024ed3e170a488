// One line of markdown, in which outside text stays text.

import { printable } from "../core/format.ts";
import { webAddress } from "../core/host.ts";
import { withoutSignposts } from "./parts.ts";
import type { Phrase, Text } from "./types.ts";

/** A stretch of text that has one look. */
type Span = { text: string; isStrong: boolean; isCode: boolean; address: string | undefined };

/** Invisible, and neither a space nor punctuation. */
const wordJoiner = "\u2060";

export function markdownText(text: Text, { inTable = false } = {}): string {
  const spans = spansOf(text);
  // GitHub reads text between two dollar signs as a formula.
  const hasFormula = spans.flatMap((span) => span.text.match(/\$/g) ?? []).length > 1;
  let line = "";
  for (const [index, span] of spans.entries()) {
    const words = span.text.replace(/ {2,}/g, " ").trim();
    if (span.text.startsWith(" ")) line = `${line.trimEnd()} `;
    if (words === "") continue;
    let markup = span.isCode ? code(words, inTable) : escaped(words, hasFormula);
    if (span.address) markup = `[${markup}](${span.address})`;
    const space = span.text.endsWith(" ") ? " " : "";
    if (span.isStrong) markup = bold(markup, line, space || (spans[index + 1]?.text ?? ""));
    // Marks that touch would be read as another mark.
    const touches = /^(?:``|\*\*|!\[)$/.test(line.slice(-1) + markup.charAt(0));
    line += (touches ? wordJoiner : "") + markup + space;
  }
  return line.trim();
}

/** Neighbours that look alike are escaped as one, or two harmless halves could join into markup. */
function spansOf(text: Text): Span[] {
  const spans: Span[] = [];
  for (const span of withoutSignposts(text).map(spanOf)) {
    if (span.text === "") continue;
    const last = spans.at(-1);
    if (last?.isStrong === span.isStrong && last.isCode === span.isCode && last.address === span.address)
      last.text += span.text;
    else spans.push(span);
  }
  return spans;
}

function spanOf({ text, style, mark, href }: Phrase): Span {
  return {
    text: printable(text.replace(/\s+/g, " ")),
    isStrong: style === "strong" || mark !== undefined,
    isCode: style === "code",
    address: addressOf(href ?? ""),
  };
}

function addressOf(href: string): string | undefined {
  const parsed = webAddress(href);
  if (!parsed) return undefined;
  return parsed.href.replace(
    /[()|\\[\]`]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function escaped(words: string, hasFormula: boolean): string {
  const line = words
    .replace(/[\\`*[\]|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#+=-]|#$/gu, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2")
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;")
    .replace(/^>/, "&gt;")
    // GitHub makes a link of a bare address, which a word joiner prevents.
    .replace(/(?<=[a-z]):(?=\/\/)|(?<=www)\.|(?<=\S)@(?=[\w-]+\.)/gi, `${wordJoiner}$&`);
  return hasFormula ? line.replaceAll("$", "\\$") : line;
}

function code(words: string, inTable: boolean): string {
  const line = inTable ? words.replaceAll("|", "\\|") : words;
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** Stars with punctuation on their inside only count beside a space or more punctuation. */
function bold(markup: string, before: string, after: string): string {
  const guard = (inside: string, outside: string): string =>
    /[^\p{L}\p{N}]/u.test(inside) && /[^ .,:;?!()“”]/.test(outside) ? wordJoiner : "";
  return `**${guard(markup.charAt(0), before.slice(-1))}${markup}${guard(markup.slice(-1), after.charAt(0))}**`;
}
