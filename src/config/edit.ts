// Edits that leave the rest of the file as the user wrote it. jsonc-parser's own would move trailing comments.
import { readFileSync, realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createScanner, findNodeAtLocation, type Node } from "jsonc-parser";
import { fileError } from "../core/errors.ts";
import type { Path } from "./error-messages.ts";
import { parseConfigText } from "./load.ts";
import { inline } from "./starter.ts";

/** Adds `value` to the list at `path`, which is created if its object lacks it. */
export function appendTo(text: string, path: Path, value: unknown): string {
  const { tree } = parseConfigText(text);
  const items = tree && findNodeAtLocation(tree, path);
  if (items?.type === "array") return insert(text, items, inline(value));
  const holder = tree && findNodeAtLocation(tree, path.slice(0, -1));
  if (!holder) return text;
  const entry = `"${path.at(-1)}": ${inline([value])}`;
  // A brand given as a bare name becomes an object.
  if (holder.type === "string")
    return `${text.slice(0, holder.offset)}{ "name": ${inline(holder.value)}, ${entry} }${text.slice(holder.offset + holder.length)}`;
  return items ? text : insert(text, holder, entry);
}

function insert(text: string, container: Node, entry: string): string {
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
  const lead = isSpread
    ? lineEnd + (last ? indentAt(last.offset) : `${indentAt(container.offset)}  `)
    : last
      ? " "
      : "";
  const added = `${last && !hasTrailingComma ? "," : ""}${comments}${lead}${entry}${hasTrailingComma ? "," : ""}`;
  return text.slice(0, lastEnd) + added + text.slice(lastEnd + comments.length);
}

/** Replaces the file in one step, keeping its byte-order mark and the encoding that goes with it. */
export function rewrite(path: string, text: string): void {
  try {
    const target = realpathSync(path);
    const mark = readFileSync(target).subarray(0, 3).toString("hex");
    const wide = Buffer.from(`\ufeff${text}`, "utf16le");
    const bytes = mark.startsWith("fffe")
      ? wide
      : mark.startsWith("feff")
        ? wide.swap16()
        : `${mark === "efbbbf" ? "\ufeff" : ""}${text}`;
    writeFileSync(`${target}.partial`, bytes, { mode: statSync(target).mode });
    renameSync(`${target}.partial`, target);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
