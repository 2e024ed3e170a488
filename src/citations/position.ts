// Whether an ordinary word with a capital means the brand, from where it stands.
// In each list of rules, the first that has a verdict decides.
import { rankIn } from "./language.ts";
import { fold, isLowerCase } from "./letters.ts";
import {
  company,
  inTitle,
  isEmphasised,
  isOrdinary,
  namesProduct,
  nextWord,
  opensSentence,
  previousWord,
  type Scene,
  standsAlone,
  startsWithVerb,
  type Verdict,
} from "./scene.ts";
import * as words from "./vocabulary.ts";

type Rule = (scene: Scene) => Verdict | false | undefined;

function decide(scene: Scene, rules: Rule[]): Verdict | undefined {
  for (const rule of rules) {
    const verdict = rule(scene);
    if (verdict) return verdict;
  }
  return undefined;
}

export function judgePosition(scene: Scene): Verdict {
  return (
    decide(scene, anywhere) ??
    (opensSentence(scene) ? (decide(scene, opening) ?? "doubtful") : (decide(scene, midSentence) ?? "brand"))
  );
}

/** For a word that is all there is to a list item, a heading or a cell. */
export function judgeLead(scene: Scene): Verdict {
  const among = company(scene);
  return among === "labels" || (among === "unclear" && words.labelWords.has(scene.surface.toLowerCase()))
    ? "doubtful"
    : "brand";
}

const isFunctionWord = ({ surface }: Scene): boolean => words.functionWords.has(surface.toLowerCase());

