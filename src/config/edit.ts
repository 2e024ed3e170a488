// Edits that leave the rest of the file as the user wrote it. jsonc-parser's own would move trailing comments.

import { createScanner, findNodeAtLocation, type Node } from "jsonc-parser";
import { signatureOf } from "../core/file-signatures.ts";
import { writeFile } from "../core/files.ts";
import { inline } from "../core/json.ts";
import { isSamePrompt } from "../core/series-id.ts";
import { readBytes } from "../input/decode.ts";
import type { Path } from "./error-messages.ts";
import { parseConfigText } from "./load.ts";

/** Adds `value` to the list at `path`, which is created if its object lacks it. */
export function appendTo(text: string, path: Path, value: unknown, { onOwnLine = false } = {}): string {
  const { tree } = parseConfigText(text);
  const items = tree && findNodeAtLocation(tree, path);
  if (items?.type === "array") return insert(text, items, inline(value), onOwnLine);
  const holder = tree && findNodeAtLocation(tree, path.slice(0, -1));
  if (holder?.type !== "object" && holder?.type !== "string") return text;
  const entry = `"${path.at(-1)}": ${inline([value])}`;
  // A brand given as a bare name becomes an object.
  if (holder.type === "string")
    return `${text.slice(0, holder.offset)}{ "name": ${inline(holder.value)}, ${entry} }${text.slice(holder.offset + holder.length)}`;
  return items ? text : appendTo(insert(text, holder, `"${path.at(-1)}": []`), path, value, { onOwnLine });
}

/** Adds `key` to a top-level object, which is created if the config lacks it. A key that is there stays as it is. */
export function setIn(text: string, object: string, key: string, value: unknown): string {
  const { tree } = parseConfigText(text);
  const holder = tree && findNodeAtLocation(tree, [object]);
  if (!holder)
    return tree?.type === "object" ? setIn(insert(text, tree, `"${object}": {}`), object, key, value) : text;
  return findNodeAtLocation(holder, [key])
    ? text
    : insert(text, holder, `${inline(key)}: ${inline(value)}`, true);
}

/** The entry follows the layout of its neighbours, unless it is to be `onOwnLine`. */
function insert(text: string, container: Node, entry: string, onOwnLine = false): string {
  const last = container.children?.at(-1);
  const [lastEnd, close] = [
    last ? last.offset + last.length : container.offset + 1,
    container.offset + container.length - 1,
  ];
  const tail = text.slice(lastEnd, close);
  const scanner = createScanner(tail, true);
  scanner.scan();
  const hasTrailingComma = tail[scanner.getTokenOffset()] === ",";
  const comments = tail.trimEnd();
  const indentAt = (offset: number): string =>
    /(?:^|[\r\n])([ \t]*)[^\r\n]*$/.exec(text.slice(Math.max(0, offset - 20_000), offset))?.[1] ?? "";
  const isSpread = /[\r\n]/.test(text.slice(container.offset, last?.offset ?? close) + tail);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const outer = lineEnd + indentAt(container.offset);
  const inner = isSpread && last ? lineEnd + indentAt(last.offset) : `${outer}  `;
  const lead = isSpread || onOwnLine ? inner : last ? " " : "";
  const trail = onOwnLine && !isSpread ? outer : "";
  const added = `${last && !hasTrailingComma ? "," : ""}${comments}${lead}${entry}${hasTrailingComma ? "," : ""}${trail}`;
  return text.slice(0, lastEnd) + added + text.slice(lastEnd + comments.length);
}

/** Takes one item out of a list, with its comma. Comments around it stay. */
export function removeFrom(text: string, path: Path): string {
  const { tree } = parseConfigText(text);
  const item = tree && findNodeAtLocation(tree, path);
  if (!item) return text;
  const commaAfter = (node: Node | undefined): number | undefined => {
    if (!node) return undefined;
    const scanner = createScanner(text, true);
    scanner.setPosition(node.offset + node.length);
    scanner.scan();
    return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
  };
  const [start, end] = [item.offset, item.offset + item.length];
  const comma = commaAfter(item) ?? commaAfter(item.parent?.children?.[Number(path.at(-1)) - 1]);
  const withoutComma = (from: number, to: number): string =>
    comma !== undefined && comma >= from && comma < to
      ? text.slice(from, comma) + text.slice(comma + 1, to)
      : text.slice(from, to);
  const [before, after] = [withoutComma(0, start), withoutComma(end, text.length).replace(/^[ \t]+/, "")];
  const indent = /(?:\r\n?|\n)[ \t]*$/.exec(before.slice(-1000))?.[0] ?? "";
  const isLineEmpty = indent !== "" && /^[\r\n]/.test(after);
  if (isLineEmpty) return before.slice(0, -indent.length) + after;
  return (!indent && /^[\]\r\n]/.test(after) ? before.trimEnd() : before) + after;
}

/** Replaces the file, keeping its byte-order mark and the encoding that goes with it. */
export function rewrite(path: string, text: string): void {
  const mark = signatureOf(readBytes(path));
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  if (mark === "utf-16le") writeFile(path, wide);
  else if (mark === "utf-16be") writeFile(path, wide.swap16());
  else writeFile(path, `${mark === "utf-8" ? "\ufeff" : ""}${text}`);
}

/** Takes every entry of this prompt out of one of the config's lists. */
export function withoutPrompt(text: string, key: "prompts" | "removed_prompts", prompt: string): string {
  const { tree } = parseConfigText(text);
  const entries = (tree && findNodeAtLocation(tree, [key]))?.children ?? [];
  return entries.reduceRight((edited, entry, index) => {
    const written = (findNodeAtLocation(entry, ["text"]) ?? entry).value;
    return isSamePrompt(String(written), prompt) ? removeFrom(edited, [key, index]) : edited;
  }, text);
}

/** Where a brand is written, by its place in the list. */
export function brandPath(place: number): Path {
  return place === 0 ? ["brand"] : ["competitors", place - 1];
}
