// What is wrong with a file, in the user's words and at the user's line.

import { findNodeAtLocation, type Node, type ParseError, printParseErrorCode } from "jsonc-parser";
import type { z } from "zod";
import { didYouMean, nearest, number, oneLine } from "../core/format.ts";
import { inline } from "../core/json.ts";
import { once } from "../core/memoize.ts";
import { findEngine, providerOfChoice } from "../providers/registry.ts";
import { type JsonSchema, jsonSchema } from "./schema.ts";

export type Place = { file: string; line: number; column: number };
/** `stopsRun` is for a warning that commands which spend nothing can pass over. */
export type Problem = {
  severity: "error" | "warning";
  message: string;
  place?: Place;
  isSyntax?: boolean;
  stopsRun?: boolean;
};
export type Path = (string | number)[];

export function describeProblem({ place, severity, message }: Problem): string {
  return `${place ? `${place.file}:${place.line}:${place.column}: ` : ""}${severity}: ${message}`;
}

export function placeAt(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** Where a value's key is, or else its nearest parent's. */
export function offsetOf(tree: Node, path: Path): number {
  const node = findNodeAtLocation(tree, path);
  if (!node) return offsetOf(tree, path.slice(0, -1));
  return node.parent?.type === "property" ? node.parent.offset : node.offset;
}

export function syntaxMessage({ error, offset }: ParseError, text: string): string {
  const found = text.slice(offset, offset + 1);
  if (/[“”„‘’]/.test(found)) return 'curly quotes are not JSON. Use straight ones (").';
  if (found === "'") return 'single quotes are not JSON. Use double ones (").';
  const messages: Record<string, string> = {
    CommaExpected: "a comma is missing before this.",
    ColonExpected: "a colon is missing before this.",
    CloseBraceExpected: 'a "{" is never closed. Add the missing "}".',
    CloseBracketExpected: 'a "[" is never closed. Add the missing "]".',
    UnexpectedEndOfString: 'this text is never closed. Add the missing quote (").',
    UnexpectedEndOfComment: 'this comment is never closed. Add the missing "*/".',
    InvalidEscapeCharacter: "a backslash in text must be doubled. In paths, / works on Windows too.",
    InvalidCharacter: "text cannot contain a tab or a line break. Remove it.",
    PropertyNameExpected: "a key in double quotes is expected here.",
    ValueExpected: "a value is expected here.",
    EndOfFileExpected: "the config has already ended here. Look for an extra bracket.",
  };
  const shown = oneLine(text.slice(offset).match(/^[^\s,:]*/)?.[0] ?? "", 30);
  return (
    messages[printParseErrorCode(error)] ??
    `"${shown || found}" is not JSON. Text and keys go in double quotes.`
  );
}

export function pathName(path: Path): string {
  return path
    .map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step))
    .join("");
}

const described = once(jsonSchema);

export function keysAt(path: Path): string[] {
  const child = (schema: JsonSchema | undefined, step: string | number): JsonSchema | undefined =>
    (typeof step === "number" ? schema?.items : schema?.properties?.[step]) as JsonSchema | undefined;
  return Object.keys(path.reduce(child, described())?.properties ?? {});
}

export function unknownKeyMessage(path: Path, key: string): string {
  const keys = keysAt(path).filter((name) => name !== "$schema");
  const hint = path.length === 0 && !nearest(key, keys) ? "" : didYouMean(key, keys);
  return `unknown key "${pathName([...path, key])}" is ignored.${hint}`;
}

const kinds: Record<string, string> = {
  string: "text in double quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
};

const examples: Record<string, string> = {
  brand: '"brand": { "name": "Your brand", "aliases": ["yourbrand.com"] }',
  providers: `"providers": ${inline([providerOfChoice("openai")])}`,
};

/** Only one level, since a value can be nested deeper than the stack allows. */
function shownValue(value: unknown): string {
  const flat = (key: string, inner: unknown): unknown =>
    key !== "" && typeof inner === "object" && inner ? "…" : inner;
  return oneLine(JSON.stringify(value, flat), 40);
}

function isQuoted(input: unknown): boolean {
  return typeof input === "string" && /^(true|false|\d+(\.\d+)?)$/.test(input);
}

/** Undefined if the provider has a model, or is not known. */
export function missingModelMessage(path: Path, { id, model }: Record<string, unknown>): string | undefined {
  const engine = typeof id === "string" && findEngine(id.trim().toLowerCase());
  if (!engine || model !== undefined) return undefined;
  return `${pathName(path)} is missing. For example: "model": "${engine.recommendedModel}"`;
}

/** Needs an issue from a parse with `reportInput`. */
export function issueMessage(issue: z.core.$ZodIssue, whole = "the config"): string {
  const name = pathName(issue.path as Path) || whole;
  const example = examples[name] ? ` For example: ${examples[name]}` : "";
  const unit = (origin: string): string => ({ string: " characters", array: " entries" })[origin] ?? "";
  switch (issue.code) {
    case "invalid_type":
      if (issue.input === undefined) return `${name} is missing.${example || " Add it."}`;
      return `${name} must be ${kinds[issue.expected] ?? issue.expected}, not ${shownValue(issue.input)}.${isQuoted(issue.input) ? " Remove the quotes." : ""}`;
    case "too_small":
      if (unit(issue.origin)) return `${name} is empty.${example || " Fill it in, or remove it."}`;
      return `${name} must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`;
    case "too_big":
      return `${name} is over the limit of ${number(Number(issue.maximum))}${unit(issue.origin)}.`;
    default:
      return `${name}: ${issue.message}`;
  }
}
