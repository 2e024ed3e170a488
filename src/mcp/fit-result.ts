// Keeps a result small and harmless. Much of it is strangers' text, on its way to an agent.
import { oneLine, printable } from "../core/format.ts";

const maxTokens = 4500;
const maxFieldCharacters = 700;

/** On the safe side: digits and punctuation make JSON dense, and other scripts can take a token a character. */
export function estimatedTokens(value: unknown): number {
  const text = JSON.stringify(value);
  const ascii = text.replace(/[^ -~]/g, "").length;
  return Math.ceil(ascii / 3 + (text.length - ascii) * 1.2);
}

export function fits(value: unknown): boolean {
  return estimatedTokens(value) <= maxTokens;
}

/** Without control characters, or the invisible ones that can hide instructions. */
export function visible(text: string): string {
  return printable(text).replace(/[\u200b\u2060-\u2064\ufeff\u{e0000}-\u{e007f}]/gu, "");
}

/** Every text in it is made visible, and kept short. */
export function cleaned<Value>(value: Value): Value {
  const clean = (_: string, inner: unknown): unknown =>
    typeof inner === "string" ? oneLine(visible(inner), maxFieldCharacters) : inner;
  return JSON.parse(JSON.stringify(value, clean));
}

/** As many whole rows as fit. `rows` begin at `start` of `total`. */
export function pageOf(
  head: object,
  rows: object[],
  { start, total }: { start: number; total: number },
): object {
  const withRows = (count: number): object => ({
    ...cleaned(head),
    total,
    next_cursor: start + count < total ? String(start + count) : null,
    rows: cleaned(rows.slice(0, count)),
  });
  let count = Math.min(1, rows.length);
  while (count < rows.length && fits(withRows(count + 1))) count++;
  return withRows(count);
}

/** Drops the last row of the largest list until all fits. `left_out` counts the dropped rows by list. */
export function withLists<Lists extends Record<string, unknown[]>>(
  lists: Lists,
  build: (lists: Lists) => object,
): object {
  const kept = cleaned(
    Object.fromEntries(Object.entries(lists).map(([name, rows]) => [name, rows.slice(0, 30)])),
  ) as Lists;
  for (;;) {
    const dropped = Object.entries(kept).map(
      ([name, rows]) => [name, (lists[name]?.length ?? 0) - rows.length] as const,
    );
    const result = {
      ...cleaned(build(kept)),
      left_out: Object.fromEntries(dropped.filter(([, count]) => count > 0)),
    };
    const [largest] = Object.values(kept)
      .filter((rows) => rows.length > 0)
      .sort((first, second) => estimatedTokens(second) - estimatedTokens(first));
    if (fits(result) || !largest) return result;
    largest.pop();
  }
}
