// The numbers in brackets by which an answer points at its sources.

const marker = /^[\s[^]*(?:[a-z]+:)?(?!20\d\d)\d{1,4}(?:[,–-] ?(?:[a-z]+:)?\d{1,4}){0,20}[\s\]]*$/;

/** `[3]`, `[web:3]`, `[1, 2]`, but not the year in "Top Agency [2026]". */
export function isMarker(label: string): boolean {
  return marker.test(label);
}

/** Tells whether a marker in the text points at a number. `[1-3]` points at three. */
export function markedIn(text: string): (number: number) => boolean {
  const markers = (text.match(/\[[^[\]]{1,300}\]/g) ?? []).filter(isMarker);
  const ranges = [...markers.join().matchAll(/(\d+)(?:[–-]\D*(\d+))?/g)];
  return (number) =>
    ranges.some(([, first, last = first]) => Number(first) <= number && number <= Number(last));
}
