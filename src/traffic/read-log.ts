// A log's lines, from a plain or gzipped stream of any size.

import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf } from "../core/errors.ts";

/** No server writes a longer line. */
const maxLineCharacters = 65_536;

/** Calls `onLine` for each line that is not empty. One that is too long is given as "?". */
export async function readLines(
  source: AsyncIterable<Uint8Array>,
  onLine: (line: string) => void,
): Promise<{ isCutShort: boolean }> {
  const decoder = new TextDecoder();
  let rest = "";
  const give = (line: string): void => {
    if (line.length > maxLineCharacters) onLine("?");
    else if (line.length > 8 || line.trim() !== "") onLine(line.endsWith("\r") ? line.slice(0, -1) : line);
  };
  let isCutShort = false;
  try {
    for await (const chunk of await unpacked(source)) {
      const text = decoder.decode(chunk, { stream: true });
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
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  async function* whole(): AsyncGenerator<Uint8Array> {
    for (let next = first; !next.done; next = await chunks.next()) yield next.value;
  }
  if (first.value?.[0] !== 0x1f) return whole();
  const gunzip = createGunzip({ chunkSize: 256 * 1024 });
  return Readable.from(whole(), { highWaterMark: 1 })
    .on("error", (error) => gunzip.destroy(error))
    .pipe(gunzip);
}
