// Whether a cited host is named after a company. Only the whole name counts: `review` finds the other sites.

import { getDomain, parse } from "tldts";
import { fold } from "../citations/language/characters.ts";
import { memoize } from "../core/memoize.ts";

/** Shorter keys match by chance. */
const minKeyLength = 3;

/** The forms of a host that can be a name: "orvanta" and "orvantaai" for blog.orvanta.ai. */
export const labelsOf: (host: string) => string[] = memoize((host) => {
  const { domainWithoutSuffix, publicSuffix } = parse(host, { allowPrivateDomains: true });
  const label = fold(domainWithoutSuffix ?? "");
  return [label, label + fold(publicSuffix ?? "")].filter(Boolean);
}, 5000);

/** `words` are the name's, folded. */
export function isNamedAfter(host: string, words: string[], minLength: number = minKeyLength): boolean {
  const keys = [words.join(""), words.filter((word) => word !== "and").join("")];
  return labelsOf(host).some((label) => label.length >= minLength && keys.includes(label));
}

/** The site of the first host that is named after a company. */
export function siteNamed(words: string[], hosts: string[]): string | null {
  const start = words[0]?.[0] ?? "";
  const host = hosts.find((one) => labelsOf(one)[0]?.startsWith(start) && isNamedAfter(one, words));
  return host ? getDomain(host, { allowPrivateDomains: true }) : null;
}
