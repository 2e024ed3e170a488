// The one reader of an answer's form. Mentions, passages, candidate names and the HTML all read what it gives.

import { once } from "../../core/memoize.ts";
import type { ScoredAnswer } from "../../core/types.ts";
import { fold } from "../language/characters.ts";
import { type AnswerBlock, readBlocks } from "./blocks.ts";
import { type LeadIn, leadsOf } from "./leads.ts";
import type { Span } from "./prose-builder.ts";
import { type ReadingOptions, readVisibleText, type VisibleText } from "./visible-text.ts";

/** Where names and passages are only looked for, the rest of a longer answer is left unread. */
export const maxReadCharacters = 30_000;

/** Most answers are scored from the visible text alone, so the tree is built on demand. */
export type Outline = VisibleText & { root(): AnswerBlock; leads(): LeadIn[] };

export function readOutline(
  text: string,
  { titles = [], isBrandName = () => false }: Partial<ReadingOptions> = {},
): Outline {
  const visible = readVisibleText(text, { titles, isBrandName });
  const root = once(() => readBlocks(text, visible));
  const { prose, locate, show, urls, bareSites, inlines } = visible;
  return { prose, locate, show, urls, bareSites, inlines, root, leads: once(() => leadsOf(root(), prose)) };
}

/** A span of the outline's `prose` that was counted as naming a brand. */
export type Named = Span & { brand: string };

/** A stored answer as it was read for scoring, up to `maxCharacters`. */
export function readScored(
  { response_text, sources, citations }: ScoredAnswer,
  maxCharacters: number,
): Outline & { names: Named[] } {
  const counted = citations.filter(({ kind, end = 0 }) => kind === "name" && end <= maxCharacters);
  const outline = readOutline(response_text.slice(0, maxCharacters), {
    titles: sources.map(({ title }) => title),
    isBrandName: (site) => counted.some(({ matched_text }) => fold(matched_text) === fold(site)),
  });
  const names = counted.map(({ brand, start = 0, end = 0 }) => ({ brand, ...outline.show({ start, end }) }));
  return { ...outline, names: names.filter(({ start, end }) => start < end) };
}
