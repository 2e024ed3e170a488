// What the answers say about the brand, in their own words.

import { functionWords } from "../../citations/language/word-classes.ts";
import { answerId } from "../../core/answer-id.ts";
import { mostFrequent, overlap } from "../../core/counting.ts";
import { oneLine } from "../../core/format.ts";
import { lowerCaseWords } from "../../core/split-words.ts";
import type { Batch, ScoredAnswer, Series } from "../../core/types.ts";
import type { AnalysisOptions } from "../options.ts";
import { ownIndex } from "../rates.ts";
import { answersNaming, type StoredAnswers } from "../stored-answers.ts";
import { denialIn } from "./find-denial.ts";
import { describes, type Passage, passagesIn, passageText, wholeAnswerAbout } from "./find-passages.ts";
import { pricesIn, type QuotedPrice } from "./find-prices.ts";
import { linesOf, markAnswer, readable } from "./marked-text.ts";

/** Where some words were found. `id` names the answer in the HTML report and over MCP. */
export type Example = Pick<Series, "provider" | "model" | "web_search"> & {
  id: string;
  prompt: string;
  ts: string;
};

export type About = {
  /** `answers` counts near repeats too. */
  passages: { text: string; answers: number; providers: string[]; example: Example }[];
  prices: (QuotedPrice & { answers: number; example: Example })[];
  /** Answers that name the brand to say that they do not know it. */
  denials: number;
  denial_examples: { text: string; example: Example }[];
  /** The answers that name the brand and were read: all, or the newest. */
  answers: number;
};

type Found = { text: string; example: Example };

/** Whose passages are looked for, by the brand's place in the list, and in how many of the newest answers. */
type Subject = { place?: number; maxAnswers?: number };

const maxPassages = 20;
const maxCharacters = 600;
/** Passages that share this part of their words say the same. */
const minLikeness = 0.5;

/** `rivals` are the names of untracked companies. */
export function aboutBrand(
  batches: Batch[],
  stored: StoredAnswers,
  rivals: string[],
  options: Pick<AnalysisOptions, "brandsInPrompt">,
  { place = ownIndex, maxAnswers = 200 }: Subject = {},
): About {
  const brand = stored.brands[place]?.name ?? "";
  const pattern =
    rivals.length > 0
      ? new RegExp(`(?<![A-Za-z\\d])(?:${rivals.map(RegExp.escape).join("|")})(?![A-Za-z\\d])`, "g")
      : undefined;
  const described: (Found & { prices: string })[] = [];
  const quoted: (QuotedPrice & { example: Example })[] = [];
  const denials: Found[] = [];
  let answers = 0;
  for (const { batch, answer } of answersNaming(place, batches, stored).take(maxAnswers)) {
    const example = exampleOf(batch, answer);
    answers++;
    const marked = markAnswer(answer, brand, pattern);
    const denial = denialIn(linesOf(marked, marked.namesBrand));
    if (denial) {
      denials.push({ text: oneLine(readable(denial), maxCharacters), example });
      continue;
    }
    const passages = passagesIn(marked);
    quoted.push(
      ...[...passages, ...wholeAnswerAbout(place, marked, options.brandsInPrompt(answer.prompt_text))]
        .flatMap(pricesIn)
        .map((price) => ({ ...price, example })),
    );
    const best = bestOf(passages);
    if (best)
      described.push({
        text: oneLine(passageText(best), maxCharacters),
        example,
        prices: pricesIn(best)
          .map(({ price }) => price)
          .join(),
      });
  }
  return {
    passages: mergeRepeats(described),
    prices: countPrices(quoted),
    denials: denials.length,
    denial_examples: denials.slice(0, 3),
    answers,
  };
}

export function exampleOf(
  batch: Batch,
  { provider, model, web_search, prompt_text, ts, sample_index }: ScoredAnswer,
): Example {
  return { id: answerId(batch, sample_index), provider, model, web_search, prompt: prompt_text, ts };
}

/** An item or a row says more than a sentence in passing. */
export function bestOf(passages: Passage[]): Passage | undefined {
  const telling = passages.filter(describes);
  return telling.find(({ isShared }) => !isShared) ?? telling[0];
}

/** The most repeated wording stands for its group, and in a tie the newest. Passages with different prices are never merged. */
function mergeRepeats(passages: (Found & { prices: string })[]): About["passages"] {
  const groups: { features: Set<string>; prices: string; members: Found[] }[] = [];
  for (const { prices, ...found } of passages) {
    const features = new Set(lowerCaseWords(found.text)).difference(functionWords);
    const group = groups.find(
      (other) => other.prices === prices && overlap(features, other.features) >= minLikeness,
    );
    if (group) group.members.push(found);
    else groups.push({ features, prices, members: [found] });
  }
  return groups
    .sort((first, second) => second.members.length - first.members.length)
    .slice(0, maxPassages)
    .flatMap(({ members }) => {
      const [wording] = mostFrequent(members.map(({ text }) => text));
      const usual = members.find(({ text }) => text === wording);
      const providers = [...new Set(members.map(({ example }) => example.provider))];
      return usual ? { text: usual.text, answers: members.length, providers, example: usual.example } : [];
    });
}

function countPrices(quoted: (QuotedPrice & { example: Example })[]): About["prices"] {
  return [...Map.groupBy(quoted, ({ price }) => price).values()]
    .flatMap((its) => {
      const periods = [...new Set(its.flatMap(({ per }) => per ?? []))];
      const answers = new Set(its.map(({ example }) => example.id)).size;
      return its.slice(0, 1).map(({ price, example }) => ({
        price,
        per: periods.length === 1 ? (periods[0] ?? null) : null,
        answers,
        example,
      }));
    })
    .sort((first, second) => second.answers - first.answers)
    .slice(0, maxPassages);
}
