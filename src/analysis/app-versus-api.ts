// How far an assistant's app and its API agree, beside how far each agrees with itself.

import { increment, mean, sum } from "../core/counting.ts";
import { engineIdOf, engineKey } from "../core/series-id.ts";
import type { Batch, EngineId, Evidence } from "../core/types.ts";
import { apiOfApp } from "../providers/apps/app-names.ts";
import {
  answersIn,
  countPrompts,
  countryOf,
  groupByPrompt,
  groupBySeries,
  type SeriesGroup,
} from "./batches.ts";
import { type Change, isClear, pairSeries } from "./change/before-and-after.ts";
import { compareRates } from "./change/comparison.ts";
import type { AnalysisOptions } from "./options.ts";
import { countOf, ownIndex, type Rate, rateOf, withoutBranded } from "./rates.ts";
import { roundFloatError } from "./statistics/basics.ts";
import { differenceInterval } from "./statistics/sign-flip.ts";

/**
 * How alike two answers to one prompt are, from 0 to 1: one from each side, or both from the same. The last two are
 * null until a prompt was answered twice on each side.
 */
export type Likeness = {
  between: number;
  app_with_itself: number | null;
  api_with_itself: number | null;
  /** `differ`: the sides are clearly less alike than each is with itself, or their rates differ. `alike`: any gap is small. */
  verdict: "differ" | "alike" | "unclear";
};

export type AgreementRow = {
  app: EngineId & Rate;
  api: EngineId & Rate & { model: string };
  prompts: number;
  /** On whether the brand appears. */
  visibility: Likeness | null;
  /** The share of cited sites in common. Null where sources are unknown. */
  sites: Likeness | null;
};

type Lookups = { evidenceOf(batch: Batch): Evidence; unknownIn(batch: Batch): number };

/** One prompt on one side: how many of its `answers` have each feature. */
type Features = { answers: number; counts: Map<string, number> };
type AppAndApi<Side> = { app: Side; api: Side };

/** A gap below this would not change what the user does. */
const smallGap = 0.1;
/** Evidence is read for only so many of a prompt's latest runs, to keep a long report quick. */
const maxRuns = 4;

export function agreementRows(
  groups: SeriesGroup[],
  lookups: Lookups,
  options: AnalysisOptions,
): AgreementRow[] {
  const engines = [
    ...Map.groupBy(withoutBranded(groups, ownIndex, options), ({ series }) => engineKey(series)).values(),
  ];
  const rows = engines.flatMap((apps) => {
    const app = apps[0] && engineIdOf(apps[0].series).app;
    const apis = engines.filter(([first]) => app && first?.series.provider === apiOfApp[app]);
    return apis.flatMap((its) => rowOf(askedOfBoth(apps, its), lookups, options) ?? []);
  });
  return rows.sort((first, second) => second.prompts - first.prompts);
}

/** The same prompt, from the same country where both know one, in the same runs. */
function askedOfBoth(apps: SeriesGroup[], apis: SeriesGroup[]): AppAndApi<SeriesGroup>[] {
  const byPrompt = groupByPrompt(apis);
  const inRunsOf = ({ batches }: SeriesGroup, other: SeriesGroup): SeriesGroup | undefined => {
    const runs = new Set(other.batches.map(({ run }) => run));
    return groupBySeries(batches.filter(({ run }) => runs.has(run)))[0];
  };
  return apps.flatMap((all) => {
    const other = byPrompt
      .get(all.series.prompt_text)
      ?.find(({ series }) => !series.location || countryOf(series) === countryOf(all.series));
    const [app, api] = other ? [inRunsOf(all, other), inRunsOf(other, all)] : [];
    return app && api ? { app, api } : [];
  });
}

