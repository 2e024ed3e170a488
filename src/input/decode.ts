// Decodes the user's files to text, whichever program saved them.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { fileError, UserError } from "../core/errors.ts";
import { limits } from "../core/limits.ts";
import { anyOf } from "../core/patterns.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** The text of a small file, without a byte-order mark. `asciiOnly` is for a file in which nothing else matters. */
export function readText(path: string, { asciiOnly = false } = {}): string {
  let bytes: Uint8Array | undefined;
  try {
    if (statSync(path).size <= limits.fileBytes) bytes = readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (!bytes)
    throw new UserError(`${path} is over the limit of ${limits.fileBytes / 1e6} MB. Is it the right file?`);
  const encoding = markedEncoding(bytes, path) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const text = decoderFor(encoding).decode(bytes);
  return asciiOnly ? text : checked(text, encoding, path);
}

/** The text of a file of any size, in pieces. The file is read twice, since only its end rules out windows-1252. */
export async function* streamText(path: string): AsyncGenerator<string> {
  const file = Bun.file(path);
  const encoding = markedEncoding(await file.slice(0, 4096).bytes(), path) ?? (await unmarkedEncoding(path));
  const decoder = decoderFor(encoding);
  for await (const chunk of file.stream())
    yield checked(decoder.decode(chunk, { stream: true }), encoding, path);
  yield decoder.decode();
}

function decoderFor(encoding: Encoding): TextDecoder {
  return new TextDecoder(encoding as "utf-8");
}

function markedEncoding(bytes: Uint8Array, path: string): Encoding | undefined {
  const opening = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (opening === "504b0304" || opening === "d0cf11e0") {
    throw new UserError(
      `${path} is a workbook or an archive, not text. Save it as "CSV UTF-8" and use that file.`,
    );
  }
  if (opening === "fffe0000" || opening === "0000feff")
    throw new UserError(`${path} is UTF-32. Save it as UTF-8.`);
  if (opening.startsWith("efbbbf")) return "utf-8";
  if (opening.startsWith("fffe")) return "utf-16le";
  if (opening.startsWith("feff")) return "utf-16be";
  // Without a mark, UTF-16 shows as zero bytes that keep to one side of each pair.
  const zeros = (side: number): number =>
    bytes.subarray(0, 4096).filter((byte, index) => byte === 0 && index % 2 === side).length;
  const least = Math.max(1, Math.min(bytes.length, 4096) / 20);
  if (zeros(1) > Math.max(least, 4 * zeros(0))) return "utf-16le";
  if (zeros(0) > Math.max(least, 4 * zeros(1))) return "utf-16be";
  return undefined;
}

async function unmarkedEncoding(path: string): Promise<Encoding> {
  const strict = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of Bun.file(path).stream()) strict.decode(chunk, { stream: true });
    strict.decode();
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

// Signs that text read as windows-1252 was saved in another encoding.
const notWestern = anyOf([
  /[¡-ÿŒœŠšŽžŸƒ‚†‡ˆ‰‹›˜]{4}/, // Cyrillic, Greek or Chinese: "ëó÷ø"
  /ƒ.ƒ/, // Japanese katakana: "ƒcƒA"
  /[a-z][¹³¿±¶¼¾¨ˆƒ‡‰][a-z¦]/, // A symbol inside a word, as in Polish: "us³uga"
  /[\x81\x8d\x8f\x90\x9d]/, // Bytes that windows-1252 does not use
  /Ã[\x80-¿]|â€/, // UTF-8 mixed in: "cafÃ©"
]);

/** Other code pages decode as windows-1252 without an error, into text that nobody should pay to have answered. */
function checked(text: string, encoding: Encoding, path: string): string {
  if (text.includes("\0"))
    throw new UserError(`${path} is not text: it contains a zero byte. Save it as UTF-8 text.`);
  const garbled = encoding === "windows-1252" && notWestern.exec(text);
  if (!garbled) return text;
  const sample = text.slice(Math.max(0, garbled.index - 10), garbled.index + 15).replace(/\s+/g, " ");
  throw new UserError(
    `${path} is in an encoding that could not be identified ("${sample}"). Save it as UTF-8.`,
  );
}
