// A log's lines, from a plain or gzipped stream of any size.

import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf } from "../core/errors.ts";
import { signatureOf } from "../core/file-signatures.ts";
import { decoderFor, unicodeEncoding } from "../input/decode.ts";

/** No server writes a longer line. */
const maxLineCharacters = 65_536;

/** Calls `onLine` for each line that is not empty. One that is too long is given as "?". */
export async function readLines(
  source: AsyncIterable<Uint8Array>,
  onLine: (line: string) => void,
): Promise<{ isCutShort: boolean }> {
  let rest = "";
  const give = (line: string): void => {
    if (line.length > maxLineCharacters) onLine("?");
    else if (line.length > 8 || line.trim() !== "") onLine(line);
  };
  let isCutShort = false;
  try {
    const { opening, whole } = await peek(await unpacked(source));
    // A log starts with ASCII, so its first two characters show the encoding.
    const decoder = decoderFor(unicodeEncoding(opening.subarray(0, 4)) ?? "utf-8");
    for await (const chunk of whole) {
      // CRLF becomes a line end and an empty line, which is skipped.
      const text = decoder.decode(chunk, { stream: true }).replaceAll("\r", "\n");
      let start = 0;
      for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
        give(start === 0 ? rest + text.slice(0, end) : text.slice(start, end));
        start = end + 1;
      }
      if (start > 0) rest = text.slice(start);
      else if (rest.length <= maxLineCharacters) rest += text;
    }
  } catch (error) {
    if (!codeOf(error).startsWith("Z_")) throw error;
    isCutShort = true;
  }
  give(rest);
  return { isCutShort };
}

async function unpacked(source: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const { opening, whole } = await peek(source);
  if (signatureOf(opening) !== "gzip") return whole;
  const gunzip = createGunzip({ chunkSize: 256 * 1024 });
  return Readable.from(whole, { highWaterMark: 1 })
    .on("error", (error) => gunzip.destroy(error))
    .pipe(gunzip);
}

/** At least the first four bytes, if there are so many, and the stream from its start. */
async function peek(
  source: AsyncIterable<Uint8Array>,
): Promise<{ opening: Uint8Array; whole: AsyncIterable<Uint8Array> }> {
  const chunks = source[Symbol.asyncIterator]();
  let opening = Buffer.alloc(0);
  while (opening.length < 4) {
    const next = await chunks.next();
    if (next.done) break;
    opening = Buffer.concat([opening, next.value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield opening;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return { opening, whole: whole() };
}
