import { existsSync } from "node:fs";
import { createScanner, getNodeValue, type Node, type ParseError, parseTree } from "jsonc-parser";
import { UserError } from "../core/errors.ts";
import { pathBeside } from "../core/files.ts";
import { pathForUser } from "../core/folder.ts";
import { inQuotes } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { nextCommand } from "../core/next-command.ts";
import { askedKey, orderedLocation, promptKey } from "../core/series-id.ts";
import type { Location, Prompt, Provider } from "../core/types.ts";
import { readText } from "../input/decode.ts";
import { describeProvider, engineOf, searchesByDefault } from "../providers/registry.ts";
import {
  issueMessage,
  offsetOf,
  type Path,
  type Place,
  type Problem,
  placeAt,
  syntaxMessage,
} from "./error-messages.ts";
import { type ConfigInput, type PromptInput, promptSchema } from "./schema.ts";
import { validate } from "./validate.ts";

export type Config = Omit<ConfigInput, "prompts" | "providers"> & {
  prompts: Prompt[];
  providers: Provider[];
};

export type Inspection = {
  /** Every part that could be read. It may be used only when no problem is an error. */
  config: Partial<Config>;
  problems: Problem[];
  /** Where one of the config's values, or one of its prompts, was written. */
  placeOf(target: Path | Prompt): Place;
};

export function readConfigText(path: string): string {
  if (existsSync(path)) return readText(path);
  throw new UserError(
    `There is no config at ${pathForUser(path)}. Run "${nextCommand({ config: path }, ["init"])}" to write one, or point --config at yours.`,
  );
}

export function parseConfigText(text: string): { tree: Node | undefined; errors: ParseError[] } {
  const errors: ParseError[] = [];
  // The parser recurses, and no config is nested like this.
  if (isNestedTooDeeply(text)) return { tree: undefined, errors };
  return { tree: parseTree(text, errors, { allowTrailingComma: true }), errors };
}

function isNestedTooDeeply(text: string): boolean {
  const scanner = createScanner(text, true);
  // A closing bracket of the wrong kind closes nothing.
  const open: string[] = [];
  for (scanner.scan(); scanner.getTokenLength() > 0 && open.length <= limits.nesting; scanner.scan()) {
    const token = text[scanner.getTokenOffset()];
    if (token === "[" || token === "{") open.push(token === "[" ? "]" : "}");
    else if (token === open.at(-1)) open.pop();
  }
  return open.length > limits.nesting;
}

