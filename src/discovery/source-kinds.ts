// What kind of site a source is. Most unknown sites are some company's own, so a kind needs evidence.

import { anyOf } from "../core/patterns.ts";
import { labelsOf } from "./site-names.ts";
import { isSearchTool, wellKnownKind } from "./well-known-sites.ts";

export type SourceKind =
  "yours" | "vendor" | "directory" | "editorial" | "community" | "reference" | "unknown";

/** A cited page, by its canonical address. */
export type CitedPage = { page: string; title: string | null };

const officialSuffix = anyOf([
  /\.(gov|edu|mil|int)$/, // "nih.gov"
  /(^|\.)(gov|gouv|gob|go|gv|govt|gc|lg|edu|ac|nhs|mil)\.[a-z]{2}$/, // "gov.uk", "mhlw.go.jp"
  /(^|\.)(europa\.eu|bund\.de|admin\.ch|canada\.ca)$|\.(state|k12)\.[a-z]{2}\.us$/,
]);

const community = {
  host: /forum|(^|\.)(community|discuss)\./,
  path: /\/(forums?|threads?|discussions?)\/|\/viewtopic/,
};

const directory = {
  host: /director(y|ies)|(?<!specia|journa|sty|ana|fina|rea|cyc|minima)lists?$|listings?|finder$|index$|^compare|vergleich|comparateur/,
  path: anyOf([
    /\/(directory|listings?|biz|vendors?|suppliers)(\/|$)/, // "/directory/plumbers"
    /\/(compan(y|ies)|business|provider|agency)[-_/]?(list|categor|profile|detail)\w*\//, // "/company/profile/21"
    /\/[a-z-]*(companies|agencies|contractors|firms|providers)\/(?:[a-z-]+\/)*[a-z]{2}\/[a-z-]+/, // "/law-firms/tx/austin"
    /\/(us|usa|united-states)\/[a-z-]+\/[a-z-]+\/(category|[a-z-]+s)(\/|$)/, // "/us/tx/austin/plumbers"
  ]),
};

const editorial = {
  host: /(magazine|mag|news|times|journal|herald|tribune|gazette|reviews?|insider|weekly|digest)$/,
  // "/best-crm-for-agencies", "The 9 best CRMs, tested"
  roundup: /\b(best|top[ -]\d+|reviews?|reviewed|tested|compared|comparison|vs|alternatives)\b/i,
};

/** Companies publish round-ups too, in these sections, and put themselves first. */
const companySection =
  /^$|^\/([a-z]{2}\/)?(blogs?|posts?|resources|insights|learn|guides|articles|compare|pricing|products?|features|services?|solutions?|locations?|about|contact)(\/|$)/;
/** A site with this many cited round-ups, and no page of a company's kind, publishes them for a living. */
const minRoundups = 3;

const searchPage =
  /\/(search|maps|find|results|s)(\/|\?|$)|[?&](q|query|search|search_query|find_desc|keywords?)=/;

/** A list of search results is nothing that anyone can be added to. */
export function isSearchPage(page: string): boolean {
  return searchPage.test(pathOf(page));
}

function pathOf(page: string): string {
  return page.replace(/^[^/?]*/, "").toLowerCase();
}

/** The kind of a site that is neither yours nor a known rival's. */
export function kindOfSite(host: string, pages: CitedPage[]): SourceKind {
  const known = wellKnownKind(host) ?? (officialSuffix.test(host) ? "reference" : undefined);
  if (known) return known;
  const [label = ""] = labelsOf(host);
  const paths = pages.map(({ page }) => pathOf(page));
  if (isSearchTool(host)) return "unknown";
  if (community.host.test(host) || paths.some((path) => community.path.test(path))) return "community";
  if (directory.host.test(label) || paths.some((path) => directory.path.test(path))) return "directory";
  if (editorial.host.test(label)) return "editorial";
  const roundups = pages.filter(({ page, title }) =>
    editorial.roundup.test(`${pathOf(page)} ${title ?? ""}`),
  );
  const isCompany = host.startsWith("blog.") || paths.some((path) => companySection.test(path));
  return roundups.length >= minRoundups && !isCompany ? "editorial" : "unknown";
}

/** Whether a site of this kind takes other companies in. */
export function isApproachable(kind: SourceKind): kind is "directory" | "editorial" | "community" {
  return kind === "directory" || kind === "editorial" || kind === "community";
}
