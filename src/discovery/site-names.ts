// Whether a cited host is named after a company.

import { getDomain, parse } from "tldts";
import { fold } from "../citations/language/characters.ts";
import { isEnglish } from "../citations/language/detect-language.ts";
import { memoize } from "../core/memoize.ts";
import type { Vocabulary } from "./ordinary-phrases.ts";

/** Words that companies add when their own name is taken: "tryorvanta.com", "orvantahq.com". */
const addedBefore = /^(get|try|use|go|join|meet|hello|weare|the|my|with|ask)/;
const addedAfter = /^(hq|app|inc|llc|co|corp|group|usa?|uk|online|official|ai|io|[a-z]{2})$/;

/** Shorter keys match by chance. */
const minKeyLength = 3;
const minExtendedLength = 5;
const minShortenedLength = 6;
const minTenantLength = 12;

/** The labels of a host that can be a name: without its public suffix, and for short names also with it. */
export const labelsOf: (host: string) => string[] = memoize((host) => {
  const { domainWithoutSuffix, publicSuffix, subdomain } = parse(host, { allowPrivateDomains: true });
  const label = fold(domainWithoutSuffix ?? "");
  const tenant = fold(subdomain?.split(".").at(-1) ?? "");
  // A long subdomain is often a company on a shared platform.
  return [
    label,
    label + fold(publicSuffix ?? ""),
    ...(tenant.length >= minTenantLength ? [tenant] : []),
  ].filter(Boolean);
}, 5000);

/** 2 if a label is the whole name, 1 if it is evidently made from the name, and otherwise 0. */
export function hostMatch(host: string, words: string[], vocabulary: Vocabulary): number {
  const key = words.join("");
  if (key.length < minKeyLength) return 0;
  const labels = labelsOf(host);
  if (labels.includes(key) || labels.includes(words.filter((word) => word !== "and").join(""))) return 2;
  const [label = ""] = labels;
  const isExtended = [label, label.replace(addedBefore, "")].some((text) =>
    extendsName(text, words, vocabulary),
  );
  return isExtended || shortensName(label, words) ? 1 : 0;
}

/** "orvantahq" for Orvanta; in a market for plumbing in Leeds, "orvantaleeds" for Orvanta Plumbing. */
function extendsName(
  label: string,
  words: string[],
  { marketWords, isMarketWord, ownWords }: Vocabulary,
): boolean {
  const [key, core] = [words.join(""), ownWords(words).join("")];
  if (
    key.length >= minExtendedLength &&
    label.startsWith(key) &&
    (label === key || addedAfter.test(label.slice(key.length)))
  )
    return true;
  return [key, core].some((start) => {
    const rest = start.length >= minKeyLength && label.startsWith(start) ? label.slice(start.length) : "";
    return rest.length > minKeyLength && (marketWords.includes(rest) || isMarketWord(rest));
  });
}

/** "orvantaplumb" for Orvanta Plumbing & Heating. An ordinary first word is not enough by itself. */
function shortensName(label: string, words: string[]): boolean {
  const [first = ""] = words;
  const least = first.length + (isEnglish(first) ? minKeyLength : 0);
  return label.length >= Math.max(minShortenedLength, least) && words.join("").startsWith(label);
}

/** The site of the best matching host. Among equals, the first. */
export function siteNamed(words: string[], hosts: string[], vocabulary: Vocabulary): string | undefined {
  const start = words.join("").slice(0, minKeyLength);
  const matches = hosts
    .filter((host) => labelsOf(host).some((label) => label.includes(start)))
    .map((host) => ({ host, match: hostMatch(host, words, vocabulary) }));
  const host = matches
    .filter(({ match }) => match > 0)
    .sort((first, second) => second.match - first.match)[0]?.host;
  const domain = host && getDomain(host, { allowPrivateDomains: true });
  // "blog.orvanta.com" belongs to orvanta.com, but a company on a platform owns only its subdomain.
  return domain && hostMatch(domain, words, vocabulary) > 0 ? domain : host;
}
