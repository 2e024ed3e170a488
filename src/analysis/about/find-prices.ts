// The prices that a passage gives for the brand. In doubt a price is left out, since a neighbour's is never yours.

import { isEnglish } from "../../citations/language/detect-language.ts";
import { splitSentences } from "../../core/split-sentences.ts";
import type { Passage } from "./find-passages.ts";
import { marks } from "./marked-text.ts";

/** `per` is what it buys, such as "month", if the text says. */
export type QuotedPrice = { price: string; per: string | null };

const digits = String.raw`\d+(?:[,.'’]\d+){0,5}`;
/** "1,250만 3,500" is one amount. */
const amount = `(?:${digits}[万千만천] ?){0,3}${digits}(?:[万千만천]|[kK]\\b)?`;
/** Before a sign, spaces can group the digits: "1 875 €". */
const spacedAmount = String.raw`\d{1,3}(?:\s\d{3}){1,4}(?:[.,]\d\d)?|${amount}`;
export const sign: string = String.raw`(?:(?:\b[A-Z]{1,3})?\$|\p{Sc}|USD|EUR|GBP|CHF)\s?`;
/** Not "$", which also follows a number in formulas and in price levels: "4.5 $$". */
export const signAfter: string =
  "\\s?(?:[€₽₫]|£(?! ?\\d)|円|元|원|USD|EUR|GBP|CHF|kr\\b|zł|[Ee]uros?\\b|dollars\\b)";
const upTo = " ?[-–〜~～] ?";
/** Where only the end has a sign, a word can join a range: "10 to 20 €". */
const upToInWords = `(?:${upTo}| (?:to|bis|à) )`;
const price = new RegExp(
  `(?:${sign})${amount}(?:${upTo}(?:${sign})?${amount})?|(?<![\\d.,])(?:(?:${spacedAmount})${upToInWords})?(?:${spacedAmount})${signAfter}`,
  "gu",
);

/** What shows that the match is only a part of an amount: "2억 ", " 875", "M". */
const cutBefore = /\d\s?[億亿억兆조百백十] ?$/;
const cutAfter =
  /^\s\d{3}\b|^[億亿억兆]|^\+? ?(?:[kKmMbBTL]n?|Cr|Mio|Mrd|Md|crores?|lakhs?|mil|[mb]illi\w+)\b/;

/** Money that is no price: the company's own figures, or what the buyer gets back. */
const otherMoney =
  /revenue|turnover|funding|\bARR\b|subsid|rebate|\bgrants?\b|umsatz|zuschuss|förder|subven|資本金|売上|補助|助成|补贴|营收|보조금|지원금|매출/i;
const otherAmountAfter = /^\+? ?(?:\S+ ){0,2}(?:ad spend|credits?|savings|sales|off|liability|coverage)\b/;
const otherAmountBefore =
  /\b(?:sav\w+|raised|fined|valued|valuation|spend\w*|budgets?|earn\w*|insur\w+)\b[^.;]{0,25}$/i;

function isPrice(before: string, after: string): boolean {
  const clause = `${before
    .slice(-40)
    .split(/[.;,] |[。、，；]/)
    .at(-1)} ${after.slice(0, 25).split(/[.;,] |[。、，；]/)[0]}`;
  const isCut = cutBefore.test(before) || cutAfter.test(after);
  return (
    !isCut && !otherMoney.test(clause) && !otherAmountAfter.test(after) && !otherAmountBefore.test(before)
  );
}

/** `before` and `after` are the rest of the text. */
export function writtenPrices(text: string): { found: string; before: string; after: string }[] {
  return [...text.matchAll(price)].flatMap(({ 0: found, index }) => {
    const [before, after] = [text.slice(0, index), text.slice(index + found.length)];
    return isPrice(before, after) ? { found, before, after } : [];
  });
}

/** After these, a price may be somebody else's. */
const comparison =
  /\b(?:than|vs|versus|compared|unlike|while|whereas|instead|against|competitors?|rivals?|alternatives?|others|als|que)\b|より|一方/i;

const periods: [string, RegExp][] = [
  ["month", /\bmo(?:nth(?:ly)?|nat\w*|is)?\b|\bm[eê]s\b|月|월/i],
  ["year", /\b(?:yr|year(?:ly)?|annum|jahr\w*|año)\b|年/i],
  ["hour", /\b(?:hr|hour(?:ly)?)\b/i],
];

export function pricesIn({ pieces, isShared }: Passage): QuotedPrice[] {
  return pieces.flatMap((text) => {
    if (/\brespectively\b|それぞれ/.test(text)) return [];
    return writtenPrices(text).flatMap(({ found, before, after }) => {
      // In an answer, "$5k" is often a budget.
      if (/\dk/i.test(found) || !isOwn(before, after, isShared)) return [];
      const nearby =
        after.slice(0, 22).split(/[;()$€£]|[.,] /)[0] +
        (/[月年]額?\S{0,2}$|(?<!\S)월 ?$/.exec(before)?.[0] ?? "");
      const per = periods.find(([, pattern]) => pattern.test(nearby))?.[0] ?? null;
      return {
        price: found
          // A shop's feed can pass a price through a binary number: 49.98999786376953.
          .replace(/\d+\.\d{7,}/g, (long) => Number(long).toFixed(2))
          .replace(/\s/g, " ")
          .replace(/[.,]00(?!\d)/g, "")
          .replace(new RegExp(upToInWords), "–")
          .replace(/–\D+/, "–"),
        per,
      };
    });
  });
}

function isOwn(before: string, after: string, isShared: boolean): boolean {
  const [own, other] = [before.lastIndexOf(marks.own), before.lastIndexOf(marks.other)];
  const since = own < 0 ? before : before.slice(before.indexOf(marks.end, own) + 1);
  // "$29 for Zorvex", "$29 (Zorvex)"
  const next = /^[^.;,\ue000\ue001]{0,20}?(?:\b(?:for|with|at|on|from) |\()([\ue000\ue001])/.exec(after)?.[1];
  if (next) return next === marks.own && !/^[^\ue002]*\ue002(?:,| and| or| &) \ue001/.test(after);
  const sentence = splitSentences(since).at(-1) ?? "";
  if (other > own || comparison.test(sentence)) return false;
  if (!isShared) return !hasUnknownName(sentence.replace(/^.*[:：]/, ""), true);
  // In "Zorvex and Quillbase start at $15", it is not clear whose it is.
  return (
    own >= 0 &&
    !/\ue002(?:,|,? and|,? or| [&/]) $/.test(before.slice(0, own)) &&
    !hasUnknownName(since, false)
  );
}

/** A capitalised word that is no ordinary one may be a company that we do not know. */
function hasUnknownName(text: string, mustBeSubject: boolean): boolean {
  const pattern = mustBeSubject
    ? /\b\p{Lu}\p{Ll}[\p{L}\d]+(?='s|’s| (?:is|costs|charges|starts|at|for)\b)/gu
    : /\b\p{Lu}\p{Ll}[\p{L}\d]+/gu;
  return [...text.matchAll(pattern)].some(([word]) => !isEnglish(word.toLowerCase()));
}
