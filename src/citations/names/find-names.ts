// Step 2: every brand's names, found in one pass. Matches may overlap.
import { parseSite } from "../../core/parse-site.ts";
import type { Brand } from "../../core/types.ts";
import { fold, foldAt, Kind, kindAt } from "../language/characters.ts";
import type { Language } from "../language/detect-language.ts";
import type { Span } from "../outline/prose-builder.ts";
import { otherSpellings, stems } from "./spellings.ts";
import { type Edge, leftEdge, rightEdge } from "./word-boundaries.ts";

/** One way to write a brand's name, or one of its `exclude` phrases. */
export type Form = { brand: number; written: string; isStem: boolean; gaps: Map<number, string> };

export type NameMatch = Span & {
  form: Form;
  left: Edge;
  right: Edge;
  /** The text breaks the name where the user did not: at a capital (`Active Campaign`), or elsewhere. */
  respaced?: "at a capital" | "elsewhere";
};

/** `next` goes by the code of a folded letter. */
export type NameTree = { next: (NameTree | undefined)[]; forms: Form[] };

/** The names that a brand goes by. */
export function namesOf(brand: Brand): string[] {
  return [brand.name, ...brand.aliases.filter(isWrittenAsName)];
}

/** Sites are matched apart, unless they are written as names, like "Zorvex.ai". */
export function isWrittenAsName(alias: string): boolean {
  return !parseSite(alias) || /^\p{Lu}[^/]+$/u.test(alias);
}

export function nameTree(brands: Brand[]): NameTree {
  const written = brands.map(namesOf);
  const tree = buildNameTree(written);
  // What a user wrote outranks what we derive from another brand's name.
  for (const [brand, names] of written.entries()) {
    const spellings = names.flatMap(otherSpellings);
    for (const spelling of spellings) add(tree, brand, spelling);
    for (const stem of [...names, ...spellings].flatMap(stems)) add(tree, brand, stem, { isStem: true });
  }
  return tree;
}

/** A tree of exactly these phrases, listed by brand. */
export function buildNameTree(phrases: string[][]): NameTree {
  const tree: NameTree = { next: [], forms: [] };
  for (const [brand, own] of phrases.entries()) {
    for (const written of own) add(tree, brand, written);
  }
  return tree;
}

function add(tree: NameTree, brand: number, written: string, { isStem = false } = {}): void {
  let node = tree;
  for (const letter of fold(written).split("")) {
    const child = node.next[letter.charCodeAt(0)] ?? { next: [], forms: [] };
    node.next[letter.charCodeAt(0)] = child;
    node = child;
  }
  node.forms.push({ brand, written, isStem, gaps: gapsOf(written) });
}

/** What stands between the letters, by the count of folded letters before it. An empty string marks a capital. */
function gapsOf(text: string): Map<number, string> {
  const gaps = new Map<number, string>();
  for (let index = 0, position = 0; index < text.length; index++) {
    const [before, kind] = [kindAt(text, index - 1), kindAt(text, index)];
    if (kind === Kind.gap) gaps.set(position, (gaps.get(position) ?? "") + text[index]);
    else if (kind === Kind.symbol || before === Kind.symbol) gaps.set(position, gaps.get(position) ?? " ");
    else if (
      before !== Kind.gap &&
      kind !== Kind.lower &&
      (kind !== before || kindAt(text, index + 1) === Kind.lower)
    ) {
      gaps.set(position, "");
    }
    position += foldAt(text, index).length;
  }
  return gaps;
}

/** All the names that begin at each word's start, longest first. They may overlap; the caller chooses. */
export function findNames(tree: NameTree, text: string, language: () => Language): NameMatch[] {
  const hits: NameMatch[] = [];
  let before: number = Kind.gap;
  for (let start = 0; start < text.length; start++) {
    // Most characters are plain letters inside a word.
    if (before === Kind.lower && isPlainLetter(text.charCodeAt(start))) continue;
    const kind = kindAt(text, start);
    const begins =
      kind === before
        ? kind >= Kind.semitic || (kind === Kind.upper && kindAt(text, start + 1) === Kind.lower)
        : kind !== Kind.gap &&
          kind !== Kind.accent &&
          kind !== Kind.mark &&
          !(kind === Kind.lower && before === Kind.upper);
    if (begins && canBeginName(tree, text, start)) walk(tree, text, start, language, hits);
    before = kind;
  }
  return hits;
}

function isPlainLetter(code: number): boolean {
  return code >= 0x61 && code <= 0x7a;
}

/** The first two letters rule out most words. */
function canBeginName(tree: NameTree, text: string, start: number): boolean {
  const first = foldAt(text, start);
  const node = tree.next[first.charCodeAt(0)];
  if (!node) return false;
  if (first.length > 1 || node.forms.length > 0) return true;
  const second = text.charCodeAt(start + 1);
  return !isPlainLetter(second) || node.next[second] !== undefined;
}

function walk(
  tree: NameTree,
  text: string,
  start: number,
  language: () => Language,
  hits: NameMatch[],
): void {
  const first = hits.length;
  let node: NameTree | undefined = tree;
  for (let index = start, skipped = 0; index < text.length && skipped <= 6; index++) {
    const letters = foldAt(text, index);
    if (letters === "") {
      if (text[index] === "\n") return;
      skipped++;
      continue;
    }
    skipped = 0;
    for (let letter = 0; letter < letters.length; letter++) node = node?.next[letters.charCodeAt(letter)];
    if (!node) return;
    if (node.forms.length === 0) continue;
    let end = index + 1;
    while (kindAt(text, end) === Kind.accent && foldAt(text, end) === "" && end < index + 4) end++;
    const left = leftEdge(text, start, end);
    if (left === "none") continue;
    for (const form of node.forms.length > 1 ? node.forms.toReversed() : node.forms) {
      const right = rightEdge(text, start, end, form.isStem, language);
      const respaced = right === "none" ? "unfit" : spacing(text.slice(start, end), form);
      if (respaced !== "unfit") hits.splice(first, 0, { start, end, form, left, right, respaced });
    }
  }
}

function spacing(matched: string, form: Form): NameMatch["respaced"] | "unfit" {
  if (matched === form.written) return undefined;
  let respaced: NameMatch["respaced"];
  for (const [position, written] of gapsOf(matched)) {
    const gap = written.replace(/[*_®™'’‘ʼ`´\u00ad\u200b-\u200d]/g, "");
    const expected = form.gaps.get(position);
    if (gap === "" || (gap.trim() === expected?.trim() && expected !== "")) continue;
    const isAbbreviation = Boolean(expected) && position <= 3 && gap === ". ";
    if (!isAbbreviation && !/^(\s{1,2}|[-‐‑–.・·])$/.test(gap)) return "unfit";
    if (expected === undefined) respaced = "elsewhere";
    else if (expected === "") respaced ??= "at a capital";
  }
  return respaced;
}
