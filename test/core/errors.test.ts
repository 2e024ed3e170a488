import { expect, test } from "bun:test";
import { fileError } from "../../src/core/errors.ts";

test("a file's problem is given with its remedy, or else in the system's words", () => {
  const problem = (error) => fileError("read", "a.json", error).message;
  expect(problem(Object.assign(new Error("raw"), { code: "EISDIR" }))).toBe(
    "Cannot read a.json: it is a folder. Give the path of a file.",
  );
  expect([new Error("raw"), "thrown"].map(problem)).toEqual([
    "Cannot read a.json: raw",
    "Cannot read a.json: thrown",
  ]);
});
