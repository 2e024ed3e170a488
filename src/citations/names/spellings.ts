// The other ways in which answers write a name, beyond what folding covers.

import { fold } from "../language/characters.ts";
import { withoutLegalForm } from "../language/word-classes.ts";

export function otherSpellings(name: string): string[] {
  const bare = withoutLegalForm(name)
    .replace(/ \(.*\)$/, "")
    .trim();
  const umlauts: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue" };
  const spellings = [
    bare,
    bare.replace(/^The (?=\S+ )/, ""),
    bare.replace(/(?<=\p{L})\+$/u, " Plus"),
    bare.replace(/ Plus$/, "+"),
    bare.replace(/[äöü]/g, (letter) => umlauts[letter] ?? letter),
    bare.replace(" & ", " und "),
    bare.replace(/(?<=\p{L}) ?\+ ?(?=\p{L})/u, " & "),
    bare.replace(/ (&|and) /, " + "),
    ...possessiveForms(bare),
    ...inflectedForms(bare),
  ];
  return [...new Set(spellings)].filter((spelling) => spelling !== name && fold(spelling).length > 1);
}

/** Answers add or drop the possessive of a name's first words: "Nadia Swim School", "Nadia's Swim School". */
function possessiveForms(name: string): string[] {
  if (/['’]s /.test(name)) return [name.replace(/['’]s /, " ")];
  return [...name.matchAll(/(?<=\p{Ll}{2}) (?=\p{Lu})/gu)]
    .slice(0, 2)
    .map(({ index }) => `${name.slice(0, index)}'s${name.slice(index)}`);
}

/** Slavic languages decline the first word of a name too: Азбука вкуса, в Азбуке вкуса. */
function inflectedForms(name: string): string[] {
  const [, stem, rest] = /^(\p{L}{3,}?)(?:ая|ий|ый|[аяáa]|(?<=sk|ck|cz|ow|n)[iyýí])( .+)$/u.exec(name) ?? [];
  if (!stem) return [];
  const endings = /[а-я]/.test(stem)
    ? "е и у ы ой ою ої ій ую ого ому ом им ым"
    : "é ou y i e ie ę u ej iej ą ego iego ého ém im ym";
  return endings.split(" ").map((ending) => `${stem}${ending}${rest}`);
}

// How a name's end changes before a case ending: a vowel drops, or a consonant softens or goes.
const stemChanges: [RegExp, string][] = [
  [/[aeoаяоеьй]$/, ""],
  [/ка$/, "ц"],
  [/ka$/, "c"],
  [/r[ao]$/, "rz"],
  [/[оеё]([кц])$/, "$1"],
  [/e([kc])$/, "$1"],
  [/nen$/, "se"],
  [/(?<=[aeiouy])k([aäou])$/, "$1"],
  [/([kpt])\1([aäiouy])$/, "$1$2"],
  [/(?<=[aeiouyh])t([aäou])$/, "d$1"],
];

/** What is left of a name when a case ending follows. */
export function stems(name: string): string[] {
  if (name.length < 4) return [];
  return stemChanges.filter(([end]) => end.test(name)).map(([end, changed]) => name.replace(end, changed));
}

/** Places that answers name all the time. A brand called "United" is not mentioned by them. */
export function placeNamesContaining(names: string[]): string[] {
  const places = [
    "United States",
    "United Kingdom",
    "United Arab Emirates",
    "North America",
    "South America",
    "Latin America",
    "New Zealand",
    "New York",
  ];
  return places.filter((place) => names.some((name) => name !== place && ` ${place} `.includes(` ${name} `)));
}
