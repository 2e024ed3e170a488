import type { Owner } from "../../analysis/sources.ts";
import { percent } from "../../core/format.ts";
import type { Figures } from "../json-types.ts";

export function ownerName({ owner, brand }: Owner): string {
  return owner === "yours" ? "Yours" : owner === "competitor" ? `Competitor: ${brand}` : "Third party";
}

export function siteCited({ has_site, cited_rate }: Figures["brands"][number]): string {
  if (!has_site) return "no site";
  return cited_rate === null ? "unknown" : percent(cited_rate);
}
