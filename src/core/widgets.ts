// ChatGPT writes its cards as a name and JSON between private-use characters, which copying can drop.

import { anyOf } from "./patterns.ts";

type Span = { start: number; end: number };

/** `words` are the parts that the card shows. */
export type Widget = Span & { words: Span[] };

export const markup = /\ue200[^\ue200\ue201]{0,8000}\ue201/g;

const widget = anyOf(
  [
    markup,
    /(?:[a-z]+_)?entity\["[^[\]\n]{0,600}\]/, // entity["company","Zorvex","a CRM"]
    /(?:products?|image_group|entity_metadata)\{"[^\n]{0,4000}\}/,
    /(?:file)?cite(?:turn\d+[a-z]+\d+)+/,
  ],
  "g",
);

/** The name follows an entity's kind, or a product's id. */
const shownName = /(?:entity\ue202?\["[^"]{0,60}"|\["turn\d+\w+"), ?"([^"\n]{1,200})"/dg;

export function widgetsIn(text: string): Widget[] {
  if (!["\ue200", '["', '{"', "citeturn"].some((opening) => text.includes(opening))) return [];
  return [...text.matchAll(widget)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    words: [...found.matchAll(shownName)].map(({ indices }) => {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      return { start: index + start, end: index + end };
    }),
  }));
}
