// Excerpts that show each prompt's most named companies in their context, so that a model can tell what they are.

import { blocksUnder } from "../citations/outline/blocks.ts";
import { withoutEmphasis } from "../citations/outline/emphasis.ts";
import { maxReadCharacters, readOutline } from "../citations/outline/outline.ts";
import { increment, sum } from "../core/counting.ts";
import { oneLine } from "../core/format.ts";
import { inTurns, linesWithin } from "../core/in-turns.ts";
import { splitSentences } from "../core/split-sentences.ts";
import type { ScoredAnswer } from "../core/types.ts";

/** `listedIn` are the answers that list it, by their place in the input. */
export type Name = { spelling: string; listedIn: Set<number> };

/** How much it is worth to show each name. */
type Weights = Map<string, number>;

const excerptCharacters = { least: 300, most: 2000 };
const maxSentenceCharacters = 220;
/** A name that has been shown keeps this share of its weight. */
const weightAfterShowing = 0.1;

/** The prompts take turns, so that each has one excerpt before any has a second. */
export function excerptsOf(answers: ScoredAnswer[], names: Name[], characters: number): string[] {
  const byPrompt = Map.groupBy(answers.keys(), (index) => answers[index]?.prompt_text ?? "");
  const share = Math.min(characters / byPrompt.size, excerptCharacters.most);
  const size = Math.max(share, excerptCharacters.least);
  const shown = new Set<string>();

  function* ofPrompt(prompt: string, indexes: number[]): Generator<string> {
    const namesIn = new Map(
      indexes.map((index) => [index, names.filter(({ listedIn }) => listedIn.has(index))]),
    );
    const weights: Weights = new Map();
    for (const { spelling } of [...namesIn.values()].flat()) increment(weights, spelling);
    const heading = `\nAsked: ${oneLine(prompt, 120)}`;
    while (namesIn.size > 0) {
      const [index, listed] = [...namesIn].reduce((best, other) =>
        worthOf(other[1], weights) > worthOf(best[1], weights) ? other : best,
      );
      namesIn.delete(index);
      const sentences = sentencesOf(answers[index]?.response_text ?? "").filter((one) => !shown.has(one));
      const kept = mostTelling(sentences, listed, weights, size - heading.length);
      for (const sentence of kept) shown.add(sentence);
      for (const { spelling } of listed.filter((name) => kept.some((one) => one.includes(name.spelling))))
        weights.set(spelling, (weights.get(spelling) ?? 0) * weightAfterShowing);
      if (kept.length > 0) yield [heading, ...kept].join("\n");
    }
  }
  return linesWithin(
    characters,
    inTurns([...byPrompt].map(([prompt, indexes]) => ofPrompt(prompt, indexes))),
  );
}

function worthOf(names: Name[], weights: Weights): number {
  return sum(names.map(({ spelling }) => weights.get(spelling) ?? 0));
}

function sentencesOf(text: string): string[] {
  const { prose, root } = readOutline(text.slice(0, maxReadCharacters));
  const sentences = blocksUnder(root())
    .filter(({ kind }) => kind !== "cell")
    .flatMap(({ words }) => splitSentences(withoutEmphasis(prose.slice(words.start, words.end))))
    .map((sentence) => oneLine(sentence, maxSentenceCharacters));
  return [...new Set(sentences)].filter((sentence) => /\p{L}/u.test(sentence));
}

/** In the answer's order. Sentences without a known name fill what room is left: our rules miss some names. */
function mostTelling(sentences: string[], names: Name[], weights: Weights, characters: number): string[] {
  const ranked = sentences
    .map((text) => ({
      text,
      worth: worthOf(
        names.filter(({ spelling }) => text.includes(spelling)),
        weights,
      ),
    }))
    .sort((first, second) => second.worth - first.worth);
  const kept = new Set(
    linesWithin(
      characters,
      ranked.map(({ text }) => text),
    ),
  );
  return sentences.filter((sentence) => kept.has(sentence));
}
