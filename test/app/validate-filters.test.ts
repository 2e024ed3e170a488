import { expect, test } from "bun:test";
import { validateFilter } from "../../src/app/validate-filters.ts";

test("the first value that matches nothing is refused, with each choice once", () => {
  validateFilter("tag", ["PRICE"], ["price"]);
  expect(() => validateFilter("tag", ["price", "hoe", "x"], ["price", "how", "how"])).toThrow(
    expect.objectContaining({
      message: '--tag "hoe" matches nothing here. Did you mean "how"?',
      filter: { name: "tag", given: "hoe", choices: ["price", "how"] },
    }),
  );
});
