import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { unescaped } from "../../src/core/percent-escapes.ts";

test("only allowed characters are written out, and a broken one stays", () => {
  expect(unescaped("/caf%c3%a9%2f%41%e2%80%ae%e9%zz", /\p{L}/u)).toBe("/café%2FA%E2%80%AE%E9%zz");
});

test("with everything allowed, it undoes encodeURIComponent", async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: "grapheme" }),
      (text) => unescaped(encodeURIComponent(text), /./s) === text,
    ),
    { seed: 1 },
  );
});
