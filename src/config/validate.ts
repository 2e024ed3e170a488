// Checks a parsed config against the schema.

import { distance } from "fastest-levenshtein";
import type { z } from "zod";
import { columnName } from "../input/table.ts";
import {
  issueMessage,
  keysAt,
  missingModelMessage,
  type Path,
  type Problem,
  pathName,
  unknownKeyMessage,
} from "./error-messages.ts";
import { type ConfigInput, configSchema } from "./schema.ts";

export type KeyProblem = Omit<Problem, "place"> & { at: Path };

/** Checks each top-level key by itself, so that one bad value hides no other problem. */
export function validate(value: Record<string, unknown>): {
  input: Partial<ConfigInput>;
  keyProblems: KeyProblem[];
} {
  const { shape } = configSchema as unknown as z.ZodObject<Record<string, z.ZodType>>;
  const keyProblems: KeyProblem[] = [];
  if (typeof value.budget === "number" && value.budget >= 0 && !("budget_usd" in value)) {
    keyProblems.push({
      severity: "warning",
      message: '"budget" is read as "budget_usd". Rename it.',
      at: ["budget"],
    });
    value.budget_usd = value.budget;
    delete value.budget;
  }
  keyProblems.push(
    ...Object.keys(value)
      .filter((key) => !Object.hasOwn(shape, key))
      .map((key) => unknownKey([], key)),
  );
  const input: Record<string, unknown> = {};
  for (const [key, schema] of Object.entries(shape)) {
    const issues = schema.safeParse(value[key]).error?.issues ?? [];
    const objectAt = (at: Path): Record<string, unknown> =>
      at.reduce((parent, step) => parent[step] as Record<string, unknown>, value);
    // A volume only orders the advice, so a wrong one stops no run.
    for (const { path } of issues.filter((found) => key === "prompts" && found.path[1] === "volume")) {
      const at = [key, ...path] as Path;
      const message = `"${pathName(at)}" is not used. Write a number without quotes, such as 1200.`;
      keyProblems.push({ severity: "warning", message, at });
      delete objectAt(at.slice(0, -1)).volume;
    }
    for (const issue of issues.filter((found) => found.code === "unrecognized_keys")) {
      const at = [key, ...issue.path] as Path;
      const holder = objectAt(at);
      for (const unknown of issue.keys) {
        keyProblems.push(unknownKey(at, unknown));
        delete holder[unknown];
      }
    }
    const result = schema.safeParse(value[key], { reportInput: true });
    // Only the brief reads "report", so a mistake in it stops no run.
    const severity = key === "report" ? "warning" : "error";
    for (const issue of result.error?.issues.slice(0, 50) ?? []) {
      const at = [key, ...issue.path] as Path;
      const isModel = key === "providers" && at[2] === "model";
      const advice = isModel ? missingModelMessage(at, objectAt(at.slice(0, -1))) : undefined;
      keyProblems.push({ severity, message: advice ?? issueMessage({ ...issue, path: at }), at });
    }
    input[key] = result.data;
  }
  return { input, keyProblems };
}

/** The keys that limit spending, with the words that people use for them. */
const spendingKeys: Record<string, RegExp> = {
  budget_usd: /budget|spend|cost|^(max|limit)_?(usd|dollars)$/,
  samples_per_prompt: /sample/,
  max_searches: /^max_?(web_?)?search|^max_uses$/,
  max_output_tokens: /^max\w*tokens?$/,
  web_search: /^(web_?)?search$/,
};

function unknownKey(path: Path, key: string): KeyProblem {
  const at = [...path, key];
  const typed = columnName(key);
  // A key that starts with a mark is a note.
  const isNote = !/^\p{L}/u.test(key);
  const meant = Object.keys(spendingKeys).find(
    (known) =>
      spendingKeys[known]?.test(typed) ||
      distance(typed, known) <= 2 ||
      (known === "budget_usd" && distance(typed, "budget") <= 2),
  );
  if (!meant || isNote) return { severity: "warning", message: unknownKeyMessage(path, key), at };
  const where = keysAt(path).includes(meant)
    ? ""
    : keysAt([]).includes(meant)
      ? " at the top level"
      : " inside a provider";
  const message = `unknown key "${pathName(at)}". Did you mean "${meant}"${where}? That limits spending, so no API calls are made until you rename or remove this key.`;
  return { severity: "warning", message, at, stopsRun: true };
}
