// A checked reply as changes to the config, each with its count from our own matcher.

import { siteOwner } from "../citations/sites/brand-sites.ts";
import { limits } from "../core/limits.ts";
import { asSiteAlias } from "../core/parse-site.ts";
import type { Brand, Claim, SiteKind } from "../core/types.ts";
import { countMentions, discoveryAnswer } from "../discovery/find-rivals.ts";
import { nameKey } from "../discovery/name-shape.ts";
import { brandCountedFor } from "../discovery/tracked-spellings.ts";
import { wellKnownKind } from "../discovery/well-known-sites.ts";
import {
  type CheckedCompany,
  checkCompanies,
  citedSite,
  citingAnswers,
  type Dropped,
  formsOf,
} from "./check-companies.ts";
import { checkClaims } from "./claims.ts";
import type { Market } from "./market.ts";
import type { ReviewReply } from "./reply.ts";

/**
 * `answers` name the rival, cite the site, or would newly count through the spelling. `doubt` says why a proposal
 * is not ticked.
 */
export type Proposal = { answers: number; doubt: string | null } & (
  | { type: "rival"; name: string; spellings: string[]; site: string | null }
  | { type: "spelling" | "site"; brand: string; alias: string }
  | { type: "kind"; host: string; kind: SiteKind }
  | ({ type: "claim" } & Claim)
);

/** `names` are all that the reply accounts for. `confirmed` are claims that an earlier review accepted too. */
export type Proposals = { proposals: Proposal[]; dropped: Dropped[]; names: string[]; confirmed: Claim[] };

export function proposalsFrom(reply: ReviewReply, market: Market): Proposals {
  const { companies, dropped } = checkCompanies(reply.companies, market);
  const kinds = new Map<string, SiteKind>();
  for (const { host, kind } of reply.sites) {
    const cited = citedSite(host.replace(/(?<=[^/])\/(?!\/).*/, ""), market);
    if (cited) kinds.set(cited, kind);
    else dropped.push({ text: host.slice(0, 60), reason: "is not among the cited sites" });
  }
  const isOwnable = (site: string): boolean =>
    site.includes("/") ||
    ["vendor", "unknown"].includes(
      market.configuredKind(site) ?? kinds.get(site) ?? wellKnownKind(site) ?? "unknown",
    );
  const ofBrands = [
    ...rivalProposals(companies, isOwnable, market),
    ...aliasProposals(companies, isOwnable, market),
  ];
  // A brand's own site needs no kind.
  const claimed = ofBrands.flatMap((one) =>
    one.doubt ? [] : one.type === "rival" ? (one.site ?? []) : "alias" in one ? one.alias : [],
  );
  const ownerOf = siteOwner([...market.brands, { name: "", aliases: claimed.map(asSiteAlias), exclude: [] }]);
  const checked = checkClaims(reply.claims ?? [], market.said, market.brands);
  const known = new Set(market.claims.flatMap(({ quotes }) => quotes));
  const confirmed = checked.claims.filter(({ quotes }) => quotes.some((quote) => known.has(quote)));
  const all = [
    ...ofBrands,
    ...checked.claims
      .filter((claim) => !confirmed.includes(claim))
      .map((claim): Proposal => ({ type: "claim", ...claim, doubt: null })),
    ...[...kinds]
      .filter(([host]) => !market.configuredKind(host) && ownerOf(host) === undefined)
      .map(
        ([host, kind]): Proposal => ({
          type: "kind",
          host,
          kind,
          answers: citingAnswers(host, market),
          doubt: null,
        }),
      ),
  ];
  const declined = new Set(market.reviewed.declined);
  const proposals = all
    .filter((proposal) => proposal.answers > 0 && !declined.has(proposalId(proposal)))
    .sort((first, second) => second.answers - first.answers);
  return {
    proposals,
    dropped: [...dropped, ...checked.dropped],
    confirmed,
    names: companies.flatMap(formsOf),
  };
}

