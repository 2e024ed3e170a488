// The grammar of a markdown link. Each repeat is bounded or cannot backtrack, so that no text stalls a scan.

import { inOrder } from "./patterns.ts";

/** `[label]`, which may hold [brackets]. Captures the label. */
export const linkLabel: RegExp = /\[((?:[^[\]\n]|\[[^[\]\n]{0,80}\]){0,400})\]/;
/** `(address "title")`. Captures the address, which may hold (brackets). */
export const linkTarget: RegExp =
  /\(\s?<?([^\s()<>]*(?:\([^\s()]{0,200}\)[^\s()<>]*){0,20})>?(?: "[^\n]{0,400}?")?\s?\)/;

export const markdownLinks: RegExp = inOrder([linkLabel, linkTarget], "g");
