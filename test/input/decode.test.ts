import { expect, test } from "bun:test";
import { openText, readText } from "../../src/input/decode.ts";
import { project } from "../support/project.ts";

/** The text as a small file and as a stream, or each one's error. */
async function readBoth(bytes) {
  using here = project(null);
  here.write("file", bytes);
  const path = here.path("file");
  const whole = Promise.try(() => readText(path));
  const streamed = openText(path, path).then(async (text) => (await Array.fromAsync(text())).join(""));
  return await Promise.all(
    [whole, streamed].map((read) => read.catch((error) => error.message.replace(path, "file"))),
  );
}
const wide = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", Buffer.from("\ufeff会計 café"), "会計 café"],
  ["UTF-16 with a mark", wide("\ufeff会計"), "会計"],
  ["big-endian UTF-16 with a mark", wide("\ufeff会計").swap16(), "会計"],
  ["UTF-16 without one", wide("café"), "café"],
  ["big-endian UTF-16 without one", wide("café").swap16(), "café"],
  ["windows-1252 that shows only in its last byte", Buffer.from("café", "latin1"), "café"],
  ["UTF-8 with letters that would be garbled elsewhere", Buffer.from("ëó÷øèé"), "ëó÷øèé"],
])("%s is read", async (_, bytes, text) => {
  expect(await readBoth(bytes)).toEqual([text, text]);
});

test.each([
  ["d0cf11e0", "file is an archive, or a workbook"],
  ["504b0304", "file is an archive, or a workbook"],
  ["25504446", "file is a PDF."],
  ["1f8b0800", "file is gzipped."],
  ["fffe0000", "file is UTF-32."],
  ["0000feff", "file is UTF-32."],
  ["6100006161", "file is not text"],
  [
    "ebf3f7f8e8e9",
    'file is in an encoding other than UTF-8 or windows-1252, and would be misread ("ëó÷øèé")',
  ],
])("the bytes %s are refused: %s", async (hex, message) => {
  for (const error of await readBoth(Buffer.from(hex, "hex"))) expect(error).toStartWith(message);
});

test("a stream has line feeds only, also where a piece ends within a line end or a letter", async () => {
  const unit = "é\r\na\r\n\nb\rcde";
  const text = unit.repeat(70_000);
  expect((await readBoth(text))[1] === text.replace(/\r\n?/g, "\n")).toBe(true);
});

test("a zero byte is allowed in a stream after its first line", async () => {
  expect(await readBoth(`${"a".repeat(40)}\nb\0`)).toEqual([
    expect.stringContaining("zero byte"),
    `${"a".repeat(40)}\nb\0`,
  ]);
});