/** Reads a config as far as it can be read, and lists all that is wrong with it. */
export async function inspectConfig(path: string, text: string = readConfigText(path)): Promise<Inspection> {
  const problems: Problem[] = [];
  const promptPlaces = new Map<Prompt, () => Place>();
  const { tree, errors } = parseConfigText(text);
  const placeOf = (target: Path | Prompt): Place =>
    (Array.isArray(target) ? undefined : promptPlaces.get(target)?.()) ??
    placeAt(path, text, tree && Array.isArray(target) ? offsetOf(tree, target) : 0);
  const report = (severity: Problem["severity"], message: string, place: Place): void => {
    problems.push({ severity, message, place });
  };

  // One mistake causes several errors on its line, of which the first is the cause.
  for (const error of errors.slice(0, 200)) {
    const place = placeAt(path, text, error.offset);
    if (tree && place.line !== problems.at(-1)?.place?.line)
      problems.push({ severity: "error", message: syntaxMessage(error, text), place, isSyntax: true });
  }
  if (tree?.type !== "object") {
    const remedy = /\.jsonc?$/i.test(path)
      ? `"${nextCommand({ config: path }, ["init", "--force"])}" writes a new one.`
      : "Point --config at yours.";
    const message = `this is not a config, which is one object in { }. ${remedy}`;
    return { config: {}, problems: [{ severity: "error", message, place: placeOf([]) }], placeOf };
  }
  if (problems.length > 0) return { config: {}, problems, placeOf };

  for (const repeat of repeatedKeys(tree)) {
    report("error", `"${repeat.value}" is set twice. Keep one.`, placeAt(path, text, repeat.offset));
  }
  const { input, keyProblems } = validate(getNodeValue(tree));
  problems.push(...keyProblems.map(({ at, ...problem }) => ({ ...problem, place: placeOf(at) })));
  const entries = (input.prompts ?? []).map((entry, index) => ({
    entry,
    place: () => placeOf(["prompts", index]),
  }));
  if (input.prompts_file) {
    const file = pathBeside(path, input.prompts_file);
    entries.push(...(await entriesOfFile(file, placeOf(["prompts_file"]), report)));
  }

  const prompts = new Map<string, Prompt>();
  const removed = new Set(input.removed_prompts?.map(promptKey));
  for (const { entry, place } of entries.filter(({ entry }) => !removed.has(promptKey(entry.text)))) {
    const location = locationOf(entry, input.location);
    const key = JSON.stringify([askedKey(entry.text), location]);
    const prompt = prompts.get(key) ?? { text: entry.text, tags: [], location, page: null };
    if (prompts.has(key))
      report("warning", `duplicate prompt ${inQuotes(entry.text, 60)} is asked once.`, place());
    else promptPlaces.set(prompt, place);
    prompts.set(
      key,
      Object.assign(prompt, {
        tags: [...new Set([...prompt.tags, ...entry.tags])],
        page: prompt.page ?? entry.page ?? null,
        volume: prompt.volume ?? entry.volume,
      }),
    );
  }

  const providers = new Map<string, Provider>();
  for (const [index, entry] of (input.providers ?? []).entries()) {
    const { ignoresSearchOff } = engineOf(entry);
    const provider = { ...entry, web_search: entry.web_search ?? searchesByDefault(entry) };
    if (!provider.web_search && ignoresSearchOff?.(entry.model)) {
      const message = `${entry.id} ${entry.model} searches even with "web_search": false, so it is asked with search. For answers from memory, give a model as vendor/model.`;
      report("warning", message, placeOf(["providers", index, "web_search"]));
      provider.web_search = true;
    }
    const name = describeProvider(provider);
    if (providers.has(name))
      report("warning", `${name} is listed twice, and is asked once.`, placeOf(["providers", index]));
    else providers.set(name, provider);
  }
  return {
    config: { ...input, prompts: [...prompts.values()], providers: [...providers.values()] },
    problems,
    placeOf,
  };
}

/** A prompt's own location takes the place of the general one, unless it only gives a language. */
function locationOf({ location }: PromptInput, general: Location | undefined): Location | null {
  const isOnlyLanguage = location?.language && Object.keys(location).length === 1;
  return orderedLocation(isOnlyLanguage ? { ...general, ...location } : (location ?? general));
}

type AddProblem = (severity: Problem["severity"], message: string, place: Place) => void;

async function entriesOfFile(
  file: string,
  setAt: Place,
  report: AddProblem,
): Promise<{ entry: PromptInput; place: () => Place }[]> {
  try {
    // Loaded here, because the CSV parser is slow to start and most configs have no such file.
    const { readPromptsFile } = await import("./prompts-file.ts");
    const rows = await readPromptsFile(file, (message) =>
      report("warning", message, { file, line: 1, column: 1 }),
    );
    return rows.flatMap(({ line, entry }) => {
      const place = { file, line, column: 1 };
      const result = promptSchema.safeParse(entry, { reportInput: true });
      for (const issue of result.error?.issues ?? [])
        report("error", issueMessage({ ...issue, path: issue.path.slice(-1) }), place);
      return result.data ? { entry: result.data, place: () => place } : [];
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    report("error", error.message, setAt);
    return [];
  }
}

/** In JSON a later key silently replaces an earlier one. */
function repeatedKeys(node: Node): Node[] {
  const children = node.children ?? [];
  const keys = node.type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  const repeats = [...Map.groupBy(keys, (key) => key.value).values()].flatMap((same) => same.slice(1));
  return [...repeats, ...children.flatMap(repeatedKeys)];
}
