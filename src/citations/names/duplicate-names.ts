import { parseSite } from "../../core/parse-site.ts";
import type { Brand } from "../../core/types.ts";
import { fold } from "../language/characters.ts";

/** `brand` is the later of the two, by its place in the list. */
export type DuplicateName = { brand: number; message: string };

/**
 * Brands listed twice, and aliases that two brands claim: either would credit one brand with another's mentions.
 * `keyOf` is the same for two spellings of one name.
 */
export function findDuplicateNames(brands: Brand[], keyOf: (name: string) => string = fold): DuplicateName[] {
  const owners = new Map<string, number>();
  return brands.flatMap((brand, index) => {
    const clashes = [brand.name, ...brand.aliases].flatMap((alias) => {
      const site = parseSite(alias);
      const key = site ? `${site.host}:${site.port}${site.path}` : keyOf(alias);
      const owner = owners.get(key) ?? index;
      owners.set(key, owner);
      const other = brands[owner];
      if (owner === index || !other) return [];
      if (fold(other.name) === fold(brand.name))
        return `"${brand.name}" is listed twice. Keep one entry, with all its aliases.`;
      return keyOf(other.name) === keyOf(brand.name)
        ? `"${other.name}" and "${brand.name}" look like one company. If they are, keep one entry, so that its mentions are counted together.`
        : `"${other.name}" and "${brand.name}" both claim "${alias}". Remove it from one of them.`;
    });
    return [...new Set(clashes)].map((message) => ({ brand: index, message }));
  });
}
