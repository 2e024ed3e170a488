// The numbers in brackets by which an answer points at its sources.

const marker = /^[\s[^]*(?:[a-z]+:)?(?!20\d\d)\d{1,4}(?:[,–-] ?(?:[a-z]+:)?\d{1,4}){0,20}[\s\]]*$/;

/** `[3]`, `[web:3]`, `[1, 2]`, but not the year in "Top Agency [2026]". */
export function isMarker(label: string): boolean {
  return marker.test(label);
}

/** The numbers that a text's markers point at. `[1-3]` points at three. */
export function markerNumbers(text: string): Set<number> {
  const markers = (text.match(/\[[^[\]]{1,300}\]/g) ?? []).filter(isMarker);
  const ranges = markers.join().matchAll(/(\d+)(?:[–-]\D*(\d+))?/g);
  return new Set(
    ranges.flatMap(([, first, last = first]) =>
      Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => Number(first) + step),
    ),
  );
}
