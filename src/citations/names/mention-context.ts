// The surroundings of a word that is spelled like a brand, and the questions that the rules ask of them.

import { leadingAbbreviation } from "../../core/split-sentences.ts";
import { splitWords } from "../../core/split-words.ts";
import { isCapitalised, isUpperCase } from "../language/characters.ts";
import { isEnglish, isEverydayEnglish, isWordIn, type Language } from "../language/detect-language.ts";
import {
  calendarWords,
  foreignVerbs,
  labelWords,
  productWords,
  subjectVerbs,
} from "../language/word-classes.ts";
import type { LeadIn } from "../outline/leads.ts";
import type { NameMatch } from "./find-names.ts";

/** A `doubtful` word counts only when the same answer gives other evidence of the brand. */
export type Verdict = "brand" | "doubtful" | "word";

export type AnswerContext = {
  prose: string;
  language(): Language;
  leadAt(offset: number): LeadIn | undefined;
  /** Whether another tracked name starts, or ends, at this offset. */
  nameStartsAt(offset: number): boolean;
  nameEndsAt(offset: number): boolean;
  /** The brand's hosts, run together, which often spell out its full name. */
  hostsOf(brand: number): string;
};

/** `before` and `after` are the rest of the hit's line, cut to a few words. `ending` is its case ending. */
export type MentionContext = {
  hit: NameMatch;
  answer: AnswerContext;
  matched: string;
  ending: string;
  before: string;
  after: string;
};

export function mentionContext(hit: NameMatch, answer: AnswerContext): MentionContext {
  const { prose } = answer;
  const earlier = prose.slice(Math.max(0, hit.start - 100), hit.start);
  const following = prose.slice(hit.end, hit.end + 100);
  const later = following.slice(0, following.search(/[\r\n]|$/));
  const ending = hit.right === "inflected" ? (/^\p{Ll}+/u.exec(later)?.[0] ?? "") : "";
  const before = earlier.slice(earlier.lastIndexOf("\n") + 1);
  return {
    hit,
    answer,
    matched: prose.slice(hit.start, hit.end),
    ending,
    before,
    after: later.slice(ending.length),
  };
}

export function isOrdinary({ answer }: MentionContext, word: string): boolean {
  const language = answer.language();
  return (
    isWordIn(language, word.replace(/['’]s$/, "")) ||
    (language === "en" && calendarWords.has(word.toLowerCase()))
  );
}

/** In lower case; empty unless only a space and emphasis lie between. */
export function nextWord(after: string): string {
  return /^[*_]* +[*_]*([\p{L}'’]+)/u.exec(after)?.[1]?.toLowerCase().replace("’", "'") ?? "";
}

/** Whether the text starts with a verb that has a company or a product for its subject. */
export function startsWithVerb({ answer }: MentionContext, text: string): boolean {
  const next = nextWord(text);
  return answer.language() === "en"
    ? subjectVerbs.has(next) || /.{4}i[sz]e[sd]$/.test(next)
    : foreignVerbs.has(next) || subjectVerbs.has(next);
}

export function previousWord(before: string): string {
  return /([\p{L}\p{N}][\p{L}\p{N}'’]*)[*_]* [*_]*$/u.exec(before.slice(-40))?.[1] ?? "";
}

const leadsOn = new RegExp(String.raw`${leadingAbbreviation.source} [^\p{L}\p{N}]*$`, "u");

/** Whether any word would have a capital here: it starts a sentence, a list item, a cell or a value. */
export function opensSentence({ hit, before }: MentionContext): boolean {
  if (hit.left === "joined" || before === "") return true;
  const [, last = "", between = ""] = /([\p{L}\p{N}]*)([^\p{L}\p{N}]*)$/u.exec(before.slice(-24)) ?? [];
  if (last === "") return true;
  const isAbbreviation =
    /^\.[,)]/.test(between) || (between.startsWith(". ") && leadsOn.test(before.slice(-24)));
  if (between.startsWith(") ")) return /^\d\d?$/.test(last);
  return !isAbbreviation && /[.!?:：|。•→✓✅]|[-–—] |\s{2}|\*\s+\*/u.test(between);
}

/** Whether the phrase ends with it. */
export function standsAlone({ after }: MentionContext): boolean {
  return /^[*_]*\s*($|[:：|(（—–→]|- |\.(\s|$|\p{Lu}))/u.test(after);
}

export function isEmphasised({ before, after }: MentionContext): boolean {
  return /[*_]$/.test(before) && /^[*_]/.test(after);
}

/** In a heading or label where every word has a capital. */
export function inTitle({ before, after }: MentionContext): boolean {
  const clause = `${/[^.:|*#–—(,]*$/.exec(before)?.[0]} ${/^[^.:|*–—(),]*/.exec(after)?.[0]}`;
  const others = splitWords(clause).filter((word) => word.length > 3 && !/^(with|from|your)$/.test(word));
  const isSetApart = /^\s*#|\*|\|/.test(before) || /^[^.]*:/.test(after) || others.length >= 3;
  return (
    isSetApart &&
    others.some(isEverydayEnglish) &&
    others.every((word) => isCapitalised(word) || /^\d/.test(word))
  );
}

/** "Anchor Alarm Pro", "Anchor Outdoor 4", "Anchor Cloudboom": the words after it are a model's. */
export function namesProduct(mention: MentionContext): boolean {
  const phrase = /^[*_]*((?: \p{Ll}{0,6}[\p{Lu}\d][\p{L}\d+-]*){1,4})/u.exec(mention.after)?.[1] ?? "";
  return splitWords(phrase).some((word, index) => {
    if (/\d/.test(word)) return index > 0 || /\p{L}/u.test(word);
    if (isUpperCase(word)) return productWords.has(word.toLowerCase()) || (index > 0 && word.length > 1);
    return productWords.has(word.toLowerCase()) || !(isOrdinary(mention, word) || isEnglish(word));
  });
}

/** What the other leads are, in the list that this word leads an item of. Undefined if it leads none. */
export function listNeighbours({ hit, answer }: MentionContext): "names" | "labels" | "unclear" | undefined {
  const lead = answer.leadAt(hit.start);
  if (lead?.start !== hit.start) return undefined;
  const firstWord = ({ text }: LeadIn): string => /^[\p{L}\p{N}]+/u.exec(text)?.[0] ?? "";
  const isInvented = (other: LeadIn): boolean =>
    answer.language() === "en" && /\p{Ll}/u.test(firstWord(other)) && !isEnglish(firstWord(other));
  const isName = (other: LeadIn): boolean => answer.nameStartsAt(other.start) || isInvented(other);
  // What is listed under a product is its attributes, even where one begins like a tracked name.
  const isUnderProduct = lead.parent !== undefined && isName(lead.parent);
  const others = lead.siblings.slice(0, 40).filter((other) => other.text !== lead.text);
  const names = others.filter((other) =>
    isUnderProduct ? isInvented(other) || (isName(other) && answer.nameEndsAt(other.end)) : isName(other),
  );
  const labels = others.filter(
    (other) => !names.includes(other) && labelWords.has(firstWord(other).toLowerCase()),
  );
  if (names.length > 0 && names.length >= Math.min(2, labels.length)) return "names";
  // Pasted text is one long list of both, so its labels say nothing.
  return (labels.length > 0 && !lead.isInline) || isUnderProduct ? "labels" : "unclear";
}
