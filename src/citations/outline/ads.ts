// An ad in an app's answer. Its advertiser is neither named nor cited.

import { markdownLinks } from "../../core/markdown-link.ts";
import { inOrder } from "../../core/patterns.ts";
import { filledLines, type Span } from "./prose-builder.ts";

const onlyLink = inOrder([/^[\s#*]*/, markdownLinks, /[\s*]*$/]);
const copy = /^[^#*•|\d-].{0,300}$/;
const label = /^[^#*•|\d-][^.。:]{0,30}$/;
const advertiser = /^(?:[*•-] )?[^#|.。:*]{1,40}(?:\.[a-z]{2,8})?$/;

/** The lines after an ad's link, in any language: its copy, "Sponsored by", the advertiser and "Report this ad". */
const shapes = [[copy, label, advertiser, label], [label, advertiser, label], [copy, label], [copy], []];

/** OpenAI adds these to an ad's link. Other networks' marks, such as gclid, also turn up on pages that are cited. */
export function isAdClick(address: string): boolean {
  return address.includes("ref=") && /[?&;]o(?:pp|l)ref=/.test(address);
}

export function adsIn(text: string): Span[] {
  if (!isAdClick(text) && !text.includes("Sponsored")) return [];
  const lines = filledLines(text);
  return lines.flatMap((first, index) => {
    const address = onlyLink.exec(first.words)?.[2];
    if (address === undefined) return [];
    const following = lines.slice(index + 1, index + 5);
    const shape = shapes.find((parts) => parts.every((part, at) => part.test(following[at]?.words ?? "")));
    const body = following.slice(0, shape?.length);
    const isAd = isAdClick(address) || body.some(({ words }) => /^Sponsored( by)?$/.test(words));
    return isAd ? { start: first.start, end: (body.at(-1) ?? first).end } : [];
  });
}
