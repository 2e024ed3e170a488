import { expect, test } from "bun:test";
import { hostOf } from "../../src/core/host.ts";

test("a host has no www or last dot, and only a web address has one", () => {
  expect(
    ["HTTPS://WWW.A.example./x", "https://awww.example", "ftp://a.example", "a.example"].map((url) =>
      hostOf(url),
    ),
  ).toEqual(["a.example", "awww.example", null, null]);
});
