// The default database is in the current folder, so configs in other folders could share it by accident.

import { realpathSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { inspectConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { oneLine, shellWord } from "../core/format.ts";
import { defaultPaths, type Paths } from "../core/next-command.ts";
import type { Brand } from "../core/types.ts";
import { isWritable, type Store } from "../store/database.ts";
import { lastBrands } from "../store/scores.ts";
import { readSetting, saveSetting } from "../store/settings.ts";
import { brandsOf } from "./load-config.ts";

export async function refuseOtherBrand(paths: Paths, store: Store): Promise<void> {
  const config = configElsewhere(paths);
  if (!config || config === readSetting(store, "config")) return;
  const brands = brandsOf((await inspectConfig(paths.config)).config);
  const [brand] = brands;
  const owner = otherOwner(store, brands);
  if (!brand || !owner) return;
  const name = oneLine(brand.name, 80);
  throw new UserError(
    [
      `${paths.db} holds answers about ${oneLine(owner.name, 80)}, but ${paths.config} is for ${name}. One database holds one brand.`,
      `To give ${name} its own database, add: --db ${shellWord(join(dirname(paths.config), defaultPaths.db))}`,
      `If it is the same brand with a new name, add: --db ${paths.db}`,
    ].join("\n"),
  );
}

/** The brand that the database is about, unless that is the first of `brands`. */
export function otherOwner(store: Store, brands: Brand[]): Brand | undefined {
  const stored = lastBrands(store);
  // 0.2.1 did not record which brand was the user's.
  const isGuess = readSetting(store, "guessed_brands") === readSetting(store, "brands");
  const compared = isGuess ? undefined : 1;
  return haveBrandInCommon(stored.slice(0, compared), brands.slice(0, compared)) ? undefined : stored[0];
}

/** So that a new brand name in the same config is not taken for another brand. */
export function rememberConfig(paths: Paths, store: Store): void {
  const config = configElsewhere(paths);
  if (config && isWritable(paths.db)) saveSetting(store, "config", config);
}

/** The config's path from here, if it is in another folder and the user chose no database. */
function configElsewhere({ config, isDbImplied }: Paths): string | undefined {
  if (!isDbImplied || !statSync(config, { throwIfNoEntry: false })?.isFile()) return undefined;
  const here = realpathSync(".");
  return realpathSync(dirname(config)) === here ? undefined : relative(here, realpathSync(config));
}

/** By any name, alias or site. */
function haveBrandInCommon(first: Brand[], second: Brand[]): boolean {
  return first.some((one) => second.some((other) => findDuplicateNames([one, other]).length > 0));
}
