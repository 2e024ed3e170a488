import { expect, test } from "bun:test";
import { clipped } from "../../../src/core/format.ts";
import { assistantName } from "../../../src/report/brief/engines.ts";
import { stepFor } from "../../../src/report/brief/steps.ts";
import { languages, wordingIn } from "../../../src/report/brief/wording.ts";

const [en, de, ja] = ["en", "de", "ja"].map(wordingIn);
const placeholders = ({ sentences }) =>
  Object.entries(sentences).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort()]);

test.each(Object.keys(languages).slice(1))("every sentence in %s has the placeholders of English", (code) => {
  expect(placeholders(languages[code])).toEqual(placeholders(languages.en));
});

test("numbers, places and dates follow the language and its region", () => {
  expect([1, 2, 11, 23].map((place) => en.count("place", place))).toEqual(["1st", "2nd", "11th", "23rd"]);
  expect([1, 1200].map((amount) => de.count("answers", amount))).toEqual(["1 Antwort", "1.200 Antworten"]);
  expect([0, 0.001, 0.999, 1].map(en.percent)).toEqual(["0%", "<1%", ">99%", "100%"]);
  const days = [en, wordingIn("en-US"), ja].map((words) => words.day("2026-03-02"));
  expect(days).toEqual(["2 March", "March 2", "3月2日"]);
});

test("apps are named in the client's language", () => {
  const names = ["chatgpt", "ai-mode"].map((app) => assistantName({ provider: "dataforseo", app }, ja));
  expect(names).toEqual(["ChatGPTアプリ", "Google AIモード"]);
});

test("text is cut by its width, between words where it has any", () => {
  expect([clipped("one two three", 11), clipped("あいうえお", 7)]).toEqual(["one two…", "あいう…"]);
});

test("a step comes from its facts, and advice for the owner is no step", () => {
  const lost = { type: "lost", prompts: ["{date} $&"], since: "2026-03-02", before: 0.8, after: 0.1 };
  const step = stepFor({ ...lost, engine: { provider: "dataforseo", app: "gemini" } }, ja);
  expect(step.title).toBe("「{date} $&」での露出を回復する");
  expect(step.text).toStartWith("3月2日頃、Geminiアプリでの登場率が80%から10%に低下しました。");
  expect(stepFor({ type: "other_market", prompts: ["a"] }, en)).toBeUndefined();
});
