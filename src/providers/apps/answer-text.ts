// An app's page, reduced to what a person reads as the answer.

import { hostOf } from "../../core/host.ts";
import { markdownLinks } from "../../core/markdown-link.ts";
import { anyOf, inOrder } from "../../core/patterns.ts";
import { linkedSource, linkToGoogle } from "../../core/redirects.ts";

const image = inOrder([/ *!/, markdownLinks], "g");

const controls = anyOf(
  [
    /^\[[^[\]\n]*\p{L}[^[\]\n]*\] *$/u, // a button on its own line: "[Find my best fit]"
    /Go to product viewer dialog for this item\.?/, // a label for screen readers
  ],
  "gmu",
);

export function withoutControls(text: string): string {
  return text.replace(controls, "");
}

/** Without pictures, buttons, links back to Google, and the second copy of a link's text that Google's pages have. */
export function readableText(markdown: string): string {
  const text = withoutControls(markdown.replace(image, ""));
  const plain = text.replace(markdownLinks, (whole, label: string, url: string) => {
    const back = linkToGoogle(url);
    return label === "" || !url || (back && !linkedSource(back)?.host) ? label : whole;
  });
  return plain
    .replace(/(?<![\p{L}\d])([\p{L}\d][^[\]\n]{0,100}?)(?=\[\1\]\()/gu, "")
    .replace(/\n\s*\n\s*\n/g, "\n\n")
    .trim();
}

/** A source as the app labels it. */
export type Publisher = { url?: string; name?: string };

// After these words, a name at the end of a sentence is part of it. So it is after any word of under four letters.
const leadsToName =
  /^(with|from|like|than|called|choose|pick|prefer|select|consider|recommend|suggest|using|includes?|including|through|about|remains|probably|likely|oder|avec|como)$/i;
const sentenceEnd = String.raw`(?=\.?(?:\[\[\d+\]\]| *$))`;

/** Removes publishers' labels, which the vendors leave in the text: "…for large teams Zorvex Blog." */
export function withoutChips(text: string, publishers: Publisher[], { inSentences = true } = {}): string {
  const labels = publishers.flatMap(({ name = "", url = "" }) => [
    name,
    name.split(" ")[0] ?? "",
    hostOf(url) ?? "",
  ]);
  const names = [...new Set(labels)]
    .filter((label) => label.length > 1 && label.length < 100)
    .map(RegExp.escape);
  if (names.length === 0) return text;
  const name = `(?:${names.sort((first, second) => second.length - first.length).join("|")})`;
  const chip = String.raw`(?:${name}|\[${name}\]\([^()\s]*\))(?: ?\+\d+)?`;
  const afterSentence = new RegExp(String.raw`(?<=[\p{L})*][.!?。])(?: *${chip})+(?= *$)`, "gmu");
  const beforeFullStop = new RegExp(
    String.raw`(?<=\S (\p{L}{4,40})|\p{L}-\p{L}{4,40}|\))(?: ${chip})+${sentenceEnd}`,
    "gmu",
  );
  return text
    .replace(afterSentence, "")
    .replace(beforeFullStop, (whole, before = "") => (!inSentences || leadsToName.test(before) ? whole : ""));
}

export type Card = { title?: string; price?: string };

/** Adds the products and businesses that the app shows as cards, unless the text already has them. */
export function withCards(text: string, cards: Card[]): string {
  const lines = cards.flatMap(({ title: label = "", price }) => {
    const title = withoutControls(label).trim();
    return text.includes(title) ? [] : `- **${title}**${price ? `: ${price}` : ""}`;
  });
  return [text, [...new Set(lines)].join("\n")].filter(Boolean).join("\n\n");
}
