// The files that `init` writes.

import { dirname } from "node:path";
import { inline } from "../core/json.ts";
import { defaultPaths } from "../core/next-command.ts";
import type { Location } from "../core/types.ts";
import { webhookVariable } from "../core/variables.ts";
import { engines, providerOfChoice } from "../providers/registry.ts";
import { describeEngine } from "./engine-choices.ts";
import { firstPrompts } from "./first-prompts.ts";
import { usualSamples } from "./schema.ts";

export type Draft = {
  brand: { name: string; aliases: string[] };
  competitors: { name: string; aliases: string[] }[];
  prompts: { text: string; tags: string[] }[];
  /** Such as "openai" or "dataforseo/chatgpt". */
  providers: string[];
  location?: Location;
  fetch?: { allow_private: string[] };
};

export const schemaFile = "openllmrank.schema.json";

export const example: Draft = {
  brand: { name: "Your Brand", aliases: ["yourbrand.example"] },
  competitors: [
    { name: "HubSpot", aliases: ["hubspot.com"] },
    { name: "Pipedrive", aliases: ["pipedrive.com"] },
    { name: "Zoho CRM", aliases: ["Zoho", "zoho.com"] },
  ],
  prompts: firstPrompts({ category: "CRM", language: "en" }),
  providers: ["openai"],
};

/** What the user has not replaced yet: "brand", "prompts", both or neither. */
export function examplePartsOf({
  brand,
  prompts,
}: {
  brand: { name: string };
  prompts: { text: string }[];
}): string[] {
  const left = example.prompts.filter(({ text }) => prompts.some((prompt) => prompt.text === text));
  return [
    brand.name === example.brand.name && "brand",
    left.length === example.prompts.length && "prompts",
  ].filter((part) => part !== false);
}

export function configText(draft: Draft, extra: Record<string, unknown> = {}): string {
  const settings = {
    $schema: `./${schemaFile}`,
    ...draft,
    providers: draft.providers.map(providerOfChoice),
    samples_per_prompt: usualSamples,
    ...extra,
  };
  const written = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${inline(item)}`).join(",\n")}\n  ]`
      : inline(value);
  return `{\n${Object.entries(settings)
    .map(([key, value]) => `  "${key}": ${written(value)}`)
    .join(",\n")}\n}\n`;
}

export function environmentExample(choices: string[]): string {
  const providers = choices.map((choice) => providerOfChoice(choice).id);
  const ordered = engines.toSorted(
    (first, second) => Number(providers.includes(second.id)) - Number(providers.includes(first.id)),
  );
  const entries = ordered.map(
    ({ id, label, keysPage, keyVariables }) =>
      `# ${label}: ${describeEngine(id)}\n# ${keysPage}\n${providers.includes(id) ? "" : "# "}${keyVariables[0]}=\n`,
  );
  return [
    "# Copy this file to .env and fill in the keys of the engines that you use.\n",
    ...entries,
    `# For report --notify: a Slack-style incoming webhook.\n# ${webhookVariable}=\n`,
  ].join("\n");
}

/** What to append to a `.gitignore` so that keys and answers stay out of git. */
export function ignoreLines(existing: string): string {
  const present = existing.split(/\r?\n/).map((line) => line.trim().replace(/^\/|\/$/g, ""));
  const missing = [".env", `${dirname(defaultPaths.db)}/`].filter(
    (line) => !present.includes(line.replace("/", "")),
  );
  const lineEnd = existing.includes("\r\n") ? "\r\n" : "\n";
  const gap = existing === "" || existing.endsWith("\n") ? "" : lineEnd;
  return missing.length > 0 ? gap + missing.map((line) => line + lineEnd).join("") : "";
}
