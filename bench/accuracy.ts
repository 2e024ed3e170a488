// Precision and recall of matching on labelled answers: bun bench/accuracy.ts FILE…
import { readFileSync } from "node:fs";
import { createScorer } from "../src/citations/score-answer.ts";

type Labelled = {
  brands: { name: string; aliases: string[] }[];
  text: string;
  mentioned: string[];
  unsure?: string[];
};

export function accuracy(path: string): {
  answers: number;
  mentions: number;
  precision: number;
  recall: number;
  f1: number;
} {
  const rows: Labelled[] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  let [right, found, mentions] = [0, 0, 0];
  for (const { brands, text, mentioned, unsure = [] } of rows) {
    const isSure = (name: string): boolean => !unsure.includes(name);
    const names = createScorer(brands.map((brand) => ({ ...brand, exclude: [] })))
      .score(text)
      .mentioned.filter(isSure);
    right += names.filter((name) => mentioned.includes(name)).length;
    found += names.length;
    mentions += mentioned.filter(isSure).length;
  }
  return {
    answers: rows.length,
    mentions,
    precision: right / found,
    recall: right / mentions,
    f1: (2 * right) / (found + mentions),
  };
}

if (import.meta.main) for (const path of process.argv.slice(2)) console.log(path, accuracy(path));
