// Intl.Segmenter would end a sentence at "Dr." and "Inc.", which are common in names.

const ending = /[。！？]|[.!?][*"”)]{0,3} +(?=[\p{Lu}\p{Lo}\p{Co}\d*"“])/gu;

/** Abbreviations that begin a name: "Ft. Worth". */
export const nameAbbreviation: RegExp = /(?:St|Mt|Ft|Dr|Mr|Mrs|Ms)\./;
/** Abbreviations that lead to the next word, which then has a capital only if it is a name: "incl. Anchor". */
export const leadingAbbreviation: RegExp =
  /(?<![\p{L}\d])(?:vs|approx|incl|[Ee]\. ?g|[Ii]\. ?e|z|z\. ?B|p|ex)\./u;
const abbreviation = new RegExp(
  String.raw`(?:\b(?:\p{Lu}|Co|Corp|Inc|Ltd)\.|\b${nameAbbreviation.source}|${leadingAbbreviation.source})$`,
  "u",
);

/** The sentences of one line. Each keeps the spaces that follow it, so together they are the line. */
export function splitSentences(line: string): string[] {
  const sentences: string[] = [];
  let start = 0;
  for (const { 0: found, index } of line.matchAll(ending)) {
    if (abbreviation.test(line.slice(Math.max(0, index - 8), index + 1))) continue;
    sentences.push(line.slice(start, index + found.length));
    start = index + found.length;
  }
  return start < line.length ? [...sentences, line.slice(start)] : sentences;
}
