import { expect, test } from "bun:test";
import { garbledWord } from "../../src/input/garbled-text.ts";

test("a word shows garbling by mixing alphabets, unless it is one odd word in ten", () => {
  expect(["a CAÑÖN b", `cañön ${"café ".repeat(8)}`, `cañön ${"café ".repeat(9)}`].map(garbledWord)).toEqual([
    "CAÑÖN",
    "cañön",
    undefined,
  ]);
});

test("Icelandic is told from garbled Turkish by its other letters", () => {
  expect(["ÞÚ", "KAPÝ", "kapý café á"].map(garbledWord)).toEqual([undefined, "KAPÝ", "kapý"]);
});

test("the word shown is one that is garbled", () => {
  expect(garbledWord("café cañön")).toBe("cañön");
});
