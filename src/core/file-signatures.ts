// What a file is, by its first bytes.

const signatures = {
  zip: "504b0304",
  "old workbook": "d0cf11e0",
  gzip: "1f8b",
  rtf: "7b5c7274",
  pdf: "25504446",
  // Byte-order marks. The longer ones come first.
  "utf-32le": "fffe0000",
  "utf-32be": "0000feff",
  "utf-8": "efbbbf",
  "utf-16le": "fffe",
  "utf-16be": "feff",
} as const;

export type Signature = keyof typeof signatures;

export function signatureOf(bytes: Uint8Array): Signature | undefined {
  const opening = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  return (Object.keys(signatures) as Signature[]).find((name) => opening.startsWith(signatures[name]));
}
