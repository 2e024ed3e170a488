import { parseSite } from "../../core/parse-site.ts";
import type { Brand } from "../../core/types.ts";
import { fold } from "../language/characters.ts";

/** `brand` is the later of the two, by its place in the list. */
export type DuplicateName = { brand: number; message: string };

/** Brands listed twice, and aliases that two brands claim: either would credit one brand with another's mentions. */
export function findDuplicateNames(brands: Brand[]): DuplicateName[] {
  const owners = new Map<string, number>();
  return brands.flatMap((brand, index) => {
    const clashes = [brand.name, ...brand.aliases].flatMap((alias) => {
      const site = parseSite(alias);
      const key = site ? `${site.host}:${site.port}${site.path}` : fold(alias);
      const owner = owners.get(key) ?? index;
      owners.set(key, owner);
      const other = brands[owner];
      if (owner === index || !other) return [];
      return fold(other.name) === fold(brand.name)
        ? `"${brand.name}" is listed twice. Keep one entry, with all its aliases.`
        : `"${other.name}" and "${brand.name}" both claim "${alias}". Remove it from one of them.`;
    });
    return [...new Set(clashes)].map((message) => ({ brand: index, message }));
  });
}
