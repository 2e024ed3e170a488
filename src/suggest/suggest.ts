// From losing prompts to pages to write. One failed step does not stop the others.

import { type AuditFinding, auditPage } from "../audit/audit.ts";
import { siteAddresses } from "../citations/sites/brand-sites.ts";
import type { Brand, Provider } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import type { Environment } from "../core/variables.ts";
import { askForJson } from "../llm/structured-output.ts";
import { totalCost } from "../providers/prices.ts";
import { stopsEngine } from "../runner/retry.ts";
import type { Reader } from "../web/reader.ts";
import { type Brief, briefOf, type DraftOutcome, type Suggestion, suggestionOf } from "./brief.ts";
import { draftRequest } from "./draft-request.ts";
import { planPages } from "./page-plans.ts";
import { readPages } from "./read-pages.ts";
import type { Topic } from "./topics.ts";

export type Suggestions = {
  brand: string;
  generated_at: string;
  /** Null without a key. */
  model: { provider: string; model: string } | null;
  cost_usd: number | null;
  blocking: (AuditFinding & { url: string })[];
  briefs: Brief[];
  suggestions: Suggestion[];
};

export type SuggestOptions = {
  brands: Brand[];
  facts: string[];
  allPrompts: string[];
  reader: Reader;
  modelProvider: Provider | undefined;
  environment: Environment;
  command(words: string[]): string;
  onStep?(text: string): void;
};

export async function suggest(topics: Topic[], options: SuggestOptions): Promise<Suggestions> {
  const { brands, facts, reader, modelProvider, command } = options;
  const names = brands.map(({ name }) => name);
  const now = new Date().toISOString();
  const setting = { brand: names[0] ?? "", names, facts, today: now.slice(0, 10), command };
  const read = await readPages(topics, options);
  const plans = planPages(read);

  const costs: (number | null)[] = [];
  const briefs: Brief[] = [];
  const suggestions: Suggestion[] = [];
  let stopped: string | undefined;
  // One call at a time, so that a bad key or an empty account is met only once.
  for (const plan of plans) {
    let outcome: DraftOutcome = { error: stopped };
    if (modelProvider && !stopped) {
      options.onStep?.(`Asking ${modelProvider.model} for brief ${briefs.length + 1} of ${plans.length}.`);
      const answer = await askForJson(draftRequest(plan, setting), modelProvider, options.environment);
      costs.push(answer.cost);
      outcome = answer.ok ? { reply: answer.result } : { error: answer.reason };
      if (!answer.ok && stopsEngine(answer.code)) stopped = answer.reason;
    }
    briefs.push(briefOf(plan, outcome, setting));
    for (const topic of plan.topics)
      suggestions[read.indexOf(topic)] = suggestionOf(topic, plan, outcome, names);
  }

  const ownPages = read.flatMap(({ skipped, brandPage }) => [
    ...skipped.filter(({ whose }) => whose === "brand").map(({ url }) => url),
    ...(brandPage ? [brandPage.url] : []),
  ]);
  const home = topics.length > 0 ? brands.slice(0, 1).flatMap(siteAddresses).slice(0, 1) : [];
  return {
    brand: setting.brand,
    generated_at: now,
    model: modelProvider ? { provider: modelProvider.id, model: modelProvider.model } : null,
    cost_usd: totalCost(costs),
    blocking: await blockingFindings([...home, ...ownPages], reader),
    briefs,
    suggestions,
  };
}

async function blockingFindings(urls: string[], reader: Reader): Promise<Suggestions["blocking"]> {
  const audits = await Promise.all([...new Set(urls)].map((url) => auditPage(url, reader)));
  const findings = audits.flatMap(({ url, findings }) =>
    findings.filter(({ severity }) => severity === "blocking").map((finding) => ({ url, ...finding })),
  );
  // One line of robots.txt is one finding, however many pages it covers.
  return uniqueBy(findings, ({ kind, message, url }) => (kind === "robots" ? message : message + url));
}
