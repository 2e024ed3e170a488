// The phrases that one answer offers as options, grouped by the list that they are in.

import { isEnglish } from "../citations/language/detect-language.ts";
import { anyJoiner, legalForm, listJoiner, maxJoinerLength } from "../citations/language/word-classes.ts";
import { blocksUnder } from "../citations/outline/blocks.ts";
import { boldIn } from "../citations/outline/emphasis.ts";
import { maxReadCharacters, type Outline, readOutline } from "../citations/outline/outline.ts";
import type { Span } from "../citations/outline/prose-builder.ts";
import { anyOf, inOrder } from "../core/patterns.ts";
import { nameAbbreviation } from "../core/split-sentences.ts";
import { asName, wordKeys } from "./name-shape.ts";

export type ListedName = {
  /** Undefined for an item that is not written like a name. */
  name: string | undefined;
  /** A second spelling in brackets: "オルバンタ（Orvanta）". */
  also?: string;
  /** It leads a heading, list item or table row, or is bold. The others are in a sentence. */
  isProminent: boolean;
};

const maxLeads = 400;

/** "Orvanta, S.A." is one name, and "Orvanta, SE Ranking" is two. A few bare capitals, as in "SAS", can be a company. */
const onlyLegalForm = inOrder(
  [/(?!(?!LL|PLC)[A-Z]{2,3}\b)/, legalForm, /(?![\p{L}\d-]|\.\p{L}| [\p{Lu}\d])/u],
  "u",
);

// "Orvanta / Tessaly", "Orvanta, Tessaly, or Kestrix"
const separator = anyOf(
  [
    /\s+\/\s+|(?<=[\p{Ll}\d]{2})\/(?=\p{Lu})/u,
    new RegExp(String.raw`,\s+(?!${onlyLegalForm.source})(?:and |or )?`, "u"),
    /\s(?:or|vs\.?)\s|[、／]/,
  ],
  "u",
);

const title = `${nameAbbreviation.source} `;
const wordRest = String.raw`[\p{L}\d'’+-]*(?:\.\p{L}{2,3}\b)?`;
const nameInProse = anyOf(
  [
    // "Orvanta", "Grey Heron", "Moss & Finch", "iOrvanta", "orvanta.ai", "Orvanta, GmbH"
    new RegExp(
      String.raw`(?:${title}\p{Lu}|\p{Ll}{0,4}\p{Lu}|\d+\p{L})${wordRest}(?: (?:& |${title})?\p{Lu}${wordRest}){0,4}(?:, ${onlyLegalForm.source}\.?)?`,
      "u",
    ),
    /[\p{sc=Katakana}ー]{3,}|\p{sc=Hangul}{2,}/u,
  ],
  "gu",
);

/** Each list of the answer that has at least one name-shaped item. */
export function listsIn(text: string): ListedName[][] {
  const outline = readOutline(text.slice(0, maxReadCharacters));
  const { prose } = outline;
  const inLines = blocksUnder(outline.root()).flatMap(({ kind, line }) => {
    if (kind === "cell") return [];
    const bold = boldIn(prose, line);
    return [boldList(prose, bold), ...sentenceLists(prose, line, bold)];
  });
  const lists = [...outlineLists(outline), ...inLines];
  return lists.filter((items) => items.some(({ name }) => name));
}

function itemsOf(phrase: string, after: string): ListedName[] {
  const parts = (phrase.split(/[(（]/)[0] ?? "").split(separator);
  const also = /^[^(（\n]{0,2}[(（]([^()（）\n]{2,40})[)）]/.exec(
    phrase.replace(/^[^(（]*/, "") + after,
  )?.[1];
  const items = parts.map((part) => ({ name: asName(part), isProminent: true }));
  // "Price, Quality, and support" is one label, not two names and a word.
  if (items.some(({ name }) => !name)) return [{ name: undefined, isProminent: true }];
  return items.length === 1 ? items.map((item) => ({ ...item, also: also && asName(also) })) : items;
}

const endsInAbbreviation = inOrder([/\b/, anyOf([/\p{Lu}\p{L}?\./u, nameAbbreviation], "u"), /$/], "u");

function outlineLists({ prose, leads }: Outline): ListedName[][] {
  return [...Map.groupBy(leads().slice(0, maxLeads), ({ siblings }) => siblings).values()].map((siblings) =>
    siblings.flatMap((lead) => {
      // The outline ends a lead at a full stop, which cuts "St. Ives Dental".
      const rest = endsInAbbreviation.test(`${lead.text}.`)
        ? (/^(?:\. [^*:：|(—\n]{2,40}?)(?=[*:：|(—\n]| [-–] |$)/u.exec(
            prose.slice(lead.end, lead.end + 50),
          )?.[0] ?? "")
        : "";
      const end = lead.end + rest.length;
      const items = itemsOf(lead.text + rest, prose.slice(end, end + 50));
      // Pasted text is one long list of names and labels, so a place in it says nothing for ordinary words.
      return lead.isInline ? items.filter(({ name }) => !name || !wordKeys(name).every(isEnglish)) : items;
    }),
  );
}

/** A bold label before a colon is a lead, and "is a **Market Leader**" describes a company. */
function boldList(prose: string, bold: Span[]): ListedName[] {
  return bold.flatMap(({ start, end }) => {
    const [phrase, after] = [prose.slice(start, end), prose.slice(end + 2, end + 52)];
    const isLabel = /[:：]$/.test(phrase) || /^[:：]/.test(after);
    if (isLabel || /\ban? ..$/.test(prose.slice(Math.max(0, start - 6), start))) return [];
    return itemsOf(phrase, after).filter(({ name }) => name);
  });
}

/** Names with only commas, conjunctions or short remarks between them. */
function sentenceLists(prose: string, span: Span, bold: Span[]): ListedName[][] {
  const line = prose.slice(span.start, span.end);
  if (!anyJoiner.test(line)) return [];
  const lists: ListedName[][] = [];
  let end = 0;
  for (const { 0: found, index } of line.matchAll(nameInProse)) {
    if (index < end) continue;
    // Bold shows where a name ends, also one with "and" in it.
    const marked = bold.find(({ start }) => start === span.start + index);
    const phrase = marked ? prose.slice(marked.start, marked.end) : "";
    const written = /^[^*,/]{2,60}$/.test(phrase) ? phrase : found;
    const between = line.slice(end, index);
    const isInRemark =
      between.length < maxJoinerLength &&
      /\([^)]*$/.test(between) &&
      lists.length > 0 &&
      !/^\s*\((?:e\.g|such as|like)/.test(between);
    if (isInRemark && /^[^()]*\)[\s*]*(?:,| and | or )/.test(line.slice(index))) continue;
    const item = { name: asName(written), isProminent: false };
    if (between.length < maxJoinerLength && listJoiner.test(between) && lists.length > 0)
      lists.at(-1)?.push(item);
    else lists.push([item]);
    end = index + written.length;
  }
  return lists.filter((items) => items.length > 1);
}
