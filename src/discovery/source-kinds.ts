// What kind of site a source is. The config says it best, so a site is unknown unless its address leaves no doubt.

import { fold } from "../citations/language/characters.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { canonicalHost, pathOfPage } from "../citations/sites/pages.ts";
import { asSiteAlias, parseSite } from "../core/parse-site.ts";
import { anyOf } from "../core/patterns.ts";
import type { SiteKind } from "../core/types.ts";
import { hasSearchWords } from "../web/address-kind.ts";
import { labelsOf } from "./site-names.ts";
import { isSearchTool, wellKnownKind } from "./well-known-sites.ts";

export type SourceKind = "yours" | SiteKind;

const officialSuffix = anyOf([
  /\.(gov|edu|mil|int)$/, // "nih.gov"
  /(^|\.)(gov|gouv|gob|go|gv|govt|gc|lg|edu|ac|nhs|mil)\.[a-z]{2}$/, // "gov.uk", "mhlw.go.jp"
  /(^|\.)(europa\.eu|bund\.de|admin\.ch|canada\.ca)$|\.(state|k12)\.[a-z]{2}\.us$/,
]);

const forumHost = /forum|(^|\.)(community|discuss)\./;
const forumPath = /\/(forums?|threads?|discussions?)\/|\/viewtopic/;
const directoryLabel = /director(y|ies)/;
const editorialLabel = /(magazine|news|journal|herald|tribune|gazette)$/;

const searchPath = /\/(search|maps|find|results|s)(\/|\?|$)/;

/** A list of search results is nothing that anyone can be added to. */
export function isSearchPage(page: string): boolean {
  return searchPath.test(pathOf(page)) || hasSearchWords(page);
}

const profilePath = anyOf([
  /^\/(in|company|showcase|people|users?|u|profile|channel|orgs)[/.]/, // "/in/ada"
  /^\/[^/?-]+(-[^/?-]+){0,2}(\/(about|posts|videos))?$/, // "/orvanta"; a longer one is a question's title
]);

/** A page of a social site that is one company's or person's own. `brandKeys` are folded names. */
export function isProfilePage(page: string, brandKeys: string[]): boolean {
  const path = pathOf(page);
  // "/orvanta/sdk", "/posts/orvanta_launch"
  const author = /^\/(?:posts\/)?([^/_?]+)/.exec(path)?.[1] ?? "";
  return profilePath.test(path) || brandKeys.includes(fold(author));
}

function pathOf(page: string): string {
  return pathOfPage(page).toLowerCase();
}

/** Looks a host up in the config's `sites`. An entry covers its subdomains, and the longest entry wins. */
export function configuredKinds(sites: Record<string, SiteKind>): (host: string) => SiteKind | undefined {
  const entries = Object.entries(sites).flatMap(([written, kind]) => {
    const site = parseSite(asSiteAlias(written.trim()));
    return site ? { name: `https://${canonicalHost(site.host)}`, aliases: [], exclude: [], kind } : [];
  });
  const entryOf = siteOwner(entries);
  return (host) => entries[entryOf(host) ?? -1]?.kind;
}

/** A guess, for a site that the config does not describe. */
export function kindOfSite(host: string, pages: string[]): SiteKind {
  const known = wellKnownKind(host) ?? (officialSuffix.test(host) ? "reference" : undefined);
  if (known) return known;
  if (isSearchTool(host)) return "unknown";
  if (forumHost.test(host) || pages.some((page) => forumPath.test(pathOf(page)))) return "community";
  const [label = ""] = labelsOf(host);
  if (directoryLabel.test(label)) return "directory";
  return editorialLabel.test(label) ? "editorial" : "unknown";
}

/** Whether a site of this kind takes other companies in. */
export function isApproachable(kind: SourceKind): kind is "directory" | "editorial" | "community" {
  return kind === "directory" || kind === "editorial" || kind === "community";
}
