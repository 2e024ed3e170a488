import { expect, test } from "bun:test";
import { setChanges } from "../../src/analysis/set-changes.ts";

test("a prompt's going or coming lasts unless it is a gap", () => {
  const runs = ["ab", "c", "ac"].map((names) =>
    [...names].map((prompt_text) => ({ prompt_text, provider: "openai" })),
  );
  expect(
    setChanges(runs).map((changes) =>
      changes.map(({ kind, names, lasting }) => `${kind} ${names} ${lasting}`),
    ),
  ).toEqual([[], ["added c true", "removed a false", "removed b true"], ["added a false"]]);
});

test("a language alone is no place", () => {
  const asked = { prompt_text: "a", provider: "openai", location: null };
  expect(setChanges([[asked], [{ ...asked, location: { language: "de" } }]])[1]).toEqual([]);
});
