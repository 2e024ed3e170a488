import { statSync } from "node:fs";
import { readText } from "../input/decode.ts";

const assignment = /^\s*(?:export\s+|set\s+|\$env:)?([A-Za-z_]\w*)\s*[=:]\s*(.*)$/i;

function parseEnvironment(text: string): Record<string, string> {
  const entries = text.split(/\r\n?|\n/).flatMap((line) => {
    const [, name, value] = assignment.exec(line) ?? [];
    return name && value !== undefined ? [[name.toUpperCase(), bareValue(value)]] : [];
  });
  return Object.fromEntries(entries);
}

function bareValue(value: string): string {
  const quoted = /^\s*["'`“”„‘’](.*?)["'`“”‘’]\s*(#.*)?$/.exec(value);
  return (quoted?.[1] ?? value.replace(/(^|\s)#.*/, "")).replace(/[\u200b-\u200d\u2060]/g, "").trim();
}

export function readEnvironmentFile(): Record<string, string> {
  return statSync(".env", { throwIfNoEntry: false })?.isFile()
    ? parseEnvironment(readText(".env", { asciiOnly: true }))
    : {};
}

/**
 * The variables in force: the shell's, and then those of `.env` in the current folder. Bun reads that file too,
 * but silently misses UTF-16, keeps curly quotes and lets an empty shell variable win.
 */
export function readEnvironment(): Record<string, string | undefined> {
  const environment = readEnvironmentFile();
  for (const [name, value] of Object.entries(process.env)) {
    const bare = bareValue(value ?? "");
    // Bun 1.3 runs lines together where they end in a lone carriage return.
    if (bare && !(name in environment && /[\r\n\ufffd]/.test(bare))) environment[name] = bare;
  }
  return environment;
}
