// Keys and other variables, as the user typed them. Bun loads the same files before we start, but it cuts a value
// at "$" or "#", misses UTF-16 and keeps curly quotes. So its copies are recognised, and set aside.

import { readFileSync, statSync } from "node:fs";
import { pathForUser } from "../core/folder.ts";
import { type Environment, keysFile } from "../core/variables.ts";
import { readText } from "../input/decode.ts";

export const shell = "the shell";

/** `origin` is a file's name, or `shell`. */
export type Variable = { name: string; value: string; origin: string };

/** `written` is all that follows the equals sign. */
type Assignment = { name: string; written: string; origin: string };

const assignment = /^\s*(?:export\s+|set\s+|\$env:)?([A-Za-z_]\w*)\s*[=:]\s*(.*)$/i;
const reference = /\\\$|\$\{(\w+)(?::-([^}]*))?\}|\$(\w*)/g;

/** Every variable that has a value. Of several with one name, the first is in force. `shared` is the `env_file`. */
export function readVariables(shared?: string): Variable[] {
  const assignments = readAssignments(folderFiles());
  const inherited = Object.entries(process.env)
    .filter(([name, value = ""]) => !assignments.some((one) => isCopyOf(one, name, value)))
    .map(([name, value = ""]) => ({ name, value: bareValue(value), origin: shell }));
  return [...inherited, ...savedVariables(shared)].filter(({ value }) => value !== "");
}

export function readEnvironment(shared?: string): Environment {
  return { ...inForce(readVariables(shared)), [keysFile]: pathForUser(shared ?? ".env") };
}

/** What a job without the user's shell would get. */
export function readEnvironmentFile(shared?: string): Record<string, string> {
  return inForce(savedVariables(shared));
}

/** Takes out of this process what Bun loaded from the current folder, before moving to another. */
export function forgetLoadedFiles(): void {
  const assignments = readAssignments(folderFiles(), readLikeBun);
  const copies = Object.entries(process.env).filter(([name, value = ""]) =>
    assignments.some((one) => isCopyOf(one, name, value)),
  );
  for (const [name] of copies) {
    // Bun keeps its own copy of a proxy's address, which only an assignment changes.
    process.env[name] = "";
    delete process.env[name];
  }
}

/** Does for the current folder what Bun does at start, for the settings that others read, such as a proxy. */
export function loadFiles(): void {
  for (const { name, written } of readAssignments(folderFiles(), readLikeBun))
    if (!/[$\0]/.test(written)) process.env[name] ??= bareValue(written);
}

function savedVariables(shared: string | undefined): Variable[] {
  const assignments = readAssignments(shared ? [...folderFiles(), shared] : folderFiles());
  const lookUp = (name: string): string =>
    process.env[name] || bareValue(assignments.find((one) => one.name === name)?.written ?? "");
  return assignments.map((one) => variableOf(one, lookUp));
}

function inForce(variables: Variable[]): Record<string, string> {
  return Object.fromEntries(
    variables.toReversed().flatMap(({ name, value }) => (value ? [[name, value]] : [])),
  );
}

/** In Bun's order of precedence. */
function folderFiles(): string[] {
  const mode = process.env.NODE_ENV ?? "development";
  return [`.env.${mode}.local`, ".env.local", `.env.${mode}`, ".env"].filter((file) =>
    statSync(file, { throwIfNoEntry: false })?.isFile(),
  );
}

/** Bun passes over a file that it cannot read. */
function readLikeBun(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** A later line wins over an earlier one, so it comes first. */
function readAssignments(
  files: string[],
  read = (file: string): string => readText(file, { asciiOnly: true }),
): Assignment[] {
  return files.flatMap((origin) =>
    read(origin)
      .split(/\r\n?|\n/)
      .reverse()
      .flatMap((line) => {
        const [, name, written = ""] = assignment.exec(line) ?? [];
        return name ? { name: name.toUpperCase(), written, origin } : [];
      }),
  );
}

function variableOf({ name, written, origin }: Assignment, lookUp: (name: string) => string): Variable {
  const value = bareValue(written).replace(
    reference,
    (
      typed,
      braced: string | undefined,
      fallback: string | undefined,
      bare: string,
      at: number,
      all: string,
    ) => {
      if (typed === "\\$") return "$";
      if (braced) return lookUp(braced) || (fallback ?? typed);
      // Inside a word, as in a password, "$" is a character.
      return /[\w$]/.test(all[at - 1] ?? "") ? typed : lookUp(bare) || typed;
    },
  );
  return { name, value, origin };
}

function bareValue(value: string): string {
  const quoted = /^\s*["'`“”„‘’](.*?)["'`“”‘’]\s*(#.*)?$/.exec(value);
  return (quoted?.[1] ?? value.replace(/(^|\s)#.*/, "")).replace(/[\u200b-\u200d\u2060]/g, "").trim();
}

/** Whether a variable of this process is what Bun made of a line in a file. */
function isCopyOf({ name, written }: Assignment, loadedName: string, loaded: string): boolean {
  if (name !== loadedName.toUpperCase()) return false;
  // Bun 1.3 runs lines together where they end in a lone carriage return.
  if (/[\r\n\ufffd]/.test(loaded)) return true;
  const expanded = (text: string): string =>
    text.replace(reference, (_, braced, fallback, bare) => process.env[braced ?? bare] ?? fallback ?? "");
  // Bun's versions differ in which of these marks they keep.
  const core = (text: string): string => text.replace(/[$\\"'`“”„‘’\s]/g, "");
  const readings = [bareValue(written), bareValue(written.replace(/#.*/, ""))];
  return readings.some((reading) => [reading, expanded(reading)].map(core).includes(core(bareValue(loaded))));
}
