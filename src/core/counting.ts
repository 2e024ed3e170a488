export function increment<Key>(counts: Map<Key, number>, key: Key, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** The key with the highest count, and the first of them in a tie. `counts` must not be empty. */
export function mostCounted<Key>(counts: Map<Key, number>): Key {
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** The highest count first, and in a tie by the text. */
export function mostFirst(counts: Map<string, number>): [string, number][] {
  return [...counts].sort((first, second) => second[1] - first[1] || (first[0] < second[0] ? -1 : 1));
}

/** Each item once, the most frequent first. In a tie, the one that came first. */
export function mostFrequent<Item>(items: Item[]): Item[] {
  return [...Map.groupBy(items, (item) => item)]
    .sort(([, first], [, second]) => second.length - first.length)
    .map(([item]) => item);
}

/** Of all the items in two sets, the share that both have. */
export function overlap<Item>(first: Set<Item>, second: Set<Item>): number {
  const shared = first.intersection(second).size;
  return shared / (first.size + second.size - shared || 1);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Of an even number of values, the higher of the two in the middle. */
export function median(values: readonly number[]): number | undefined {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}