const anywhere: Rule[] = [
  // "Anchor your plan": the commonest case, so it comes first.
  (scene) => /^ (the|your|our|their) /.test(scene.after) && opensSentence(scene) && "word",
  // "every Monday", "July 4"
  ({ surface, before, after }) =>
    words.calendarWords.has(surface.toLowerCase()) &&
    (words.timeWords.has(previousWord(before).toLowerCase()) ||
      /\d(st|nd|rd|th)? $|day ?[-–] ?$/.test(before) ||
      /^,? \d|^ (morning|afternoon|evening|night)|^ ?(to|through|and|or|[-–/]) ?\p{Lu}\p{Ll}+day/u.test(
        after,
      )) &&
    "word",
  // "Step 1:" numbers a kind of thing.
  ({ before, after }) => /^ \d\d?[*_]*:/.test(after) && !/^\s*#|\d\. /.test(before) && "doubtful",
  // "Carry-On". German joins names that way too.
  ({ hit, context, before }) =>
    /\p{L}[-‑]$/u.test(before) &&
    !context.nameEndsAt(hit.start - 1) &&
    (context.language() === "de" ? "doubtful" : "word"),
  // "Anchor's", "Anchor®"
  ({ after }) => /^[*_]*['’]\p{Ll}|^( \p{L}+)?[®™]/u.test(after) && "brand",
  // "Anchor Security", whose site is anchorsecurity.example
  ({ hit, context, surface, after }) =>
    nextWord(after).length > 2 &&
    context.hostsOf(hit.form.brand).includes(fold(surface + nextWord(after))) &&
    "brand",
];

/** Here the capital is the evidence, unless something else explains it. */
const midSentence: Rule[] = [
  // German gives every noun one: "ein Anker", "der neue Anker"
  ({ context, surface, before }) => {
    if (context.language() !== "de") return undefined;
    const previous = previousWord(before).toLowerCase();
    if (words.germanIndefinites.has(previous)) return "word";
    const hasAdjective = /\b(ein|kein|de[rnms]|die|das|ihr)\p{L}{0,2} \p{Ll}+e[nmrs]? $/iu.test(before);
    return hasAdjective || (words.germanArticles.has(previous) && (rankIn("de", surface) ?? 0) < 3000)
      ? "doubtful"
      : "brand";
  },
  // "Try Anchor", "Zorvex's Anchor"
  ({ before }) =>
    (words.choosingWords.has(previousWord(before).toLowerCase()) || /['’]s $/.test(before)) && "brand",
  // It ends another name, as in "Smart Anchor" or "Tessaly Max", unless a maker's name comes before its product's.
  (scene) => {
    const { hit, context, surface, before } = scene;
    const previous = previousWord(before);
    if (previous === "" || isLowerCase(previous)) return undefined;
    const previousOpens = opensSentence({ ...scene, before: before.slice(0, before.lastIndexOf(previous)) });
    if (previousOpens && isOrdinary(scene, previous) && !inTitle(scene)) return undefined;
    const isModel = words.productWords.has(surface.toLowerCase()) || context.nameEndsAt(hit.start - 1);
    return isModel || (isOrdinary(scene, previous) && !/^\d+$/.test(previous)) ? "doubtful" : "brand";
  },
  // "Best for Anchor Points"
  (scene) => inTitle(scene) && !namesProduct(scene) && "doubtful",
];

/** Here the capital says nothing, and what follows has to. */
const opening: Rule[] = [
  // "Height: 22 cm"
  ({ surface, after }) =>
    /^[*_]*:[*_ ]*[\d~]/.test(after) && words.labelWords.has(surface.toLowerCase()) && "word",
  // "Colour: Purple"
  ({ before }) => words.attributeLabel.test(before) && "word",
  // "1. **Anchor** – cheap", "Best for calls: Anchor", "*Anchor* suits teams"
  (scene) => (standsAlone(scene) || isEmphasised(scene)) && judgeLead(scene),
  // "Anchor offers", but not "Klar ist:"
  (scene) =>
    startsWithVerb(scene, scene.after) &&
    !/^[*_]* \p{L}+(:|,? (dass|que|that))/u.test(scene.after) &&
    "brand",
  // "Anchor, Tessaly and Kestrix", of which only the first is tracked
  (scene) =>
    /^(, \p{Lu}[^,.]{1,20}(,| and| or) (and |or )?| (and|or) )\p{Lu}/u.test(scene.after) &&
    !isFunctionWord(scene) &&
    !inTitle(scene) &&
    "brand",
  // "Anchor by Zorvex", "Anchor bases your price"
  (scene) =>
    /^[*_]* (by \p{Lu}|[a-z]+[^s]s (you|your|its|the|an?) )/u.test(scene.after) &&
    !isFunctionWord(scene) &&
    "brand",
  (scene) =>
    /^[*_]* (\p{Ll}{0,6}\p{Lu}|\d)/u.test(scene.after) && (decide(scene, openingAPhrase) ?? "doubtful"),
  // A verdict without a verb: "Best: Anchor for calls", "- Anchor if you sell by phone"
  (scene) =>
    /^ (if|for|when) /.test(scene.after) &&
    (company(scene) ? company(scene) === "names" : /[:;][\s*]*$|[-*] $/.test(scene.before)) &&
    "brand",
  // "Anchor the price", "On balance"
  (scene) => (words.objectOpeners.has(nextWord(scene.after)) || isFunctionWord(scene)) && "word",
];

/** More capitals follow: a product's name, or a label in title case. */
const openingAPhrase: Rule[] = [
  // "Close Zorvex and…"
  ({ hit, context }) => context.nameStartsAt(hit.end + 1) && "doubtful",
  // "Anchor Points" among a product's attributes
  (scene) => company(scene) === "labels" && scene.context.leadAt(scene.hit.start)?.parent && "doubtful",
  // "Anchor Teams offers"
  (scene) =>
    !isFunctionWord(scene) &&
    startsWithVerb(scene, scene.after.replace(/^(?: [\p{Lu}\d][\p{L}\d+-]*)+/u, "")) &&
    "brand",
  // "Anchor Pro 4", "Anchor 10.25-inch"
  (scene) =>
    (company(scene) || !isFunctionWord(scene)) &&
    (namesProduct(scene) || /^ \d+(\.\d|-\p{L})/u.test(scene.after)) &&
    "brand",
  // "Anchor Coverage"
  ({ after }) => words.labelWords.has(nextWord(after)) && "doubtful",
  // "Anchor Savings" in a list of other names. In pasted text, which is all one list, an abstract noun outweighs that.
  (scene) => {
    const isAbstract = /(tion|sion|ity|ment|ness|ing)s?$/.test(nextWord(scene.after));
    return isAbstract && (company(scene) !== "names" || scene.context.leadAt(scene.hit.start)?.isInline)
      ? "doubtful"
      : company(scene) === "names" && "brand";
  },
  // "Anchor Outdoor$99"
  (scene) =>
    /^[^.:]{0,50}[$€£]\d/.test(scene.after) &&
    !isFunctionWord(scene) &&
    company(scene) !== "labels" &&
    "brand",
];
