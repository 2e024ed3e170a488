// From a counted page, which has lost its scheme and its "www.", back to an address that loads.

import { hostOfPage } from "../citations/sites/pages.ts";
import { oneLine } from "../core/format.ts";
import { hostOf } from "../core/host.ts";
import type { Phrase } from "../document/types.ts";
import type { Figures } from "./json-types.ts";

type Cited = Pick<Figures, "pages" | "retrieved_not_cited">;

/** As engines wrote the page, or else as they wrote another one of its site. */
export function pageUrl(page: string, { pages, retrieved_not_cited }: Cited): string {
  const rows = [...pages, ...retrieved_not_cited];
  const known = rows.find((row) => row.page === page);
  if (known) return known.url;
  const host = hostOfPage(page);
  const neighbour = rows.find(({ url }) => hostOf(url) === host);
  if (!neighbour) return `https://${page}`;
  const { protocol, hostname } = new URL(neighbour.url);
  return `${protocol}//${hostname}${page.slice(host.length)}`;
}

export function pageLink(page: string, figures: Cited, maxCharacters = 60): Phrase {
  return { text: oneLine(page, maxCharacters), href: pageUrl(page, figures) };
}