/** How a declined proposal is remembered. */
export function proposalId(proposal: Proposal): string {
  if (proposal.type === "claim") return `claim ${proposal.quotes[0]}`;
  if (proposal.type === "rival") return `rival ${nameKey(proposal.name)}`;
  return proposal.type === "kind"
    ? `kind ${proposal.host}`
    : `alias ${proposal.brand} ${nameKey(proposal.alias)}`;
}

export function brandOf({
  name,
  spellings,
  site,
}: {
  name: string;
  spellings: string[];
  site: string | null;
}): Brand {
  return {
    name,
    aliases: site && site !== name ? [...spellings, asSiteAlias(site)] : spellings,
    exclude: [],
  };
}

function rivalProposals(
  companies: CheckedCompany[],
  isOwnable: (site: string) => boolean,
  market: Market,
): Proposal[] {
  const { brands, answers, ignore } = market;
  const rivals = companies
    .filter(({ tracked, role, name }) => !tracked && role !== "other" && !ignore.hasName(name))
    .slice(0, limits.brands - brands.length)
    .map((company) => ({ ...company, site: company.site && isOwnable(company.site) ? company.site : null }));
  const namedIn = countMentions([...brands, ...rivals.map(brandOf)], answers.map(discoveryAnswer));
  const countsFor = brandCountedFor(brands);
  const proposals = rivals.map(({ name, spellings, site, role }): Proposal => {
    // Its mentions count for that brand today, and would be taken from it.
    const within = countsFor([name, ...spellings]);
    const doubt = role === "seller" ? "a seller" : within ? `counts as ${within} now` : null;
    return { type: "rival", name, spellings, site, answers: namedIn.get(name)?.length ?? 0, doubt };
  });
  return [...proposals, ...overlooked(companies, market)];
}

const maxOverlooked = 5;

/** Names that our own rules take for rivals, and that the reply has no word on. The user may know them. */
function overlooked(companies: CheckedCompany[], { discovered }: Market): Proposal[] {
  const listed = companies.flatMap(formsOf).map(nameKey);
  const isListed = (key: string): boolean =>
    listed.some((other) => other.includes(key) || key.includes(other));
  return discovered
    .filter(({ name }) => listed.length > 0 && !isListed(nameKey(name)))
    .slice(0, maxOverlooked)
    .map(({ name, aliases, site, answers }) => ({
      type: "rival",
      name,
      spellings: aliases,
      site,
      answers,
      doubt: "not in the reply",
    }));
}

/** The reply's spellings and sites for tracked brands, and then our own guesses that it did not confirm. */
function aliasProposals(
  companies: CheckedCompany[],
  isOwnable: (site: string) => boolean,
  market: Market,
): Proposal[] {
  const offered = companies.flatMap(({ tracked, name: brand, spellings, site }) =>
    tracked
      ? [
          ...spellings.map((alias) => ({ type: "spelling" as const, brand, alias, doubt: null })),
          ...(site
            ? [
                {
                  type: "site" as const,
                  brand,
                  alias: asSiteAlias(site),
                  doubt: isOwnable(site) ? null : "not one company's site",
                },
              ]
            : []),
        ]
      : [],
  );
  const taken = new Set(
    companies.flatMap(({ name, spellings, site }) => [name, ...spellings, site ?? ""]).map(nameKey),
  );
  const guessed = market.guesses
    .filter(({ alias, kind }) => !taken.has(nameKey(alias)) && (kind === "name" || isOwnable(alias)))
    .map(({ brand, alias, kind }) => ({
      type: kind === "name" ? ("spelling" as const) : kind,
      brand,
      alias,
      doubt: "only a guess",
    }));
  return [...offered, ...guessed].map((proposal) => ({
    ...proposal,
    answers: proposal.type === "site" ? citingAnswers(proposal.alias, market) : newlyNaming(proposal, market),
  }));
}

function newlyNaming(
  { brand, alias }: { brand: string; alias: string },
  { brands, answers }: Market,
): number {
  const widened = brands.map((one) =>
    one.name === brand ? { ...one, aliases: [...one.aliases, alias] } : one,
  );
  const without = answers.filter(({ mentioned }) => !mentioned.includes(brand));
  return countMentions(widened, without.map(discoveryAnswer)).get(brand)?.length ?? 0;
}
