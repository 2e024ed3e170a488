// Signs that text which was read as windows-1252 was saved in another code page.
import { anyOf } from "../core/patterns.ts";

/** The accented letters of the languages that windows-1252 is for. One word keeps to one of them. */
const alphabets = [
  "äöüßé", // German
  "àâæçéèêëîïôœùûüÿ", // French
  "áéíóúüñ", // Spanish
  "áâãàçéêíóôõúü", // Portuguese
  "àçèéíïòóúüìù", // Italian, Catalan
  "åäöæøéõü", // Nordic, Estonian
  "áéíóúýþæöð", // Icelandic
];

const impossible = anyOf(
  [
    /[¡-ÿŒœŠšŽžŸƒ‚†‡ˆ‰‹›˜]{5}|[À-Þ]{2}[ß-ÿ]|[à-ÿ]{4}/, // Cyrillic, Greek or Chinese: "ëó÷ø"
    /[ƒ†‡ˆ˜‰‚]\S|\p{L}[ƒ†‡ˆ˜]/u, // Japanese: "ƒcƒA"; Mac Roman: "voilˆ"
    /\p{Ll}[¹³¿±¶¼¾¨§º‹›™]\p{Ll}|\p{Ll}{3}[¹¿§]/u, // Polish: "us³uga"; Mac Roman: "gro§"
    /[\x81\x8d\x8f\x90\x9d]/, // Bytes that windows-1252 does not use
    /Ã[\x80-¿]|â€/, // UTF-8 mixed in: "cafÃ©"
    /\p{Ll}[À-ÞŒŠŽŸ]|[šž]|\p{Ll}–\p{Ll}{1,2}\b|i—n\b/u, // Mac Roman: "cafŽ", "a–o"; Czech
    /[èÈ][aeiouáí]|\b(?<!\p{L})è[a-km-qs-z]|[ìù]\p{L}|\p{L}{3}[õû](?!\p{L})/u, // Czech: "úèet", "mìsto"; Hungarian: "elsõ"
  ],
  "u",
);

/** A foreign name now and then is no sign. */
const maxOddShare = 0.1;

/** A word that shows the text to be garbled, if it is. */
export function garbledWord(text: string): string | undefined {
  const words = text.split(/[\s,;"|/]+/).filter((word) => /[\x80-\uffff]/.test(word));
  // Turkish "ışğ" come out as Icelandic's "ýþð", but without its other letters.
  const isIcelandic = /[áíóúæ]/i.test(text) && /[þð]/i.test(text);
  const odd = words.filter((word) => {
    const letters = [...word.toLowerCase().matchAll(/[ß-öø-ÿœ]/g)].map(([letter]) => letter);
    const fits = alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
    return !fits || impossible.test(word) || (!isIcelandic && /[ýþð]/i.test(word));
  });
  return odd.length > words.length * maxOddShare ? odd[0] : undefined;
}
