// Figures and outside text as people read them, the same in every output.

import { distance } from "fastest-levenshtein";
import { day, hour } from "./durations.ts";
import { once } from "./memoize.ts";
import type { Location } from "./types.ts";

export function number(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

export function dollars(amount: number): string {
  if (amount > 0 && amount < 0.0001) return "under $0.0001";
  return `$${amount.toFixed(amount > 0 && amount < 0.1 ? 4 : 2).replace(/(\.\d\d\d*?)0+$/, "$1")}`;
}

export function dollarsIfKnown(amount: number | null): string {
  return amount === null ? "unknown" : dollars(amount);
}

export function percent(fraction: number | null): string {
  return percentWith((share) => `${Math.round(share * 100)}%`, fraction);
}

/** `write` rounds to a whole percentage. What is not 0% or 100% is never rounded to that. */
export function percentWith(write: (fraction: number) => string, fraction: number | null): string {
  if (fraction === null) return "–";
  if (fraction > 1e-9 && fraction < 0.005) return `<${write(0.01)}`;
  if (fraction < 1 - 1e-9 && fraction >= 0.995) return `>${write(0.99)}`;
  return write(fraction);
}

export function duration(milliseconds: number): string {
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  if (milliseconds < 2 * day) return plural(Math.round(milliseconds / hour), "hour");
  return plural(Math.round(milliseconds / day), "day");
}

/** Without the characters that a file's name cannot have. */
export function timeAsName(time: Date): string {
  return time.toISOString().replace(/[:.]/g, "-");
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function list(items: readonly string[], conjunction = "and"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The first items, and then "3 more". One item is never left out, since that saves nothing. */
export function firstFew(items: string[], max: number): string[] {
  return items.length > max + 1 ? [...items.slice(0, max), `${number(items.length - max)} more`] : items;
}

/** "a, b, c and 5 more" */
export function shortList(items: string[], max = 3): string {
  return list(firstFew(items, max));
}

export function place(location: Location): string {
  return (
    [location.city, location.region, location.country].filter(Boolean).join(", ") || (location.timezone ?? "")
  );
}

const languageNames = once(() => new Intl.DisplayNames("en", { type: "language", fallback: "none" }));

export function languageName(code: string): string | undefined {
  return languageNames().of(code);
}

/** A terminal's command, such as a colour code. Without its first character, the rest would read as text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const terminalCommand = /(?:\x1b\[|\x9b)[\d;:?]{0,40}[A-Za-z]/g;
const unprintable = /[^\t\n -~\u00a0-\u2029\u202f-\u2065\u206a-\uffff]/g;

/** Drops what could steer a terminal or reverse the reading order. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.search(unprintable) < 0 ? text : text.replace(terminalCommand, "").replace(unprintable, "");
}

export function oneLine(text: string, max = Number.POSITIVE_INFINITY): string {
  const line = printable(text.replace(/\s+/g, " ")).trim();
  return line.length > max ? cutAfter(line, max - 1, Math.min(12, max / 5)) : line;
}

/** A word is dropped whole, unless that would lose much, as in a name or a script without spaces. */
function cutAfter(line: string, length: number, maxDropped = 12): string {
  const space = line.lastIndexOf(" ", length);
  const end = length - space <= maxDropped && space > 0 ? space : length;
  return `${line
    .slice(0, end)
    .toWellFormed()
    .replace(/\ufffd$/, "")}…`;
}

/** The user's own text, or a cell of their file, inside a message. */
export function inQuotes(text: string, max = 80): string {
  return `"${oneLine(text, max)}"`;
}

export function quotedList(texts: string[], conjunction = "and"): string {
  return list(
    texts.map((text) => inQuotes(text)),
    conjunction,
  );
}

/** Inside these, a POSIX shell reads nothing as special. */
export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** One word of a POSIX shell command. Double quotes where they are safe, since Windows reads those too. */
export function shellWord(text: string): string {
  if (/^[\w@+=:,./-]+$/.test(text)) return text;
  return /["$`\\!%\n]/.test(text) ? singleQuoted(text) : `"${text}"`;
}

export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const gap = (choice: string): number =>
    Math.min(distance(typed, choice.toLowerCase()), typed.length > 2 && choice.startsWith(typed) ? 2 : 99);
  const [best] = choices.toSorted((first, second) => gap(first) - gap(second));
  return best !== undefined && gap(best) <= Math.min(typed.length - 1, Math.max(2, typed.length / 2))
    ? best
    : undefined;
}

/** ` Did you mean "x"?`, or else all the choices. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const best = nearest(word, choices);
  return best === undefined ? ` Use ${list(choices, "or")}.` : ` Did you mean "${best}"?`;
}

/** Cuts by the room that text takes: a Japanese letter is as wide as two Latin ones. */
export function clipped(text: string, columns: number): string {
  const line = oneLine(text);
  if (Bun.stringWidth(line) <= columns) return line;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(line)) {
    if (Bun.stringWidth(kept + segment) >= columns) break;
    kept += segment;
  }
  return cutAfter(line, kept.length);
}
