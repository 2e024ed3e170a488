// Step 3: whether a word that is spelt like a brand means the brand. Its spelling settles most cases.
import { remembered } from "../memo.ts";
import { caselessLanguages, isEnglish, isEverydayEnglish, rankIn } from "./language.ts";
import { isCapitalised, isLowerCase, isUpperCase } from "./letters.ts";
import type { Hit } from "./names.ts";
import { judgeLead, judgePosition } from "./position.ts";
import {
  type Context,
  company,
  inTitle,
  isEmphasised,
  isOrdinary,
  opensSentence,
  previousWord,
  type Scene,
  sceneOf,
  standsAlone,
  startsWithVerb,
  type Verdict,
  wordsIn,
} from "./scene.ts";
import { calendarWords, functionWords, germanIndefinites, labelWords } from "./vocabulary.ts";

const isCoinedName = remembered(
  (name: string) =>
    isCapitalised(name) && name.length > 3 && !isEnglish(name) && !calendarWords.has(name.toLowerCase()),
  5000,
);

export function judge(hit: Hit, context: Context): Verdict {
  const { written } = hit.form;
  const isExact =
    hit.left === "clean" && hit.right === "clean" && context.prose.slice(hit.start, hit.end) === written;
  // Most hits are an unmistakable name, written as the user wrote it.
  if (isExact && isCoinedName(written) && context.language() === "en") return "brand";

  const scene = sceneOf(hit, context);
  const { surface, ending } = scene;
  const parts = wordsIn(surface);
  if (surface.toLowerCase() === surface.toUpperCase()) return judgeCaseless(scene);
  if (hit.respaced) return judgeRespaced(scene, parts);
  // No ordinary word has a capital or a digit inside it.
  if (/\p{Ll}\p{Lu}|\d\p{L}|\p{L}[\d+#]|\p{L}[.&]\p{L}/u.test(surface)) return "brand";
  const ordinary = (ending ? [surface + ending] : parts).every((part) => isOrdinary(scene, part));
  if (isLowerCase(surface)) return judgeLowerCase(scene, ordinary || parts.every(isEnglish));
  return parts.length > 1 ? judgePhrase(scene, parts, ordinary) : judgeWord(scene, ordinary);
}

function allCapitalised(parts: string[]): boolean {
  return parts.every((part) => !isLowerCase(part) || /^(and|of|the|for|de|la|und)$/.test(part));
}

/** Without capitals to go by, one of a language's commonest words has to stand where a name would. */
function judgeCaseless(scene: Scene): Verdict {
  const { hit, surface, before } = scene;
  const isNumber = !/\p{L}/u.test(surface);
  if (isNumber && (hit.respaced || /[$€£.,\d]$/.test(before))) return "word";
  const isCommon =
    (isNumber && !/^ \p{Lu}/u.test(scene.after)) ||
    surface.length === 1 ||
    caselessLanguages.some((language) => (rankIn(language, surface) ?? 1000) < 1000);
  const isSetOff = /[*「《“"]$/.test(before) || (opensSentence(scene) && standsAlone(scene));
  return !isCommon || isSetOff ? "brand" : "doubtful";
}

/** "Quill Base" is QuillBase, and "the quill base" is not. */
function judgeRespaced(scene: Scene, parts: string[]): Verdict {
  const areWords = parts.every(isEnglish);
  if (scene.hit.respaced === "at a capital" && (allCapitalised(parts) || !areWords)) return "brand";
  if (isLowerCase(scene.surface)) return "word";
  return allCapitalised(parts) && !(areWords && inTitle(scene)) ? "brand" : "doubtful";
}

/** "Grey Heron" is the brand, and "Grey heron" at the start of a sentence may be a bird. */
function judgePhrase({ hit, context }: Scene, parts: string[], ordinary: boolean): Verdict {
  const written = wordsIn(hit.form.written);
  const keepsCapitals = parts.every(
    (part, index) => isCapitalised(part) || !isCapitalised(written[index] ?? "A"),
  );
  return keepsCapitals || allCapitalised(parts) || (!ordinary && context.language() === "en")
    ? "brand"
    : "doubtful";
}

function judgeWord(scene: Scene, ordinary: boolean): Verdict {
  const { hit, context, surface, before, after } = scene;
  const { written } = hit.form;
  const glued = judgeGlued(scene, ordinary);
  if (glued) return glued;
  if (isUpperCase(surface) && surface.length > 1) {
    const isShouting = /\b\p{Lu}{2,}[ ,]+$/u.test(before) || /^[ ,]+\p{Lu}{2,}\b(?<!CRM|VPN)/u.test(after);
    if (!ordinary || (!isShouting && (isUpperCase(written) || surface.length > 3))) return "brand";
    return !isShouting && company(scene) === "names" ? "brand" : "doubtful";
  }
  // "Ein Lichtblick" is a noun that the list lacks, since the brand would be LichtBlick.
  const isGermanNoun =
    surface !== written &&
    context.language() === "de" &&
    germanIndefinites.has(previousWord(before).toLowerCase());
  if (!ordinary && surface.length > 1) return isGermanNoun ? "doubtful" : "brand";
  const verdict = judgePosition(scene);
  // The user wrote IF or BILL, and this sentence starts with If or Bill.
  return verdict === "brand" &&
    isUpperCase(written) &&
    surface !== written &&
    opensSentence(scene) &&
    !/[*#]/.test(before)
    ? "doubtful"
    : verdict;
}

/** "AnchorPoint" and "SafeAnchor" are other names. "…see moreAnchorWhy we like it" has only lost its line breaks. */
function judgeGlued(scene: Scene, ordinary: boolean): Verdict | undefined {
  const { hit, context, surface, before, after } = scene;
  const mayBeWord = ordinary || isEverydayEnglish(surface) || (surface.length <= 3 && !isUpperCase(surface));
  if (!mayBeWord || (hit.left !== "glued" && hit.right !== "glued")) return undefined;
  if (isUpperCase(hit.form.written) && isUpperCase(surface) && /^\d/.test(after)) return undefined;
  if (context.nameEndsAt(hit.start) || context.nameStartsAt(hit.end)) return undefined;
  const endsName = hit.left === "glued" && /(^|\P{L})(\p{Lu}\p{Ll}*|\p{Ll})$/u.test(before);
  if (hit.right !== "glued") return endsName ? "doubtful" : undefined;
  const following = /^\p{Lu}\p{Ll}*(?=[ :])/u.exec(after)?.[0].toLowerCase() ?? "";
  const wasALine = endsName
    ? surface.length > 4
    : opensSentence(scene) && (functionWords.has(following) || labelWords.has(following));
  return wasALine && !functionWords.has(surface.toLowerCase()) ? "brand" : "doubtful";
}

function judgeLowerCase(scene: Scene, ordinary: boolean): Verdict {
  const { hit, context, surface, before, after } = scene;
  const language = context.language();
  const isStyledSo = isLowerCase(hit.form.written);
  const isForeign = language === "other" || (/ru|uk|bg|el/.test(language) && /^[a-z]/.test(surface));
  // The lists of other languages are short, so there an unlisted word may still be an ordinary one.
  const isKnownCoined =
    !ordinary &&
    surface.length > 2 &&
    (language === "en" || isForeign || isStyledSo || /\p{Ll}\p{Lu}/u.test(hit.form.written));
  if (isKnownCoined || (isStyledSo && isForeign)) return "brand";
  // Where a capital is due and missing, the name is styled that way.
  const isSetOff = isStyledSo || /[*#]/.test(before);
  if (isSetOff && (standsAlone(scene) || /^ \p{Lu}/u.test(after)) && company(scene)) return judgeLead(scene);
  if (isSetOff && /^ (CRM|VPN|AI)\b/.test(after)) return "brand";
  if (!isStyledSo) return ordinary ? "word" : "doubtful";
  if (isEmphasised(scene) || (/(^|[.!?] )$/.test(before) && startsWithVerb(scene, after))) return "brand";
  const isListed = /^([,/]| (and|or) )/.test(after) || /(,|and|or) $/.test(before);
  return ordinary && !isListed ? "word" : "doubtful";
}
