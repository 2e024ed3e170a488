// Runs discovery on a window, and says whose each cited site is.

import { answersIn } from "../analysis/batches.ts";
import { type EvidenceTotals, sumEvidence } from "../analysis/evidence-totals.ts";
import { ownIndex } from "../analysis/rates.ts";
import { type StoredAnswers, sampledBatches } from "../analysis/stored-answers.ts";
import type { UnreviewedNames } from "../analysis/unreviewed.ts";
import { namesOf } from "../citations/names/find-names.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { hostOfPage, pageOwner } from "../citations/sites/pages.ts";
import { addUp } from "../core/brand-counts.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, Brand, SiteKind } from "../core/types.ts";
import { discover, discoveryAnswer } from "../discovery/find-rivals.ts";
import { type IgnoreList, ignoreList } from "../discovery/ignore-list.ts";
import { nameKey } from "../discovery/name-shape.ts";
import {
  configuredKinds,
  isProfilePage,
  isSearchPage,
  kindOfSite,
  type SourceKind,
} from "../discovery/source-kinds.ts";
import type { MissingAlias } from "../discovery/tracked-spellings.ts";
import { wellKnownKind } from "../discovery/well-known-sites.ts";

export type Discovered = { name: string; answers: number; site: string | null; aliases: string[] };

export type DiscoveryFigures = {
  discovered: Discovered[];
  /** The same, counted only on prompts where the brand appears: its likeliest rivals. */
  discovered_nearby: Discovered[];
  missing_aliases: MissingAlias[];
  /** Set when only so many answers were read, so that the counts above are estimates. */
  discovery_sample: number | null;
};

export type WindowDiscovery = {
  figures: DiscoveryFigures;
  unreviewed: UnreviewedNames;
  totals: EvidenceTotals;
  ignore: IgnoreList;
  /** The brand that a site belongs to, by its place in the list. */
  ownerOfSite(host: string): number | undefined;
  kindOf(host: string): SourceKind;
  isProfile(page: string): boolean;
  /** Whether anyone could be added to it, if its site takes others in: no brand's own page, profile or search. */
  isOpenPage(page: string): boolean;
};

/** The most that any list in a report holds. */
export const listLength = 30;

export function discoverIn(
  batches: Batch[],
  { brands, ignore: entries, promptTexts, sites = {}, reviewed, evidenceOf, answersOf }: StoredAnswers,
): WindowDiscovery {
  const totals = sumEvidence(batches, evidenceOf);
  const ignore = ignoreList(entries, promptTexts);
  const all = answersIn(batches);
  const read = sampledBatches(batches).flatMap((batch) => [...answersOf(batch)]);
  const { rivals, missingAliases, unreviewed } = discover({
    answers: read.map(discoveryAnswer),
    brands,
    hosts: new Map(totals.sites.map(({ host, answers }) => [host, answers])),
    ignore,
    reviewed,
  });

  const scale = all / (read.length || 1);
  const withOwn = new Set(
    batches.filter((batch) => addUp([batch], "either", ownIndex) > 0).map(({ series }) => series.prompt_text),
  );
  const countedOn = (isCounted: (prompt: string) => boolean): Discovered[] =>
    rivals
      .map(({ name, site, aliases, namedIn }) => {
        const answers = namedIn.filter((index) => isCounted(read[index]?.prompt_text ?? "")).length;
        return { name, answers: Math.round(answers * scale), site, aliases };
      })
      .filter(({ answers }) => answers > 1)
      .sort((first, second) => second.answers - first.answers)
      .slice(0, listLength);
  const figures = {
    discovered: countedOn(() => true),
    discovered_nearby: countedOn((prompt) => withOwn.has(prompt)),
    missing_aliases: missingAliases
      .map((missing) =>
        missing.kind === "name" ? { ...missing, answers: Math.round(missing.answers * scale) } : missing,
      )
      .sort((first, second) => second.answers - first.answers)
      .slice(0, listLength),
    discovery_sample: read.length < all ? read.length : null,
  };
  return {
    figures,
    unreviewed: { names: unreviewed, answers: read },
    totals,
    ignore,
    ...siteLookups(totals, brands, sites),
  };
}

export function discoveredSpellings({ discovered }: DiscoveryFigures): string[] {
  return discovered.flatMap(({ name, aliases }) => [name, ...aliases]);
}

/** The kind of a tracked brand's site, by the brand's place in the list. */
export function kindOfBrand(place: number): SourceKind {
  return place === ownIndex ? "yours" : "vendor";
}

function siteLookups(
  { sites }: EvidenceTotals,
  brands: Brand[],
  configured: Record<string, SiteKind>,
): Pick<WindowDiscovery, "ownerOfSite" | "kindOf" | "isProfile" | "isOpenPage"> {
  const ownerOf = siteOwner(brands);
  const pagesByHost = new Map(sites.map(({ host, pages }) => [host, pages]));
  const configuredKind = configuredKinds(configured);
  const ownerOfSite = (host: string): number | undefined => {
    // A brand whose site is a path owns the host's row if only its pages are cited there.
    const owners = new Set(pagesByHost.get(host)?.map(({ page }) => pageOwner(ownerOf, page)));
    return ownerOf(host) ?? (owners.size === 1 ? [...owners][0] : undefined);
  };
  const kindOf = memoize((host: string): SourceKind => {
    const owner = ownerOfSite(host);
    if (owner !== undefined) return kindOfBrand(owner);
    return configuredKind(host) ?? kindOfSite(host, pagesByHost.get(host)?.map(({ page }) => page) ?? []);
  });
  const brandKeys = brands.flatMap(namesOf).map(nameKey);
  const isProfile = (page: string): boolean =>
    wellKnownKind(hostOfPage(page)) === "community" && isProfilePage(page, brandKeys);
  const isOpenPage = (page: string): boolean =>
    pageOwner(ownerOf, page) === undefined && !isSearchPage(page) && !isProfile(page);
  return { ownerOfSite, kindOf, isProfile, isOpenPage };
}
