// The other files that a config names.

import { statSync } from "node:fs";
import { getNodeValue } from "jsonc-parser";
import { UserError } from "../core/errors.ts";
import { pathBeside } from "../core/files.ts";
import { pathForUser } from "../core/folder.ts";
import { parseConfigText, readConfigText } from "./load.ts";
import type { ConfigInput } from "./schema.ts";
import { validate } from "./validate.ts";

/** From a config that may be missing or broken, which is for whoever loads it to report. */
export function namedFiles(config: string): string[] {
  const { prompts_file, env_file, report } = readableSettings(config);
  return [prompts_file, env_file, report?.logo].flatMap((name) => (name ? pathBeside(config, name) : []));
}

/** The `env_file`, if there is one. Going on without it could send a key to the wrong address. */
export function sharedKeysFile(config: string): string | undefined {
  const name = readableSettings(config).env_file;
  const file = name && pathBeside(config, name);
  if (!file || statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw new UserError(
    `There is no file of keys at ${pathForUser(file)}. Create it, or correct "env_file" in ${pathForUser(config)}. That path starts from the config's folder.`,
  );
}

function readableSettings(config: string): Partial<ConfigInput> {
  try {
    const { tree } = parseConfigText(readConfigText(config));
    return tree?.type === "object" ? validate(getNodeValue(tree)).input : {};
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}
