// Questions that several parts of a report ask of its figures.

import type { Figures } from "./json-types.ts";

/** Without a site among its aliases, the brand cannot be seen to be cited. */
export function hasOwnSite({ brands }: Pick<Figures, "brands">): boolean {
  return brands.some(({ own, has_site }) => own && has_site);
}

export function isFiltered({ filters }: Pick<Figures, "filters">): boolean {
  return Object.values(filters).some((values) => values.length > 0);
}
