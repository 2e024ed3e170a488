import { parse } from "tldts";
import { memoize } from "../../core/memoize.ts";
import { addressOf, parseSite, pathOf, type Site } from "../../core/parse-site.ts";
import type { Brand } from "../../core/types.ts";
import { canonicalHost } from "./pages.ts";

/** The brand, by its place in the list, that an address belongs to. */
export type SiteOwner = (host: string | null, url?: string) => number | undefined;

export function sitesOf(brand: Brand): Site[] {
  return [brand.name, ...brand.aliases].flatMap((alias) => parseSite(alias) ?? []);
}

/** A brand's site aliases as addresses that can be fetched. */
export function siteAddresses(brand: Brand): string[] {
  const sites = [...brand.aliases, brand.name].filter(parseSite);
  return [...new Set(sites.map((site) => new URL(addressOf(site)).href))];
}

/** An address pasted from a browser often has a path, such as /en, that was not meant as a limit. */
export function onlyPathWarning({ name, aliases }: Pick<Brand, "name" | "aliases">): string | undefined {
  const sites = sitesOf({ name, aliases, exclude: [] });
  const [first] = sites;
  if (!first || sites.some(({ path }) => path === "")) return undefined;
  return `Only pages under ${first.host}${first.path} count as citations of ${name}. If the whole site is ${name}'s, add ${first.host} to its aliases.`;
}

/** The most specific alias wins: the longest host, then the longest path. All forms of a host are one. */
export function siteOwner(brands: Brand[]): SiteOwner {
  const claims = brands.flatMap((brand, index) => sitesOf(brand).map((site) => ({ ...site, index })));
  claims.sort(
    (first, second) => second.path.length - first.path.length || second.port.length - first.port.length,
  );
  const byHost = Map.groupBy(claims, (claim) => claim.host);
  const byAnyForm = Map.groupBy(claims, (claim) => canonicalHost(claim.host));
  // Whoever lists github.io does not own every site under it.
  const shared = new Set(
    [...byHost.keys()].filter((host) => parse(host, { allowPrivateDomains: true }).publicSuffix === host),
  );
  const claimsOn = memoize((host: string) => {
    const [_own, ...parents] = host.split(".").map((_, index, labels) => labels.slice(index).join("."));
    return [
      ...(byHost.get(host) ?? []),
      // Another form claims no subdomain, or "amp.substack.com" would own every newsletter there.
      ...(byAnyForm.get(canonicalHost(host)) ?? []),
      ...parents.flatMap((rest) => (shared.has(rest) ? [] : (byHost.get(rest) ?? []))),
    ];
  }, 5000);
  return (host, url) =>
    claimsOn(host ?? "").find(
      ({ path, port }) =>
        (path === "" || (url && `${pathOf(url)}/`.startsWith(`${path}/`))) &&
        (port === "" || port === URL.parse(url ?? "")?.port),
    )?.index;
}
