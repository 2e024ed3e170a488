// Step 3: whether a word that is spelt like a brand means the brand.
import { remembered } from "../memo.ts";
import {
  caselessLanguages,
  isEnglish,
  isEverydayEnglish,
  isWordIn,
  type Language,
  rankIn,
} from "./language.ts";
import { fold, isCapitalised, isLowerCase, isUpperCase } from "./letters.ts";
import type { Hit } from "./names.ts";
import type { Lead } from "./outline.ts";
import * as words from "./vocabulary.ts";

/** A `doubtful` word counts only when the same answer gives other evidence of the brand. */
export type Verdict = "brand" | "doubtful" | "word";

export type Context = {
  prose: string;
  language(): Language;
  leadAt(offset: number): Lead | undefined;
  /** Whether another tracked name starts, or ends, at this offset. */
  nameStartsAt(offset: number): boolean;
  nameEndsAt(offset: number): boolean;
  /** The brand's hosts, run together, which often spell out its full name. */
  hostsOf(brand: number): string;
};

/** A hit with the rest of its line, cut to a few words on either side. */
type Scene = { hit: Hit; context: Context; surface: string; before: string; after: string };

const word = /[\p{L}\p{N}][\p{L}\p{N}'’]*/gu;

const isCoinedName = remembered(
  (name: string) =>
    isCapitalised(name) &&
    name.length > 3 &&
    !isEnglish(name) &&
    !words.calendarWords.has(name.toLowerCase()),
  5000,
);

export function judge(hit: Hit, context: Context): Verdict {
  const { prose } = context;
  const { written } = hit.form;
  const isExact =
    hit.left === "clean" &&
    hit.right === "clean" &&
    prose.startsWith(written, hit.start) &&
    hit.end - hit.start === written.length;
  // Most hits are an unmistakable name, written as the user wrote it.
  if (isExact && isCoinedName(written) && context.language() === "en") return "brand";
  const ending =
    hit.right === "inflected" ? (/^\p{Ll}+/u.exec(prose.slice(hit.end, hit.end + 24))?.[0] ?? "") : "";
  const surface = prose.slice(hit.start, hit.end);
  const scene = sceneOf(hit, context, surface, ending.length);
  if (surface.toLowerCase() === surface.toUpperCase()) return judgeCaseless(scene);
  const parts = surface.match(word) ?? [];
  const allCapitalised = parts.every(
    (part) => !isLowerCase(part) || /^(and|of|the|for|de|la|und)$/.test(part),
  );
  if (hit.respaced) {
    if (hit.respaced === "at a capital" && (allCapitalised || !parts.every(isEnglish))) return "brand";
    if (isLowerCase(surface)) return "word";
    return allCapitalised && !(parts.every(isEnglish) && inTitle(scene)) ? "brand" : "doubtful";
  }
  // No ordinary word has a capital or a digit inside it.
  if (/\p{Ll}\p{Lu}|\d\p{L}|\p{L}[\d+#]|\p{L}[.&]\p{L}/u.test(surface)) return "brand";

  const language = context.language();
  const isOrdinary = (part: string): boolean =>
    isWordIn(language, part.replace(/['’]s$/, "")) ||
    (language === "en" && words.calendarWords.has(part.toLowerCase()));
  const ordinary = ending === "" ? parts.every(isOrdinary) : isOrdinary(surface + ending);

  if (isLowerCase(surface)) return judgeLowerCase(scene, ordinary || parts.every(isEnglish));
  if (parts.length > 1) {
    const asWritten = parts.every(
      (part, index) => isCapitalised(part) || !isCapitalised(written.match(word)?.[index] ?? "A"),
    );
    return allCapitalised || asWritten || (!ordinary && language === "en") ? "brand" : "doubtful";
  }
  if (hit.left === "glued" || hit.right === "glued") {
    // "RingCentral" and "DropBox" are other names; "…see moreRing Cam" has only lost a line break.
    const insideName = hit.right === "glued" || /(^|\P{L})(\p{Lu}\p{Ll}*|\p{Ll})$/u.test(scene.before);
    const besideName = context.nameEndsAt(hit.start) || context.nameStartsAt(hit.end);
    const isShort = surface.length <= 3 && !isUpperCase(surface);
    if (insideName && !besideName && (ordinary || isShort || isEverydayEnglish(surface))) return "doubtful";
  }
  if (isUpperCase(surface) && surface.length > 1) {
    const shouting =
      /\b\p{Lu}{2,}[ ,]+$/u.test(scene.before) || /^[ ,]+\p{Lu}{2,}\b(?<!CRM|VPN)/u.test(scene.after);
    if (!ordinary || (isUpperCase(written) && !shouting)) return "brand";
    if (shouting || surface.length <= 3) return "doubtful";
  }
  if (!ordinary && surface.length > 1) return "brand";
  const verdict = judgeCapitalised(scene, isOrdinary);
  // The user wrote IF or BILL, and this is If or Bill.
  const mayBeWord =
    isUpperCase(written) && surface !== written && opensSentence(scene) && !/[*#]/.test(scene.before);
  return verdict === "brand" && mayBeWord ? "doubtful" : verdict;
}

/** Without capitals to go by, one of a language's commonest words has to stand where a name would. */
function judgeCaseless(scene: Scene): Verdict {
  const { hit, surface, before } = scene;
  if (!/\p{L}/u.test(surface)) return hit.respaced || /[$€£.,\d]$/.test(before) ? "word" : "brand";
  const isCommon = caselessLanguages.some((language) => (rankIn(language, surface) ?? 1000) < 1000);
  const isSetOff = /[*「《“"]$/.test(before) || (opensSentence(scene) && standsAlone(scene));
  return !isCommon || isSetOff ? "brand" : "doubtful";
}

function sceneOf(hit: Hit, context: Context, surface: string, endingLength: number): Scene {
  const earlier = context.prose.slice(Math.max(0, hit.start - 100), hit.start);
  const later = context.prose.slice(hit.end + endingLength, hit.end + 100);
  const lineEnd = later.search(/[\r\n]/);
  return {
    hit,
    context,
    surface,
    before: earlier.slice(earlier.lastIndexOf("\n") + 1),
    after: lineEnd < 0 ? later : later.slice(0, lineEnd),
  };
}

function judgeLowerCase(scene: Scene, ordinary: boolean): Verdict {
  const { hit, context, surface, before, after } = scene;
  const styledSo = isLowerCase(hit.form.written);
  if (styledSo && context.language() === "other") return "brand";
  if (!ordinary && surface.length > 2) {
    // The lists of other languages are short, so there an unlisted word may still be an ordinary one.
    const language = context.language();
    const isForeign = language === "other" || (/ru|uk|bg|el/.test(language) && /^[a-z]/.test(surface));
    if (language === "en" || isForeign || styledSo || /\p{Ll}\p{Lu}/u.test(hit.form.written)) return "brand";
  }
  // Where a capital is due and missing, the name is styled that way.
  const lead = context.leadAt(hit.start);
  const isLead = lead?.start === hit.start;
  if (isLead && (standsAlone(scene) || /^ \p{Lu}/u.test(after)) && (styledSo || /[*#]/.test(before)))
    return judgeLead(scene, lead);
  if (/^ (CRM|VPN|AI)\b/.test(after) && (styledSo || /[*_]$/.test(before))) return "brand";
  if (!styledSo) return ordinary ? "word" : "doubtful";
  if (/(^|[.!?] )$/.test(before) && words.subjectVerbs.has(nextWord(after))) return "brand";
  return /\*\*$/.test(before) && after.startsWith("**")
    ? "brand"
    : ordinary && !/^[,/]| (and|or) /.test(after.slice(0, 5)) && !/(,|and|or) $/.test(before)
      ? "word"
      : "doubtful";
}

function judgeCapitalised(scene: Scene, isOrdinary: (part: string) => boolean): Verdict {
  const { hit, context, surface, before, after } = scene;
  const previous = /([\p{L}\p{N}][\p{L}\p{N}'’]*)[*_]* [*_]*$/u.exec(before)?.[1] ?? "";
  if (words.calendarWords.has(surface.toLowerCase())) {
    const isDate =
      /^,? \d|^ (morning|afternoon|evening|night)|^ ?(to|through|and|or|[-–/]) ?\p{Lu}\p{Ll}+day/u.test(
        after,
      );
    if (
      isDate ||
      words.timeWords.has(previous.toLowerCase()) ||
      /\d(st|nd|rd|th)? $|day ?[-–] ?$/.test(before)
    )
      return "word";
  }
  // "Step 1:" numbers a kind of thing.
  if (/^ \d\d?[*_]*:/.test(after) && !/^\s*#|\d\. /.test(before)) return "doubtful";
  if (/\p{L}[-‑]$/u.test(before) && !context.nameEndsAt(hit.start - 1))
    return context.language() === "de" ? "doubtful" : "word";
  if (/^[*_]*['’](s\b|\p{Ll})|^[®™]/u.test(after)) return "brand";
  const next = nextWord(after);
  if (next.length > 2 && context.hostsOf(hit.form.brand).includes(fold(surface + next))) return "brand";
  if (opensSentence(scene)) return judgeOpening(scene, isOrdinary);

  if (context.language() === "de") {
    const isCommon = (rankIn("de", surface) ?? 0) < 3000;
    if (words.germanIndefinites.has(previous.toLowerCase())) return "word";
    const adjective = /\b(ein|kein|de[rnms]|die|das|ihr)\p{L}{0,2} \p{Ll}+e[nmrs]? $/iu.test(before);
    return adjective || (isCommon && words.germanArticles.has(previous.toLowerCase())) ? "doubtful" : "brand";
  }
  if (words.choosingWords.has(previous.toLowerCase()) || /['’]s$/.test(previous)) return "brand";
  const previousOpens = opensSentence({ ...scene, before: before.slice(0, before.lastIndexOf(previous)) });
  if (
    previous !== "" &&
    !isLowerCase(previous) &&
    !(previousOpens && isOrdinary(previous) && !inTitle(scene))
  ) {
    // The end of another name, like "Eero Max", unless a maker's name comes before the product's.
    const isModel = words.productWords.has(surface.toLowerCase()) || context.nameEndsAt(hit.start - 1);
    if (/^\d+$/.test(previous) && !isModel) return "brand";
    return isModel || isOrdinary(previous) ? "doubtful" : "brand";
  }
  return inTitle(scene) && !namesProduct(scene, isOrdinary) ? "doubtful" : "brand";
}

/** At the start of a sentence, a list item or a cell, the capital says nothing. What follows has to. */
function judgeOpening(scene: Scene, isOrdinary: (part: string) => boolean): Verdict {
  const { hit, context, surface, before, after } = scene;
  const lead = context.leadAt(hit.start);
  const next = nextWord(after);
  if (standsAlone(scene)) {
    // "Height: 22 cm" is a label whatever its neighbours are.
    if (/^[*_]*:[*_ ]*[\d~]/.test(after) && words.labelWords.has(surface.toLowerCase())) return "word";
    if (lead?.start === hit.start) return judgeLead(scene, lead);
    // A value, as in "Horror: Shudder" or "Colour: Purple"; a cell beyond the first columns is seldom a name.
    const label = /([^|.:*]*)[*_]*:[\s*_]*$/.exec(before)?.[1]?.trim().toLowerCase();
    return label !== undefined &&
      /^(colou?rs?|finish|material|shape|status|style|flavou?r|scent|size|availability|coverage|difficulty)$/.test(
        label,
      )
      ? "word"
      : "brand";
  }
  if (words.subjectVerbs.has(next) && !/^[*_]* \p{L}+(:|,? (dass|que|that))/u.test(after)) return "brand";
  if (
    /^[*_]* (by \p{Lu}|[a-z]+[^s]s (you|your|its|the|an?) )/u.test(after) &&
    !words.functionWords.has(surface.toLowerCase())
  )
    return "brand";
  if (/^[*_]* [\p{Lu}\d]/u.test(after)) {
    const isFunctionWord = words.functionWords.has(surface.toLowerCase());
    const rest = after.replace(/^(?: [\p{Lu}\d][\p{L}\d+-]*)+/u, "");
    const isSubject = words.subjectVerbs.has(nextWord(rest)) && !isFunctionWord;
    const isPriced = /^[^.:]{0,50}[$€£]\d/.test(after) && !isFunctionWord;
    if (context.nameStartsAt(hit.end + 1)) return "doubtful";
    if (lead?.start === hit.start && lead.parent && company(scene, lead) === "labels") return "doubtful";
    if (isSubject || ((lead || !isFunctionWord) && namesProduct(scene, isOrdinary))) return "brand";
    if (words.labelWords.has(next)) return "doubtful";
    if (lead?.start === hit.start && lead.siblings.length < 15 && company(scene, lead) === "names")
      return "brand";
    if (/(tion|sion|ity|ment|ness|ing)s?$/.test(next)) return "doubtful";
    if (lead?.start !== hit.start) return isPriced ? "brand" : "doubtful";
    return company(scene, lead) === "names" || (isPriced && company(scene, lead) !== "labels")
      ? "brand"
      : "doubtful";
  }
  if (/\*\*$/.test(before) && after.startsWith("**"))
    return lead?.start === hit.start ? judgeLead(scene, lead) : "brand";
  // "Purple for cooling, Zorvex for price" and "Close if you sell by phone" are verdicts without a verb.
  if (/^ (if|for|when) /.test(after) && /[:;][\s*]*$|[-*] $/.test(before) && lead?.start !== hit.start)
    return "brand";
  if (/^ (for|if) /.test(after) && lead && company(scene, lead) === "names") return "brand";
  return words.objectOpeners.has(next) || words.functionWords.has(surface.toLowerCase())
    ? "word"
    : "doubtful";
}

function judgeLead(scene: Scene, lead: Lead): Verdict {
  const among = company(scene, lead);
  return among === "labels" || (among === "unclear" && words.labelWords.has(scene.surface.toLowerCase()))
    ? "doubtful"
    : "brand";
}

/** Whether the other leads of the same list are names or labels. */
function company({ context }: Scene, lead: Lead): "names" | "labels" | "unclear" {
  const others = lead.siblings.slice(0, 40).filter((other) => other.text !== lead.text);
  const firstWord = (other: Lead): string => /^[\p{L}\p{N}]+/u.exec(other.text)?.[0] ?? "";
  const language = context.language();
  const isName = (other: Lead): boolean =>
    (context.nameStartsAt(other.start) &&
      (context.nameEndsAt(other.end) || !other.parent || !other.text.split(" ").every(isEnglish))) ||
    (/\p{Ll}/u.test(firstWord(other)) && !isEnglish(firstWord(other)) && language === "en");
  const names = others.filter(isName).length;
  const labels = others.filter(
    (other) => !isName(other) && words.labelWords.has(firstWord(other).toLowerCase()),
  ).length;
  // Pasted text is one long list of both.
  if (names > 0 && (names >= labels || names >= 2)) return "names";
  // What is listed under a product is its attributes.
  return labels > 0 || (lead.parent && isName(lead.parent)) ? "labels" : "unclear";
}

/** "Ring Alarm Pro", "Blink Outdoor 4", "On Cloudboom": the words after it are a model's. */
function namesProduct({ after }: Scene, isOrdinary: (part: string) => boolean): boolean {
  const phrase = /^[*_]*((?: [\p{Lu}\d][\p{L}\d+-]*){1,4})/u.exec(after)?.[1]?.match(word) ?? [];
  return phrase.some(
    (part, index) =>
      words.productWords.has(part.toLowerCase()) ||
      (/\d/.test(part)
        ? index > 0 || /\p{L}/u.test(part)
        : !isOrdinary(part) && !isEnglish(part) && !isUpperCase(part)),
  );
}

function nextWord(after: string): string {
  return /^[*_]* +[*_]*([\p{L}'’]+)/u.exec(after)?.[1]?.toLowerCase().replace("’", "'") ?? "";
}

function opensSentence({ hit, before }: Scene): boolean {
  if (hit.left === "glued") return true;
  const [, last = "", between = ""] = /([\p{L}\p{N}]*)([^\p{L}\p{N}]*)$/u.exec(before.slice(-40)) ?? [];
  if (last === "") return true;
  if (/^(vs|etc|g|e|z|B|ex|incl|p)$/.test(last) && /^\.,? /.test(between)) return false;
  return (
    /[.!?:：|。•→✓✅]|[-–—] |\s{2}|\*\s+\*|^\) [*_]*$/u.test(between) &&
    (!/^\) /.test(between) || /^\d\d?$/.test(last)) &&
    !/^\.[,)]/.test(between)
  );
}

function standsAlone({ after }: Scene): boolean {
  return /^[*_]*\s*($|[:：|(（—–→]|- |\.(\s|$|\p{Lu}))/u.test(after);
}

/** In a heading or label where every word has a capital. */
function inTitle({ before, after }: Scene): boolean {
  const opening = /[^.:|*#–—(,]*$/.exec(before)?.[0] ?? "";
  const closing = /^[^.:|*–—(),]*/.exec(after)?.[0] ?? "";
  const others =
    `${opening} ${closing}`
      .match(word)
      ?.filter((part) => part.length > 3 && !/^(with|from|your)$/.test(part)) ?? [];
  const isSetOff = /^\s*#|\*|\|/.test(before) || /^[^.]*:/.test(after) || others.length >= 3;
  return (
    isSetOff &&
    others.some(isEverydayEnglish) &&
    others.every((part) => isCapitalised(part) || /^\d/.test(part))
  );
}
