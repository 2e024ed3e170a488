import { expect, test } from "bun:test";
import { mentionContext } from "../../src/citations/names/mention-context.ts";

test("a mention's context is its own line", () => {
  const prose = "One.\nTwo.\nTry Anchor today.\nFour.";
  const start = prose.indexOf("Anchor");
  expect(mentionContext({ start, end: start + 6 }, { prose })).toMatchObject({
    before: "Try ",
    matched: "Anchor",
    after: " today.",
  });
});
