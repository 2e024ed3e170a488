import { expect, test } from "bun:test";
import { endOfSources } from "../../../src/citations/outline/source-lists.ts";

test.each(["- ", "* ", "• ", "+ ", "・ ", "2. ", "2) ", "[2] ", "https://"])(
  "a list of sources goes on past a blank line with %j, and ends at other text",
  (opening) => {
    const list = `Sources:\n\nZorvex\n\n${opening}Fernloop`;
    expect(endOfSources(`${list}\n\nIn short, try both.`, 8)).toBe(list.length);
  },
);
