// Whether a phrase is written like a name. That alone proves nothing: "Key Features" is too.

import { distance } from "fastest-levenshtein";
import { fold, isLowerCase } from "../citations/language/characters.ts";
import { isEnglish } from "../citations/language/detect-language.ts";
import { legalSuffix, withoutLegalForm } from "../citations/language/word-classes.ts";
import { withoutEmphasis } from "../citations/outline/emphasis.ts";
import { memoize } from "../core/memoize.ts";
import { anyOf } from "../core/patterns.ts";

const maxWords = 7;
const maxCaselessCharacters = 24;

/** Small words inside a name: "Door to Door", "Smith and Sons", "Banco de Chile". */
const joiningWord = /^(&|\+|and|of|to|the|for|on|by|de|del|la|le|du|di|und|von|van|y|e)$/;

const decoration = anyOf(
  [
    /^(?:[^\p{L}\p{N}]|[①-⑳]|\d{1,2}[.)]\s)+/u, // "🥇 ", "2. "
    /(?:[^\p{L}\p{N}\p{M}+#]|[®™])+$/u, // "!", "™"
    /['’]s$/,
  ],
  "gu",
);

// Where a name ends and its description begins.
const description = anyOf([
  /\s*[(（【「:：|｜—]| [-–] /, // "Orvanta (free)", "Orvanta – cheap"
  /\s[$€£]\d|\s{2}/, // "Orvanta $9"
]);

/** In scripts without capitals, these show a sentence or a heading. */
const caselessGrammar = anyOf(
  [
    /\p{sc=Hiragana}/u, // Japanese particles and endings
    /[的了是]|[、。，？！]/, // Chinese
    /(?:니다|세요|[은는을를의]) /, // Korean
  ],
  "u",
);

// Capitalised phrases that are often listed beside companies.
const otherThing = anyOf([
  /^\d+ .*\b(St|Street|Rd|Road|Ave|Avenue|Blvd|Boulevard|Dr|Drive|Way|Ln|Lane|Pkwy|Hwy|Suite)\b/, // "12 Mill Rd"
  /\s(Street|Rd|Road|Ave|Avenue|Blvd|Boulevard|Pkwy|Hwy|County)$/, // "Mill Road"
  /^[\d.,]+[+%–/-][\s$\d]|^[\d.,]+\/|[$€£]/, // "200+ reviews", "39/month"
  /\s(Certified|Accredited|Contractor|Installer|Dealer|Award|Rating|Warranty|Edition)$/, // "Gold Certified Installer"
]);

export function hasCaselessScript(text: string): boolean {
  return /\p{Lo}/u.test(text);
}

/** Shorter names differ by one letter by chance. */
const minLengthForSlip = 7;

/** Whether folded words are the folded name with one letter wrong. Ordinary words are no slip: "markets". */
export function isSlipOf(words: string[], name: string): boolean {
  const typed = words.join("");
  const isNear = typed.length >= minLengthForSlip && typed[0] === name[0] && distance(typed, name) === 1;
  return isNear && !hasCaselessScript(typed) && !words.every(isEnglish);
}

/** Forms that are also a word, a model or a state ("Limited", "SE", "CO") are no proof. */
export function hasLegalForm(name: string): boolean {
  const form = legalSuffix.exec(name)?.[0].trim();
  return form !== undefined && !/^(As|Se|Sa|Ab|Ag|SE|AS|CO|Limited)$/.test(form.replace(/^,\s*/, ""));
}

/** The name that a phrase consists of, without decoration or description. */
export const asName: (phrase: string) => string | undefined = memoize(nameIn, 5000);

function nameIn(phrase: string): string | undefined {
  const bare = withoutEmphasis(phrase).replace(decoration, "");
  const name = (bare.split(description)[0] ?? "")
    .replace(decoration, "")
    .replace(/^(?:the|Use|Try|Choose|Consider|Check out) /, "");
  const words = withoutLegalForm(name).split(/\s+/);
  if (
    fold(words.join("")).length < 2 ||
    !/\p{L}/u.test(name) ||
    words.length > maxWords ||
    /[?？=→,;]/.test(words.join(" "))
  )
    return undefined;
  if (otherThing.test(name)) return undefined;
  if (hasCaselessScript(name))
    return name.length <= maxCaselessCharacters && (hasLegalForm(name) || !caselessGrammar.test(name))
      ? name
      : undefined;
  // "pgquill" can be a name, and "pricing" cannot.
  if (words.length === 1)
    return !isLowerCase(name) || !name.split(/[-'’/]/).every(isEnglish) ? name : undefined;
  const isNameWord = (word: string, index: number): boolean =>
    !isLowerCase(word) ||
    /\d|\.\p{L}/u.test(word) ||
    (index > 0 && index < words.length - 1 && joiningWord.test(word));
  return words.every(isNameWord) ? name : undefined;
}

/** The folded words of a name. A site's ending is a word of its own, so "Orvanta.ai" is "Orvanta AI". */
export function wordKeys(name: string): string[] {
  return withoutLegalForm(name)
    .replace(/^The /, "")
    .split(/[\s・‑–-]+|\.(?=[a-zA-Z]{2,3}$)/)
    .map(fold)
    .filter(Boolean);
}

/** The same for two spellings that differ only in case, spacing, punctuation or a legal form. */
export function nameKey(name: string): string {
  return wordKeys(name).join("");
}
