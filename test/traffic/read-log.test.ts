import { expect, test } from "bun:test";
import { readLines } from "../../src/traffic/read-log.ts";

async function linesOf(bytes, size) {
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
  }
  const lines = [];
  return { lines, ...(await readLines(chunks(), (line) => lines.push(line))) };
}
const text = Buffer.from("é one\r\n\n \r\ntwo\rhalves\nx\nlast");

test.each([1, 2, 5, 99])("lines are whole in chunks of %d bytes, plain or gzipped", async (size) => {
  for (const bytes of [text, Bun.gzipSync(text)])
    expect(await linesOf(bytes, size)).toEqual({
      lines: ["é one", "two\rhalves", "x", "last"],
      isCutShort: false,
    });
});

test("an endless line is unreadable, and a cut archive is noticed", async () => {
  expect((await linesOf(Buffer.from(`${"x".repeat(70_000)}\nnext`), 1000)).lines).toEqual(["?", "next"]);
  expect((await linesOf(Bun.gzipSync(text).subarray(0, -9), 99)).isCutShort).toBe(true);
});
