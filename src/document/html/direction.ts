// Finds right-to-left text. Left alone in an English sentence, it takes the numbers and brackets beside it along.

const letter = String.raw`[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]`;
const letters = new RegExp(letter, "gu");
const firstLetter = new RegExp(String.raw`^[^\p{L}“]*${letter}`, "u");
/** A whole quotation, or else words in a row. */
const run = new RegExp(
  String.raw`((?<=“)${letter}[^“”]*(?=”)|${letter}(?:[\p{M}\u200c '"-]{0,3}${letter})*\p{M}*)`,
  "u",
);

/** Nearly all text is not, and a plain range is far quicker to look for than scripts are. */
export function mayBeRightToLeft(text: string): boolean {
  return /[\u0590-\u08ff\ufb1d-\ufeff\ud803\ud83b]/.test(text);
}

export function isMostlyRightToLeft(text: string): boolean {
  const count = text.match(letters)?.length ?? 0;
  return count * 2 > (text.match(/\p{L}/gu)?.length ?? 0);
}

/** Every second part reads from right to left. */
export function splitByDirection(text: string): string[] {
  if (!firstLetter.test(text) || !isMostlyRightToLeft(text)) return text.split(run);
  const start = text.length - text.trimStart().length;
  return [text.slice(0, start), text.trim(), text.slice(text.trimEnd().length)];
}
