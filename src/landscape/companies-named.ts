// Which companies the answers name, tracked or not, and what that says of a prompt or an engine.

import { groupBySeries, lastEightWeeks, type SeriesGroup } from "../analysis/batches.ts";
import type { AnalysisOptions } from "../analysis/options.ts";
import { ownIndex, totalIn } from "../analysis/rates.ts";
import type { Window } from "../analysis/scope.ts";
import type { StoredAnswers } from "../analysis/stored-answers.ts";
import type { UnreviewedNames } from "../analysis/unreviewed.ts";
import { increment, sum } from "../core/counting.ts";
import { engineIdOf } from "../core/series-id.ts";
import type { EngineId, NamedIn, Series } from "../core/types.ts";
import { discoverIn } from "./window-discovery.ts";

/** `companies` has the answers that name each, other than the brand. `present` name the brand or cite its site. */
type CompanyCounts = { answers: number; named: number; present: number; companies: Map<string, number> };

type Asked = Pick<Series, "prompt_text" | "provider" | "model">;

/** On real markets, prompts about another city shared 36% or less, and all others 70% or more. */
const maxSharedMentions = 0.5;
/** Fewer mentions of companies say nothing about a market. */
const minMentions = 10;
/** The brand's own market is known well enough when this share of its mentions are of companies seen twice. */
const minRepeated = 0.7;
/** An engine is quiet below so many companies in an answer, and this share of the most that any engine names. */
const quiet = { companies: 2, share: 0.2, minAnswers: 6 };

/** A window of fewer answers is too small to know a market's untracked companies from. */
const minWindowAnswers = 100;

/** A market changes slowly, so the last eight weeks count, however short the window is. */
export function marketFigures(
  input: StoredAnswers & { window: Window },
  inWindow: UnreviewedNames,
  options: AnalysisOptions,
): { other_markets: string[]; quiet_engines: EngineId[] } {
  const { history, batches } = input.window;
  const asked = new Set(batches.map(({ series }) => series.prompt_text));
  const lately = lastEightWeeks(history).filter(({ series }) => asked.has(series.prompt_text));
  const isSmall = inWindow.answers.length < minWindowAnswers && lately.length > batches.length;
  const unreviewed = isSmall ? discoverIn(lately, input).unreviewed : inWindow;
  const groups = groupBySeries([...new Set([...lately, ...batches])]);
  return {
    other_markets: otherMarkets(groups, unreviewed, options),
    quiet_engines: quietEngines(groups, withoutSubjects(unreviewed), options),
  };
}

/** The prompts without any trace of the brand, whose answers mostly name companies that it never meets. */
function otherMarkets(
  groups: SeriesGroup[],
  unreviewed: UnreviewedNames,
  options: AnalysisOptions,
): string[] {
  const prompts = [...namedBy(({ prompt_text }) => prompt_text, groups, unreviewed, options)];
  const home = new Map<string, number>();
  for (const [, { named, companies }] of prompts)
    if (named > 0) for (const [company, answers] of companies) increment(home, company, answers);
  if (mentionsOf(home) < minMentions) return [];
  if (mentionsOf(home, (company) => (home.get(company) ?? 0) > 1) < mentionsOf(home) * minRepeated) return [];
  return prompts
    .filter(([, { present, companies }]) => present === 0 && mentionsOf(companies) >= minMentions)
    .filter(
      ([, { companies }]) =>
        mentionsOf(companies, (company) => home.has(company)) < mentionsOf(companies) * maxSharedMentions,
    )
    .map(([prompt]) => prompt);
}

/** The engines that never name the brand and hardly any other company, while another engine names many. */
function quietEngines(
  groups: SeriesGroup[],
  unreviewed: UnreviewedNames,
  options: AnalysisOptions,
): EngineId[] {
  const engines = [...namedBy(engineIdOf, groups, unreviewed, options)];
  const perAnswer = ({ companies, answers }: CompanyCounts): number => mentionsOf(companies) / answers;
  const most = Math.max(...engines.map(([, its]) => perAnswer(its)));
  return engines
    .filter(([, its]) => its.named === 0 && its.answers >= quiet.minAnswers)
    .filter(([, its]) => perAnswer(its) < Math.min(quiet.companies, most * quiet.share))
    .map(([engine]) => engine);
}

/**
 * A guess that stood beside companies, and was still not taken for one, is a subject such as "Taekwondo".
 * So is a guess that only ever stands beside such subjects.
 */
function withoutSubjects({ names, answers }: UnreviewedNames): UnreviewedNames {
  const answersOf = (some: NamedIn[]): Set<number> => new Set(some.flatMap(({ namedIn }) => namedIn));
  const withCompanies = answersOf(names.filter(({ isGuess }) => !isGuess));
  const withSubjects = answersOf(
    names.filter(({ isGuess, namedIn }) => isGuess && namedIn.some((answer) => withCompanies.has(answer))),
  );
  return {
    names: names.filter(
      ({ isGuess, namedIn }) => !isGuess || namedIn.some((answer) => !withSubjects.has(answer)),
    ),
    answers,
  };
}

function mentionsOf(companies: Map<string, number>, isCounted = (_company: string) => true): number {
  return sum([...companies].map(([company, answers]) => (isCounted(company) ? answers : 0)));
}

/** Prompts that name the brand are left out. */
function namedBy<Key>(
  keyOf: (asked: Asked) => Key,
  groups: SeriesGroup[],
  { names, answers: read }: UnreviewedNames,
  options: AnalysisOptions,
): Map<Key, CompanyCounts> {
  const isOpen = ({ prompt_text }: Asked): boolean => !options.namesOwnBrand(prompt_text);
  const keys = read.map((answer) => (isOpen(answer) ? keyOf(answer) : undefined));
  const open = groups.filter(({ series }) => isOpen(series));
  return new Map(
    [...Map.groupBy(open, ({ series }) => keyOf(series))].map(([key, its]) => {
      const count = (measure: "mentioned" | "either", brand: number): number =>
        sum(its.map((group) => totalIn(group, measure, brand)));
      const answers = sum(its.map((group) => group.answers));
      const companies = new Map<string, number>();
      for (const [brand, name] of options.names.entries())
        if (brand !== ownIndex && count("mentioned", brand) > 0)
          companies.set(name, count("mentioned", brand));
      // In a large window, unreviewed names come from a sample. They are not scaled up, so that they stay evidence.
      for (const { name, namedIn } of names)
        for (const index of namedIn) if (keys[index] === key) increment(companies, name);
      return [
        key,
        { answers, named: count("mentioned", ownIndex), present: count("either", ownIndex), companies },
      ];
    }),
  );
}
