// Keys and other settings that come from the environment.

import { list } from "./format.ts";

/** A symbol, so that no variable can have its name. */
export const keysFile: unique symbol = Symbol("keysFile");

/** The variables by name, and the file that the user keeps them in. */
export type Environment = Record<string, string | undefined> & { [keysFile]?: string };

/** The remedy for variables that are missing. With "or", one of them is enough. */
export function howToSet(names: string[], environment: Environment, conjunction = "and"): string {
  const lines = names.map((name) => `${name}=…`);
  return `Put ${list(lines, conjunction)} in the file ${environment[keysFile] ?? ".env"}.`;
}

export const webhookVariable = "OPENLLMRANK_WEBHOOK_URL";
