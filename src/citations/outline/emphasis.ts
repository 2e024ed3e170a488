// The outline's `prose` keeps the marks of emphasis, because they show where a name begins and ends.

import type { Span } from "./prose-builder.ts";

const bold = /(\*\*|__)([^\s][^\n]{0,600}?)\1(?!\*)/g;

/** The bold phrases of one line, without their marks. */
export function boldIn(prose: string, line: Span): Span[] {
  return [...prose.slice(line.start, line.end).matchAll(bold)].map(({ 2: phrase = "", index }) => ({
    start: line.start + index + 2,
    end: line.start + index + 2 + phrase.length,
  }));
}

/** An asterisk between spaces, or an underscore inside a word, is no emphasis. */
export function withoutEmphasis(text: string): string {
  if (!/[*_`]/.test(text)) return text;
  return text.replace(/( \* |[A-Za-z\d]_(?=[A-Za-z\d]))|[*_`]/g, "$1");
}
