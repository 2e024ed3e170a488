import { inspectConfig } from "../../src/config/load.ts";
import { baseConfig } from "./project.ts";

/** A config's whole text, or changes to the usual one. */
export const inspect = (config) =>
  inspectConfig(
    "config.json",
    typeof config === "string" ? config : JSON.stringify({ ...baseConfig, ...config }),
  );

export const messagesOf = async (config) => (await inspect(config)).problems.map(({ message }) => message);

/** A table that is known by its "prompt" column, and may have "tags". */
export const promptColumns = {
  isKey: (column) => column === "prompt",
  isKnown: (column) => ["prompt", "tags"].includes(column),
};
