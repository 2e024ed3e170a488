// Decodes the user's files to text, whichever program saved them.

import { isUtf8 } from "node:buffer";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { fileError, UserError } from "../core/errors.ts";
import { type Signature, signatureOf } from "../core/file-signatures.ts";
import { inQuotes } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { garbledWord } from "./garbled-text.ts";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export function readBytes(path: string, maxBytes: number = limits.fileBytes): Buffer {
  try {
    if (statSync(path).size <= maxBytes) return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  throw new UserError(`${path} is over the limit of ${maxBytes / 1e6} MB. Is it the right file?`);
}

/** The text of a small file, without a byte-order mark. `asciiOnly` is for a file in which nothing else matters. */
export function readText(path: string, { asciiOnly = false } = {}): string {
  return decodeText(readBytes(path), path, { asciiOnly });
}

export function decodeText(bytes: Uint8Array, path: string, { asciiOnly = false } = {}): string {
  const encoding = markedEncoding(bytes, path) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const text = decoderFor(encoding).decode(bytes);
  if (asciiOnly) return text;
  if (text.includes("\0")) throw notText(path);
  return checked(text, encoding, path);
}

/**
 * Gives a function that reads a file of any size in pieces, with line feeds whichever line ends it was saved with.
 * `name` is what the user calls the file.
 */
export async function openText(path: string, name: string): Promise<() => AsyncGenerator<string>> {
  const opening = await Bun.file(path).slice(0, 4096).bytes();
  const encoding = markedEncoding(opening, name) ?? (await unmarkedEncoding(path));
  // An answer can hold a zero byte, and a first line cannot.
  if (/^.*\0/.test(decoderFor(encoding).decode(opening))) throw notText(name);
  return async function* () {
    const decoder = decoderFor(encoding);
    let afterReturn = false;
    for await (const chunk of createReadStream(path)) {
      const piece = checked(decoder.decode(chunk, { stream: true }), encoding, name);
      yield piece.slice(afterReturn && piece.startsWith("\n") ? 1 : 0).replace(/\r\n?/g, "\n");
      if (piece !== "") afterReturn = piece.endsWith("\r");
    }
    yield decoder.decode();
  };
}

function notText(path: string): UserError {
  return new UserError(`${path} is not text: it contains a zero byte. Save it as UTF-8 text.`);
}

export function decoderFor(encoding: Encoding): TextDecoder {
  return new TextDecoder(encoding as "utf-8");
}

const saveWorkbook =
  'is an archive, or a workbook that is old or has a password. Save it as .xlsx or as "CSV UTF-8".';
const saveText = (format: string): string => `is ${format}. Save it as plain text in UTF-8.`;
const refusals: Partial<Record<Signature, string>> = {
  zip: saveWorkbook,
  "old workbook": saveWorkbook,
  rtf: saveText("rich text (RTF)"),
  pdf: saveText("a PDF"),
  gzip: saveText("gzipped"),
  "utf-32le": saveText("UTF-32"),
  "utf-32be": saveText("UTF-32"),
};

function markedEncoding(bytes: Uint8Array, path: string): Encoding | undefined {
  const signature = signatureOf(bytes);
  const refusal = signature && refusals[signature];
  if (refusal) throw new UserError(`${path} ${refusal}`);
  return unicodeEncoding(bytes);
}

/** The encoding that a file's first bytes show, if they show one. */
export function unicodeEncoding(bytes: Uint8Array): Encoding | undefined {
  const mark = signatureOf(bytes);
  if (mark === "utf-8" || mark === "utf-16le" || mark === "utf-16be") return mark;
  // Without a mark, UTF-16 shows as zero bytes that keep to one side of each pair.
  const zeros = (side: number): number =>
    bytes.subarray(0, 4096).filter((byte, index) => byte === 0 && index % 2 === side).length;
  const least = Math.max(1, Math.min(bytes.length, 4096) / 20);
  if (zeros(1) > Math.max(least, 4 * zeros(0))) return "utf-16le";
  if (zeros(0) > Math.max(least, 4 * zeros(1))) return "utf-16be";
  return undefined;
}

/** Only the end of a file rules out windows-1252. */
async function unmarkedEncoding(path: string): Promise<Encoding> {
  const strict = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of createReadStream(path)) strict.decode(chunk, { stream: true });
    strict.decode();
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/** Other code pages decode as windows-1252 without an error, into text that nobody should pay to have answered. */
function checked(text: string, encoding: Encoding, path: string): string {
  const garbled = encoding === "windows-1252" && garbledWord(text);
  if (!garbled) return text;
  throw new UserError(
    `${path} is in an encoding other than UTF-8 or windows-1252, and would be misread (${inQuotes(garbled, 30)}). Save it as UTF-8.`,
  );
}
