const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

/** The words of a text in lower case, also in scripts that have no spaces. */
export function wordsOf(text: string): string[] {
  const runs = text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+(?:['’]\p{L}+)?/gu) ?? [];
  const isUnspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
  return runs.flatMap((run) =>
    isUnspaced.test(run) ? [...segmenter.segment(run)].map(({ segment }) => segment) : run,
  );
}

export function countWords(text: string): number {
  return wordsOf(text).length;
}
