// Workbooks and downloads are both zips. The library is loaded only when one is read.

import type { UnzipFileInfo } from "fflate";
import { sum } from "../core/counting.ts";
import { signatureOf } from "../core/file-signatures.ts";

export async function isZip(path: string): Promise<boolean> {
  const opening = await Bun.file(path)
    .slice(0, 4)
    .bytes()
    .catch(() => new Uint8Array());
  return signatureOf(opening) === "zip";
}

/** The wanted files by name, or undefined if together they unpack to more than `maxBytes`. Throws if the zip is damaged. */
export async function unzip(
  zip: Uint8Array,
  isWanted: (name: string) => boolean,
  maxBytes: number,
): Promise<Record<string, Uint8Array> | undefined> {
  const { unzipSync } = await import("fflate");
  const wanted = (await contentsOf(zip)).filter(({ name }) => isWanted(name));
  if (sum(wanted.map(({ originalSize }) => originalSize)) > maxBytes) return undefined;
  return unzipSync(zip, { filter: ({ name }) => isWanted(name) });
}

export async function contentsOf(zip: Uint8Array): Promise<UnzipFileInfo[]> {
  const { unzipSync } = await import("fflate");
  const files: UnzipFileInfo[] = [];
  // A filter that takes nothing reads only the list of contents.
  unzipSync(zip, {
    filter(file) {
      files.push(file);
      return false;
    },
  });
  return files;
}