function rowOf(
  pairs: AppAndApi<SeriesGroup>[],
  lookups: Lookups,
  options: AnalysisOptions,
): AgreementRow | undefined {
  const [first] = pairs;
  if (!first) return undefined;
  const figuresOf = (side: "app" | "api"): EngineId & Rate => ({
    ...engineIdOf(first[side].series),
    ...rateOf(
      pairs.map((pair) => pair[side]),
      ownIndex,
      options,
    ),
  });
  const compare = (featuresOf: (group: SeriesGroup) => Features): Likeness | null =>
    likeness(pairs.map(({ app, api }) => ({ app: featuresOf(app), api: featuresOf(api) })));
  const visibility = compare((group) => {
    const { hits, answers } = countOf(group, ownIndex, options.count);
    return { answers, counts: new Map(Object.entries({ present: hits, absent: answers - hits })) };
  });
  // The API's answers stand in as the earlier side of the app's own series.
  const apiBatches = pairs.flatMap(({ app, api }) =>
    api.batches.map((batch) => ({ ...batch, series: app.series })),
  );
  const appBatches = pairs.flatMap(({ app }) => app.batches);
  const rates = compareRates(pairSeries(apiBatches, appBatches, options), options.noise);
  return {
    app: figuresOf("app"),
    api: { ...figuresOf("api"), model: first.api.series.model },
    prompts: countPrompts(pairs.map(({ app }) => app)),
    visibility: visibility && { ...visibility, verdict: verdictWithRates(visibility, rates) },
    sites: compare((group) => citedSites(group, lookups)),
  };
}

/** Where a brand is seldom named, answers mostly agree on its absence even if one side names it far more. */
function verdictWithRates({ verdict }: Likeness, rates: Change | null): Likeness["verdict"] {
  const areRatesClose = rates !== null && rates.low > -smallGap && rates.high < smallGap;
  if (verdict === "alike" && areRatesClose) return "alike";
  return verdict === "differ" || isClear(rates) ? "differ" : "unclear";
}

function citedSites({ batches }: SeriesGroup, { evidenceOf, unknownIn }: Lookups): Features {
  const known = batches.filter((batch) => unknownIn(batch) === 0).slice(-maxRuns);
  const counts = new Map<string, number>();
  for (const [host, cited] of known.flatMap((batch) => evidenceOf(batch).sites))
    increment(counts, host, cited);
  return { answers: answersIn(known), counts };
}

/** All three figures are over the same prompts, each weighted equally. */
export function likeness(all: AppAndApi<Features>[]): Likeness | null {
  const known = all.filter(({ app, api }) => app.counts.size > 0 && api.counts.size > 0);
  const repeated = known.filter(({ app, api }) => app.answers > 1 && api.answers > 1);
  if (known.length === 0) return null;
  if (repeated.length === 0) {
    const between = mean(known.map(({ app, api }) => overlap(app, api)));
    return { between, app_with_itself: null, api_with_itself: null, verdict: "unclear" };
  }
  const prompts = repeated.map(({ app, api }) => ({
    between: overlap(app, api),
    app: overlap(app, app),
    api: overlap(api, api),
  }));
  const { low, high } = differenceInterval(
    prompts.map(({ between, app, api }) => roundFloatError((app + api) / 2 - between)),
  );
  // Equal results on a few prompts do not show that the sides are alike.
  const isEnough = sum(repeated.map(({ app, api }) => Math.min(app.answers, api.answers))) * smallGap >= 3;
  return {
    between: mean(prompts.map(({ between }) => between)),
    app_with_itself: mean(prompts.map(({ app }) => app)),
    api_with_itself: mean(prompts.map(({ api }) => api)),
    verdict: high < smallGap && isEnough ? "alike" : low > 0 ? "differ" : "unclear",
  };
}

/** The features that two different answers share, as a part of those that an answer has, both on average. */
function overlap(first: Features, second: Features): number {
  const self = first === second ? 1 : 0;
  const sharedPairs = sum(
    [...first.counts].map(([feature, count]) => count * ((second.counts.get(feature) ?? 0) - self)),
  );
  const sizes = [first, second].map(({ counts, answers }) => sum([...counts.values()]) / answers);
  return sharedPairs / (first.answers * (second.answers - self)) / mean(sizes);
}
