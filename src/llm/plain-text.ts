import { oneLine } from "../core/format.ts";
import { markdownLinks } from "../core/markdown-link.ts";
import { inOrder } from "../core/patterns.ts";

const linkOrImage = inOrder([/!?/, markdownLinks], "g");

/** A model's or a page's words as plain text on one line, with no link, image or tag left in them. */
export function plainText(text: string, max = 1200): string {
  const words = oneLine(text.slice(0, max * 4))
    .replace(linkOrImage, "$1")
    // A link's label can be an image.
    .replace(linkOrImage, "$1")
    .replace(/<\/?[a-z!][^<>]*>/gi, " ")
    .replace(
      /(?:(?:\b[a-z][a-z\d+.-]{1,20}:)?\/\/|\bwww\.|\b(?:mailto|javascript|data|vbscript):)\S+/gi,
      "(link removed)",
    )
    .replace(/\*\*|`/g, "");
  return oneLine(words, max);
}
