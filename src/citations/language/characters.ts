// What each UTF-16 unit is, and what it folds to. Worked out once per character, since scoring reads millions.

import { unspaced } from "../../core/split-words.ts";

export const Kind = {
  gap: 1,
  lower: 2,
  upper: 3,
  digit: 4,
  /** Accents and vowel points, which matching ignores. */
  accent: 5,
  /** Marks that make another letter, such as Japanese voicing marks. */
  mark: 6,
  symbol: 7,
  hangul: 8,
  caseless: 9,
  // From here on, a word can start anywhere.
  semitic: 10,
  han: 11,
  hiragana: 12,
  katakana: 13,
  unspaced: 14,
} as const;

const patterns: [RegExp, number][] = [
  [/[&+#＆＋＃]/, Kind.symbol],
  [/[ʼʻºª™®©℠]/, Kind.gap],
  [/[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|\u0640/, Kind.accent],
  [/[\ufe00-\ufe0f]|\u20e3/, Kind.gap],
  [/\p{M}|[ﾞﾟ]/u, Kind.mark],
  [/\p{Lu}|\p{Lt}/u, Kind.upper],
  [/\p{Ll}/u, Kind.lower],
  [/\p{Nd}/u, Kind.digit],
  [/\P{L}/u, Kind.gap],
  [/\p{sc=Han}/u, Kind.han],
  [/\p{sc=Hiragana}/u, Kind.hiragana],
  [/[\p{sc=Katakana}ーｰ]/u, Kind.katakana],
  [/\p{sc=Hangul}/u, Kind.hangul],
  [unspaced, Kind.unspaced],
  [/[\p{sc=Arabic}\p{sc=Hebrew}]/u, Kind.semitic],
];

// Letters that Unicode does not take apart.
const plainForms: Record<string, string> = {
  "&": "and",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  ى: "ي",
  ة: "ه",
};

const kinds = new Uint8Array(0x10000);
const folds: (string | undefined)[] = new Array(0x10000);

/** Outside the text, everything is a gap. */
export function kindAt(text: string, index: number): number {
  if (index < 0 || index >= text.length) return Kind.gap;
  const code = text.charCodeAt(index);
  return kinds[code] || learnKind(code);
}

function learnKind(code: number): number {
  const character = String.fromCharCode(code);
  const kind = patterns.find(([pattern]) => pattern.test(character))?.[1] ?? Kind.caseless;
  kinds[code] = kind;
  return kind;
}

/** The character without case, accents or width. Empty for a gap or an accent. */
export function foldAt(text: string, index: number): string {
  const code = text.charCodeAt(index);
  // The breve that turns и into й may come as a character of its own.
  if (code === 0x306 && /[иИуУ]/.test(text[index - 1] ?? "")) return "\u0306";
  folds[code] ??= learnFold(String.fromCharCode(code));
  return folds[code];
}

function learnFold(character: string): string {
  const kind = kindAt(character, 0);
  if (kind === Kind.gap || kind === Kind.accent) return "";
  const parts = character.normalize("NFKD").toLowerCase();
  if (/^[иу]\u0306$/.test(parts)) return parts;
  return [...parts]
    .map((part) => (kindAt(part, 0) === Kind.accent ? "" : (plainForms[part] ?? part)))
    .join("");
}

/** A name's letters alone: two spellings of one name fold alike. */
export function fold(text: string): string {
  let folded = "";
  for (let index = 0; index < text.length; index++) folded += foldAt(text, index);
  return folded;
}

export function isCapitalised(word: string): boolean {
  return kindAt(word, 0) === Kind.upper;
}

export function isLowerCase(text: string): boolean {
  return !isCapitalised(text) && text === text.toLowerCase() && text !== text.toUpperCase();
}

export function isUpperCase(text: string): boolean {
  return text === text.toUpperCase() && text !== text.toLowerCase();
}
