// Step 3: whether a word that is spelled like a brand means the brand. Its spelling decides most cases.

import { memoize } from "../../core/memoize.ts";
import { caselessLanguages, splitWords } from "../../core/split-words.ts";
import { isCapitalised, isLowerCase, isUpperCase } from "../language/characters.ts";
import { isEnglish, isEverydayEnglish, rankIn } from "../language/detect-language.ts";
import { calendarWords, functionWords, germanIndefinites, labelWords } from "../language/word-classes.ts";
import { classifyByPosition, classifyLead } from "./brand-or-word-by-context.ts";
import type { NameMatch } from "./find-names.ts";
import {
  type AnswerContext,
  inTitle,
  isEmphasised,
  isOrdinary,
  listNeighbours,
  type MentionContext,
  mentionContext,
  nextWord,
  opensSentence,
  previousWord,
  standsAlone,
  startsWithVerb,
  type Verdict,
} from "./mention-context.ts";

const isInventedName = memoize(
  (name: string) =>
    isCapitalised(name) && name.length > 3 && !isEnglish(name) && !calendarWords.has(name.toLowerCase()),
  5000,
);

export function classifyMatch(hit: NameMatch, answer: AnswerContext): Verdict {
  const { written } = hit.form;
  const isExact =
    hit.left === "clean" && hit.right === "clean" && answer.prose.slice(hit.start, hit.end) === written;
  // Most hits are an unmistakable name, written as the user wrote it.
  if (isExact && isInventedName(written) && answer.language() === "en") return "brand";

  const mention = mentionContext(hit, answer);
  const { matched, ending } = mention;
  const parts = splitWords(matched);
  if (matched.toLowerCase() === matched.toUpperCase()) return classifyCaseless(mention);
  if (hit.respaced) return classifyRespaced(mention, parts);
  // No ordinary word has a capital or a digit inside it.
  if (/\p{Ll}\p{Lu}|\d\p{L}|\p{L}[\d+#]|\p{L}[.&]\p{L}/u.test(matched)) return "brand";
  const ordinary = (ending ? [matched + ending] : parts).every((part) => isOrdinary(mention, part));
  if (isLowerCase(matched)) return classifyLowerCase(mention, ordinary || parts.every(isEnglish));
  return parts.length > 1 ? classifyPhrase(mention, parts) : classifyWord(mention, ordinary);
}

/** Not every small word that a name can hold: with "to", "Go to Settings" would name GoTo. */
function allCapitalised(parts: string[]): boolean {
  return parts.every((part) => !isLowerCase(part) || /^(and|of|the|for|de|la|und)$/.test(part));
}

/** Among a language's first thousand words, a match is more often the word than a brand. */
const commonWordRank = 1000;

/** Without capitals to go by, one of a language's most common words has to stand where a name would. */
function classifyCaseless(mention: MentionContext): Verdict {
  const { hit, matched, before } = mention;
  const isNumber = !/\p{L}/u.test(matched);
  if (isNumber && (hit.respaced || /[$€£.,\d]$/.test(before))) return "word";
  const isCommon =
    (isNumber && !/^ \p{Lu}/u.test(mention.after)) ||
    matched.length === 1 ||
    caselessLanguages.some((language) => (rankIn(language, matched) ?? commonWordRank) < commonWordRank);
  const isSetApart = /[*「《“"]$/.test(before) || (opensSentence(mention) && standsAlone(mention));
  return !isCommon || isSetApart ? "brand" : "doubtful";
}

/** "Quill Base" is QuillBase, and "the quill base" is not. */
function classifyRespaced(mention: MentionContext, parts: string[]): Verdict {
  const areWords = parts.every(isEnglish);
  if (mention.hit.respaced === "at a capital" && (allCapitalised(parts) || !areWords)) return "brand";
  if (isLowerCase(mention.matched)) return "word";
  return allCapitalised(parts) && !(areWords && inTitle(mention)) ? "brand" : "doubtful";
}

/** "Grey Heron" is the brand, and "Grey heron" at the start of a sentence may be a bird. */
function classifyPhrase(mention: MentionContext, parts: string[]): Verdict {
  const { hit, answer } = mention;
  const written = splitWords(hit.form.written);
  const keepsCapitals = parts.every(
    (part, index) => isCapitalised(part) || !isCapitalised(written[index] ?? "A"),
  );
  if (keepsCapitals || allCapitalised(parts)) return "brand";
  // An abbreviation has its capitals anyway, so "an invoice API" shows no name.
  const isInvented = parts.some((part) => !isUpperCase(part) && !isOrdinary(mention, part));
  return isInvented && answer.language() === "en" ? "brand" : "doubtful";
}

function classifyWord(mention: MentionContext, ordinary: boolean): Verdict {
  const { hit, answer, matched, before, after } = mention;
  const { written } = hit.form;
  const joined = classifyJoined(mention, ordinary);
  if (joined) return joined;
  if (isUpperCase(matched) && matched.length > 1) {
    const isShouting = /\b\p{Lu}{2,}[ ,]+$/u.test(before) || /^[ ,]+\p{Lu}{2,}\b(?<!CRM|VPN)/u.test(after);
    if (!ordinary || (!isShouting && (isUpperCase(written) || matched.length > 3))) return "brand";
    return !isShouting && listNeighbours(mention) === "names" ? "brand" : "doubtful";
  }
  // "Ein Lichtblick" is a noun that the list lacks, since the brand would be LichtBlick.
  const isGermanNoun =
    matched !== written &&
    answer.language() === "de" &&
    germanIndefinites.has(previousWord(before).toLowerCase());
  if (!ordinary && matched.length > 1) return isGermanNoun ? "doubtful" : "brand";
  const verdict = classifyByPosition(mention);
  // The user wrote IF or BILL, and this sentence starts with If or Bill.
  return verdict === "brand" &&
    isUpperCase(written) &&
    matched !== written &&
    opensSentence(mention) &&
    !/[*#]/.test(before)
    ? "doubtful"
    : verdict;
}

/** "AnchorPoint" and "SafeAnchor" are other names. "…see moreAnchorWhy we like it" has only lost its line breaks. */
function classifyJoined(mention: MentionContext, ordinary: boolean): Verdict | undefined {
  const { hit, answer, matched, before, after } = mention;
  const mayBeWord = ordinary || isEverydayEnglish(matched) || (matched.length <= 3 && !isUpperCase(matched));
  if (!mayBeWord || (hit.left !== "joined" && hit.right !== "joined")) return undefined;
  if (isUpperCase(hit.form.written) && isUpperCase(matched) && /^\d/.test(after)) return undefined;
  if (answer.nameEndsAt(hit.start) || answer.nameStartsAt(hit.end)) return undefined;
  if (startsTableRow(mention)) return "brand";
  const endsName = hit.left === "joined" && /(^|\P{L})(\p{Lu}\p{Ll}*|\p{Ll})$/u.test(before);
  if (hit.right !== "joined") return endsName ? "doubtful" : undefined;
  const following = /^\p{Lu}\p{Ll}*(?=[ :])/u.exec(after)?.[0].toLowerCase() ?? "";
  const wasALine = endsName
    ? matched.length > 4
    : opensSentence(mention) && (functionWords.has(following) || labelWords.has(following));
  return wasALine && !functionWords.has(matched.toLowerCase()) ? "brand" : "doubtful";
}

/** "Approx. weightAnchor Trail": in a pasted table, the first row's product follows the last heading. */
function startsTableRow({ hit, matched, before, after }: MentionContext): boolean {
  const heading = hit.left === "joined" ? (/\p{Lu}?\p{Ll}+$/u.exec(before)?.[0] ?? "") : "";
  const isProduct = /^( \p{Lu}| ?[$€£]?\d)/u.test(after) && !labelWords.has(nextWord(after));
  return isProduct && labelWords.has(heading.toLowerCase()) && !labelWords.has(matched.toLowerCase());
}

function classifyLowerCase(mention: MentionContext, ordinary: boolean): Verdict {
  const { hit, answer, matched, before, after } = mention;
  const language = answer.language();
  const isLowerCaseBrand = isLowerCase(hit.form.written);
  const isForeign = language === "other" || (/ru|uk|bg|el/.test(language) && /^[a-z]/.test(matched));
  // The lists of other languages are short, so there an unlisted word may still be an ordinary one.
  const isKnownInvented =
    !ordinary &&
    matched.length > 2 &&
    (language === "en" || isForeign || isLowerCaseBrand || /\p{Ll}\p{Lu}/u.test(hit.form.written));
  if (isKnownInvented || (isLowerCaseBrand && isForeign)) return "brand";
  // Where a capital is expected but missing, the name is styled that way.
  const isSetApart = isLowerCaseBrand || /[*#]/.test(before);
  if (isSetApart && (standsAlone(mention) || /^ \p{Lu}/u.test(after)) && listNeighbours(mention))
    return classifyLead(mention);
  if (isSetApart && /^ (CRM|VPN|AI)\b/.test(after)) return "brand";
  if (!isLowerCaseBrand) return ordinary ? "word" : "doubtful";
  if (isEmphasised(mention) || (/(^|[.!?] )$/.test(before) && startsWithVerb(mention, after))) return "brand";
  const isListed = /^([,/]| (and|or) )/.test(after) || /(,|and|or) $/.test(before);
  return ordinary && !isListed ? "word" : "doubtful";
}
