// Whether a link's text is the answer's own words, or only the label of a source.
import { isMarker } from "../../core/footnotes.ts";
import { anyOf } from "../../core/patterns.ts";
import { fold } from "../language/characters.ts";

export type LinkContext = {
  label: string;
  /** The line before the link and after it, cut short. */
  before: string;
  after: string;
  /** Titles of the answer's sources. */
  titles: readonly (string | null)[];
};

const address = /^[*_\s]*(?:https?:\/\/\S+|(?:[\p{Ll}\d-]+\.)+[a-z]{2,}(?:\/\S*)?)[*_\s]*$/u;
// Signs that a link's text is the title of an article.
const headline = anyOf(
  [
    /\b(best|top \d+|ranked|ranking|tested|reviews?|reviewed)\b/, // "The 10 best CRMs, tested"
    /\b(vs\.?|versus|alternatives|compared|comparison)\b/, // "Zorvex vs Fernloop compared"
    /\b(guide|how to|what is|why)\b|\?/, // "How to choose a CRM"
    /\b(beste[nrs]?|vergleich|test|meilleure?s?|comparatif|avis|mejores|melhores|migliori)\b/, // "CRM im Vergleich"
    /рейтинг|лучши|обзор|比較|ランキング/, // The same in Russian and Japanese
    /\b20[23]\d\b/, // "CRMs for agencies in 2026"
    / [|·] /, // "Pricing and plans | Zorvex"
  ],
  "i",
);

export function isAddress(label: string): boolean {
  return address.test(label);
}

export function isSourceLabel({ label, before, after, titles }: LinkContext): boolean {
  if (isMarker(label)) return true;
  // A source chip: one or more links in brackets of their own.
  const opens = /[(（]\s*$/.test(before) || /[(（]\[.*[)\]][,;、]? ?$/.test(before);
  if (opens && /^\s*[)）]|^[,;、]? ?\[/.test(after)) return true;
  const endsLine = /^[\s.]*($|\[)/.test(after);
  if (
    endsLine &&
    /(\p{L}{2}|[\d)%*]\w?)[.!?。][*_"”]*\s*$/u.test(before) &&
    !/^[\s#>*]*\d+\.\s*$/.test(before)
  )
    return true;

  const words = label.trim().split(/\s+/).length;
  const featured = /^\s*#|(\*\*|__)$/.test(before) || label.startsWith("**");
  if (words >= 4 && headline.test(label.replace(/\(20\d\d\)/, "")))
    return !featured || /^\W*(the |\d+ )*(best|top|how)\b/i.test(label);
  if (featured) return false;
  if (words >= 5 && before.trim() === "" && endsLine && / [-–—] |: /.test(label)) return true;
  // A shop's page is titled with the product's name, so a short match is still the product.
  const folded = words >= 3 && /(\p{L}) [-–—|] \p{L}/u.test(label) ? fold(label) : undefined;
  return folded !== undefined && titles.some((title) => title && fold(title) === folded);
}
