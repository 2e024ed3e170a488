// What two pages show without a model.

import { writtenPrices } from "../analysis/about/find-prices.ts";
import { detectLanguage } from "../citations/language/detect-language.ts";
import { day } from "../core/durations.ts";
import { countTables } from "../core/markdown-table.ts";
import { anyOf } from "../core/patterns.ts";
import { countWords, splitWords } from "../core/split-words.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { plainText } from "../llm/plain-text.ts";
import type { Page } from "../web/reader.ts";
import { headingsIn, withoutMarker } from "../web/to-markdown.ts";
import { isKeywordIn, keywordsOf, languageOfPrompt, stem } from "./keywords.ts";

export type Profile = {
  url: string;
  title: string | null;
  words: number;
  headings: number;
  tables: number;
  prices: string[];
  questions: number;
  structured_data: string[];
  updated: string | null;
};

export type Comparison = {
  /** Headings and questions on the competitor's page whose words the brand's page does not have. */
  missing_headings: string[];
  missing_questions: string[];
  /** Words of the prompt that only the competitor's page uses. */
  missing_terms: string[];
  observations: string[];
};

function headingsOf({ text }: Page): string[] {
  return headingsIn(text, 2, 4);
}

/** A question counts when something that is not another question follows it. */
function questionsOf({ text }: Page): string[] {
  const lines = text.split(/\n+/).map(withoutMarker);
  const isQuestion = (line: string): boolean =>
    /[?？]$/.test(line) && line.length < 160 && !/[.!] /.test(line);
  return [
    ...new Set(
      lines.filter(
        (line, index) =>
          isQuestion(line) &&
          line.length > 12 &&
          (lines[index + 1]?.length ?? 0) > 30 &&
          !isQuestion(lines[index + 1] ?? ""),
      ),
    ),
  ];
}

export function profileOf(page: Page): Profile {
  // Line by line, since the next line of a price list is about something else. A very long one would be slow.
  const prices = (page.text.match(/.{1,1000}/g) ?? []).flatMap(writtenPrices).map(({ found }) => found);
  return {
    url: page.url,
    title: page.title && plainText(page.title, 200),
    words: countWords(page.text),
    headings: headingsOf(page).length,
    tables: countTables(page.text),
    prices: [...new Set(prices)].slice(0, 20),
    questions: questionsOf(page).length,
    structured_data: page.types.map((type) => plainText(type)),
    updated: page.modified ?? page.published,
  };
}

/** `names` are the brands', which say nothing about a heading's topic. Without a page of its own, the brand lacks everything. */
export function comparePages(
  theirs: Page,
  ours: Page | undefined,
  prompt: string,
  names: string[],
): Comparison {
  const branded = new Set(names.flatMap(keywordsOf));
  const stemsOf = (text: string): string[] => keywordsOf(text).filter((word) => !branded.has(word));
  const ourText = new Set(stemsOf(`${ours?.title ?? ""} ${ours?.text ?? ""}`));
  const ourTopics = (ours ? [...headingsOf(ours), ...questionsOf(ours)] : [])
    .slice(0, 500)
    .map((topic) => new Set(stemsOf(topic)));
  const mainSections = new Set(headingsIn(theirs.text, 2, 2));
  const promptStems = new Set(stemsOf(prompt));
  const missingTopics = (topics: string[], max: number): string[] =>
    topics
      .slice(0, 500)
      .map((topic) => ({ topic, stems: stemsOf(topic) }))
      .filter(
        ({ stems }) =>
          stems.length > 0 &&
          !ourTopics.some((our) => stems.filter((word) => our.has(word)).length > stems.length / 2),
      )
      // Those about the prompt come first. Then the page's main sections, since its lesser ones are often names.
      .map(({ topic, stems }) => ({
        topic,
        weight:
          Number(stems.some((word) => promptStems.has(word))) * 4 +
          Number(mainSections.has(topic)) * 2 +
          Number(stems.some((word) => !ourText.has(word))),
      }))
      .sort((first, second) => second.weight - first.weight)
      .slice(0, max)
      .map(({ topic }) => plainText(topic, 160));
  const questions = questionsOf(theirs);
  const theirText = new Set(stemsOf(`${theirs.title ?? ""} ${theirs.text}`));
  const isOnlyTheirs = (word: string): boolean => theirText.has(stem(word)) && !ourText.has(stem(word));
  // A prompt is often too short to show its language.
  const languages = [languageOfPrompt(prompt), detectLanguage(theirs.text)];
  const missingTerms = uniqueBy(splitWords(prompt), (typed) => typed.toLowerCase()).filter(
    (typed) => isOnlyTheirs(typed.toLowerCase()) && isKeywordIn(languages, typed.toLowerCase()),
  );
  return {
    missing_headings: missingTopics(
      headingsOf(theirs).filter((heading) => !questions.includes(heading) && !callToAction.test(heading)),
      8,
    ),
    missing_questions: missingTopics(
      questions.filter((question) => !callToAction.test(question)),
      6,
    ),
    missing_terms: ours ? missingTerms : [],
    observations: ours ? observe(profileOf(theirs), profileOf(ours)) : [],
  };
}

// Headings that name no topic.
const callToAction = anyOf(
  [
    /^(ready to|get started|let['’]s|sign (up|in)|subscribe|start (your|for) free|try (it|us))/, // "Ready to grow?"
    /^(get in touch|contact us|book a|request a|follow us|still have|have (a|any) question)/, // "Book a demo"
    /^(table of contents|faqs?$|frequently asked)/,
  ],
  "i",
);

// Smaller differences between two pages are not worth a sentence.
const notable = { moreQuestions: 2, lengthRatio: 1.5, moreWords: 200, monthsOlder: 6 };

function observe(theirs: Profile, ours: Profile): string[] {
  const onlyTheirs = theirs.structured_data.filter(
    (type) =>
      !ours.structured_data.includes(type) &&
      !/^(WebSite|WebPage|BreadcrumbList|ImageObject|Person|Question|SiteNavigationElement|WP\w+)$/.test(
        type,
      ),
  );
  const monthsBehind = (Date.parse(theirs.updated ?? "") - Date.parse(ours.updated ?? "")) / (30.4 * day);
  const observations = [
    theirs.prices.length > 0 &&
      ours.prices.length === 0 &&
      `Theirs states prices (${theirs.prices.slice(0, 3).join(", ")}) and yours does not. Try giving yours in plain text.`,
    theirs.tables > 0 &&
      ours.tables === 0 &&
      "Theirs has a table and yours has none. Try one that compares plans or options.",
    theirs.questions >= ours.questions + notable.moreQuestions &&
      "Theirs answers more questions. Try adding those that buyers ask you, each with a direct answer.",
    theirs.words > notable.lengthRatio * ours.words &&
      theirs.words > ours.words + notable.moreWords &&
      `Theirs is ${(theirs.words / (ours.words || 1)).toFixed(1)} times as long. Length alone wins nothing; see which topics fill it.`,
    onlyTheirs.length > 0 &&
      `Only theirs has ${onlyTheirs.join(", ")} structured data. Try adding it where it is true of your page.`,
    monthsBehind >= notable.monthsOlder &&
      `Yours is dated ${Math.round(monthsBehind)} months before theirs. Try bringing it up to date.`,
    theirs.updated &&
      !ours.updated &&
      "Theirs shows when it was updated and yours does not. Try adding the date.",
  ];
  return observations.filter((observation) => typeof observation === "string");
}
