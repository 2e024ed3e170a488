import { expect, test } from "bun:test";
import { readOutline } from "../../src/citations/outline/outline.ts";
import { plainText } from "../../src/llm/plain-text.ts";
import { readableText } from "../../src/providers/apps/answer-text.ts";
import { readSources } from "../../src/transfer/read-sources.ts";

test.each([
  ["Guide", "https://a.example/x", ' "The title"'],
  ["Guide [2026]", "https://a.example/x", ""],
  ["Guide", "https://a.example/x_(y)_z", ""],
])("every reader agrees on [%s](%s%s)", (label, url, title) => {
  const link = `[${label}](${url}${title})`;
  expect(readOutline(`Read the ${link} first.`).urls.map((found) => found.url)).toEqual([url]);
  expect(readSources(link, () => {})).toEqual([{ url, title: label }]);
  expect(plainText(link)).toBe(label);
  expect(readableText(`Look !${link}`)).toBe("Look");
});
