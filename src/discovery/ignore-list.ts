import { siteOwner } from "../citations/sites/brand-sites.ts";
import { wordKeys } from "./name-shape.ts";
import { labelsOf } from "./site-names.ts";

export type IgnoreList = { hasName(name: string): boolean; hasHost(host: string): boolean };

/** The config's `ignore`. A name also covers its longer forms, and a site its subdomains. */
export function ignoreList(entries: string[]): IgnoreList {
  const ownerOf = siteOwner([{ name: "", aliases: entries, exclude: [] }]);
  const names = entries.map((entry) => wordKeys(entry).join(""));
  return {
    hasName: (name) =>
      wordKeys(name).some((_, index, words) => names.includes(words.slice(0, index + 1).join(""))),
    hasHost: (host) => ownerOf(host) !== undefined || names.includes(labelsOf(host)[0] ?? ""),
  };
}
