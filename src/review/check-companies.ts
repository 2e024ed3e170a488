// A reply is never trusted: what the stored answers do not bear out is dropped.

import { isWrittenAsName } from "../citations/names/find-names.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { canonicalHost, pageOwner } from "../citations/sites/pages.ts";
import { oneLine } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { asSiteAlias, parseSite } from "../core/parse-site.ts";
import type { Brand } from "../core/types.ts";
import { nameKey } from "../discovery/name-shape.ts";
import type { Market } from "./market.ts";
import { occurring } from "./names.ts";
import type { ListedCompany } from "./reply.ts";

export type Dropped = { text: string; reason: string };

/** `tracked` is the brand that the entry is about, if it is one. */
export type CheckedCompany = ListedCompany & { tracked?: Brand };

export function formsOf({ name, spellings }: Pick<ListedCompany, "name" | "spellings">): string[] {
  return [name, ...spellings];
}

/** Every name and spelling that is left occurs in an answer, and every site is cited. None belongs to two. */
export function checkCompanies(
  given: ListedCompany[],
  market: Market,
): { companies: CheckedCompany[]; dropped: Dropped[] } {
  const dropped: Dropped[] = [];
  const drop = (text: string, reason: string): [] => {
    dropped.push({ text: oneLine(text, 60), reason });
    return [];
  };
  const entries = merged(given.map(cleaned).map((entry) => withTracked(entry, market.brands)));
  const found = occurring(entries.flatMap(formsOf), market.answers);
  const ownerOfName = nameOwners(entries, market.brands);
  const takenSites = new Set<string>();

  const companies = entries.flatMap((entry) => {
    const forms = [...(entry.tracked ? [] : [entry.name]), ...entry.spellings].flatMap((form) => {
      if (!found.has(form)) return drop(form, "is in no stored answer");
      if (ownerOfName(form) !== (entry.tracked ?? entry)) return drop(form, "would belong to two brands");
      return form;
    });
    const known = new Set([entry.tracked?.name ?? "", ...(entry.tracked?.aliases ?? [])].map(nameKey));
    const distinct = [...Map.groupBy(forms, nameKey)].flatMap(([key, [form]]) =>
      form && !known.has(key) ? form : [],
    );
    const [name, ...spellings] = entry.tracked ? [entry.tracked.name, ...distinct] : distinct;
    if (name === undefined) return [];

    const site = entry.site === null ? null : citedSite(entry.site, market);
    if (entry.site && !site) drop(entry.site, "is not among the cited sites");
    const isFree =
      site &&
      !takenSites.has(site) &&
      [undefined, entry.tracked ?? entry].includes(ownerOfName(site)) &&
      pageOwner(siteOwner(market.brands), site) === undefined;
    if (site) takenSites.add(site);
    return { ...entry, name, spellings: spellings.slice(0, limits.aliases / 2), site: isFree ? site : null };
  });
  return { companies, dropped };
}

function cleaned({ name, spellings, ...rest }: ListedCompany): ListedCompany {
  const clean = (text: string): string => oneLine(text, limits.nameCharacters);
  // In the config, a spelling that is an address would claim that site's citations.
  const isName = (text: string): boolean => /\p{L}/u.test(text) && isWrittenAsName(text);
  return { ...rest, name: clean(name), spellings: spellings.map(clean).filter(isName) };
}

/** An entry is about a tracked brand if it has one of its names, or a longer name of which that is a spelling. */
function withTracked(entry: ListedCompany, brands: Brand[]): CheckedCompany {
  const tracked = brands.find((brand) =>
    [brand.name, ...brand.aliases].some((known) => isSameCompany(entry, known)),
  );
  return tracked ? { ...entry, tracked, spellings: [entry.name, ...entry.spellings] } : entry;
}

function isSameCompany({ name, spellings }: ListedCompany, otherName: string): boolean {
  const [key, otherKey] = [nameKey(name), nameKey(otherName)];
  const isPart = key.includes(otherKey) || otherKey.includes(key);
  return key === otherKey || (isPart && spellings.some((spelling) => nameKey(spelling) === otherKey));
}

/** A company that the reply lists twice becomes one entry, with the first one's role. */
function merged(entries: CheckedCompany[]): CheckedCompany[] {
  const kept: CheckedCompany[] = [];
  for (const entry of entries) {
    const same = kept.find(
      (other) =>
        other.tracked === entry.tracked &&
        (entry.tracked || isSameCompany(other, entry.name) || isSameCompany(entry, other.name)),
    );
    if (same)
      Object.assign(same, {
        spellings: [...same.spellings, entry.name, ...entry.spellings],
        site: same.site ?? entry.site,
      });
    else kept.push(entry);
  }
  return kept;
}

/** The config has the first word, then an entry's name. A spelling that two entries claim is nobody's. */
function nameOwners(
  entries: CheckedCompany[],
  brands: Brand[],
): (form: string) => Brand | ListedCompany | undefined {
  const claims = Map.groupBy(
    entries.flatMap((entry) => [...new Set(entry.spellings.map(nameKey))].map((key) => ({ key, entry }))),
    ({ key }) => key,
  );
  const owners = new Map<string, Brand | ListedCompany>();
  for (const [key, [claim, ...others]] of claims)
    if (claim && others.length === 0) owners.set(key, claim.entry.tracked ?? claim.entry);
  for (const entry of entries) owners.set(nameKey(entry.name), entry.tracked ?? entry);
  for (const brand of brands)
    for (const name of [brand.name, ...brand.aliases]) owners.set(nameKey(name), brand);
  return (form) => owners.get(nameKey(form));
}

/** The site without a scheme, if it, one of its subdomains or a page under its path is among the answers' sources. */
export function citedSite(written: string, market: Market): string | undefined {
  const parsed = parseSite(asSiteAlias(written.trim()));
  const site = parsed && canonicalHost(parsed.host) + parsed.path;
  return site && citingAnswers(site, market) > 0 ? site : undefined;
}

/** Of the site's hosts or pages, the most cited counts, since one answer can cite several. Else the most read. */
export function citingAnswers(site: string, { sites, pages }: Market): number {
  const ownerOf = siteOwner([{ name: "", aliases: [asSiteAlias(site)], exclude: [] }]);
  const [cited] = sites.filter(({ host }) => ownerOf(host) === 0);
  const page = cited
    ? undefined
    : pages.find((one) => one.page.includes(site) && pageOwner(ownerOf, one.page) === 0);
  return cited?.answers ?? (page?.answers || page?.retrieved) ?? 0;
}
