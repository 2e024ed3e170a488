// Adds requests up by agent, assistant and page, in memory that does not grow with the log.

import type { Crawler } from "../audit/crawlers.ts";
import { canonicalPath, pathOfPage } from "../citations/sites/pages.ts";
import { increment } from "../core/counting.ts";
import { assistantOf, isPaidClick } from "./arrivals.ts";
import { isFailure, outcomeOf } from "./outcomes.ts";
import { detached, isPage, pageName, pathOf, plainHost } from "./page-names.ts";
import type { LogRequest } from "./parse-line.ts";
import { createProbeFilter } from "./probes.ts";
import { isCodingTool, type Visitor, visitorOf } from "./user-agents.ts";

/** What the project knows of the site. `cited` counts the citing answers by page, and is missing if there are none to ask. */
export type KnownSite = { host?: string; isOwn(host: string): boolean; cited?: Map<string, number> };

/** `streak` counts the failures since the last success, and `status` is the latest failure's. */
export type Health = { lastSuccess: number; lastFailure: number; streak: number; status: number };

export type AgentCounts = {
  requests: number;
  failed: number;
  /** Requests for pages, and for robots.txt unless it is merely missing. */
  relevant: number;
  refused: number;
  errors: number;
  missing: number;
  abandoned: number;
  /** Refused requests that look like a scanner's. */
  probes: number;
  byCodingTool: number;
  /** Counts only refusals as failures. */
  access: Health;
};

export type PageTraffic = Record<
  | Crawler["role"]
  | "failed"
  | "arrivals"
  | "servedToUsers"
  | "abandonedByUsers"
  | "googleImpressions"
  | "bingCitations",
  number
>;

export type Counts = {
  first?: number;
  last?: number;
  agents: Map<Crawler, AgentCounts>;
  arrivals: Map<string, number>;
  paidClicks: number;
  pages: Map<string, PageTraffic>;
  /** Of cited pages, over everybody's requests. */
  health: Map<string, Health>;
  /** Rarely requested pages had to be forgotten. */
  isPruned: boolean;
};

const maxPages = 100_000;
const maxAddresses = 50_000;
const maxUserAgents = 20_000;

export function createCounter(site: KnownSite): { add(request: LogRequest): void; finish(): Counts } {
  const counts: Counts = {
    agents: new Map(),
    arrivals: new Map(),
    paidClicks: 0,
    pages: new Map(),
    health: new Map(),
    isPruned: false,
  };
  const visitors = new Map<string, Visitor>();
  const citedPaths = new Set(
    [...(site.cited?.keys() ?? [])].map((page) => canonicalPath(pathOf(pathOfPage(page)))),
  );
  const nameOf = (request: LogRequest): string =>
    pageName(plainHost(request.host()) ?? site.host, request.target, site.cited);

  const visitorFor = (userAgent: string): Visitor => {
    let visitor = visitors.get(userAgent);
    if (!visitor) {
      if (visitors.size >= maxUserAgents) visitors.clear();
      visitor = visitorOf(userAgent);
      if (userAgent.length < 500) visitors.set(detached(userAgent), visitor);
    }
    return visitor;
  };

  // Naming a page is the slowest step, and most addresses come again.
  const byAddress = new Map<string, PageTraffic>();
  const pageFor = (request: LogRequest): PageTraffic => {
    const host = request.host();
    const address = host ? `${request.target}\n${host}` : request.target;
    const known = byAddress.get(address);
    if (known) return known;
    const name = nameOf(request);
    let page = counts.pages.get(name);
    if (!page) {
      if (counts.pages.size >= maxPages) {
        forgetRarePages(counts, site);
        byAddress.clear();
      }
      page = newPageTraffic();
      counts.pages.set(detached(name), page);
    }
    if (byAddress.size >= maxAddresses) byAddress.clear();
    if (address.length < 500) byAddress.set(detached(address), page);
    return page;
  };

  const watchCitedPage = (request: LogRequest, visitor: Visitor): void => {
    const { method, target } = request;
    if (citedPaths.size === 0 || (method !== "GET" && method !== "HEAD")) return;
    if (!citedPaths.has(canonicalPath(pathOf(target)))) return;
    const outcome = outcomeOf(request);
    // Refusing a stranger's program says nothing about the page.
    const isBroken =
      outcome === "missing" ||
      outcome === "error" ||
      (outcome === "refused" && typeof visitor === "object" && visitor.role !== "training");
    if (!isBroken && isFailure(outcome)) return;
    const name = nameOf(request);
    if (!site.cited?.has(name) || (outcome === "redirected" && !counts.health.has(name))) return;
    const health = counts.health.get(name) ?? newHealth();
    counts.health.set(detached(name), health);
    note(health, request, isBroken);
  };

  const probeFilter = createProbeFilter(citedPaths, (crawler, request, isProbe) => {
    const agent = counts.agents.get(crawler) ?? newAgentCounts();
    counts.agents.set(crawler, agent);
    countForAgent(agent, request, isProbe);
    if (!isProbe && isPage(request.target)) countForPage(pageFor(request), crawler, request);
  });

  return {
    add(request) {
      const { time } = request;
      if (counts.first === undefined || time < counts.first) counts.first = time;
      if (counts.last === undefined || time > counts.last) counts.last = time;
      const visitor = visitorFor(request.userAgent);
      if (citedPaths.size > 0) watchCitedPage(request, visitor);
      probeFilter.observe(request);
      if (typeof visitor === "object") probeFilter.add(visitor, request);
      const assistant = visitor === "person" && assistantOf(request, site.isOwn);
      if (!assistant || !isPage(request.target)) return;
      if (isPaidClick(request)) counts.paidClicks++;
      else {
        increment(counts.arrivals, assistant);
        pageFor(request).arrivals++;
      }
    },
    finish() {
      probeFilter.finish();
      return counts;
    },
  };
}

function countForAgent(agent: AgentCounts, request: LogRequest, isProbe: boolean): void {
  const outcome = outcomeOf(request);
  agent.requests++;
  if (isFailure(outcome)) agent.failed++;
  if (isCodingTool(request.userAgent)) agent.byCodingTool++;
  if (isProbe) agent.probes++;
  // A firewall often lets robots.txt through, so its success says nothing.
  const isRelevant =
    pathOf(request.target) === "/robots.txt"
      ? isFailure(outcome) && outcome !== "missing"
      : !isProbe && isPage(request.target);
  if (!isRelevant) return;
  agent.relevant++;
  if (outcome === "refused") agent.refused++;
  if (outcome === "error") agent.errors++;
  if (outcome === "missing") agent.missing++;
  if (outcome === "abandoned") agent.abandoned++;
  if (outcome === "refused" || outcome === "served") note(agent.access, request, outcome === "refused");
}

function countForPage(page: PageTraffic, { role }: Crawler, request: LogRequest): void {
  const outcome = outcomeOf(request);
  page[role]++;
  if (isFailure(outcome)) page.failed++;
  if (role !== "user") return;
  if (outcome === "abandoned") page.abandonedByUsers++;
  if ((request.status === 200 || request.status === 304) && !isCodingTool(request.userAgent))
    page.servedToUsers++;
}

export function newPageTraffic(): PageTraffic {
  return {
    user: 0,
    search: 0,
    training: 0,
    failed: 0,
    arrivals: 0,
    servedToUsers: 0,
    abandonedByUsers: 0,
    googleImpressions: 0,
    bingCitations: 0,
  };
}

function newAgentCounts(): AgentCounts {
  return {
    requests: 0,
    failed: 0,
    relevant: 0,
    refused: 0,
    errors: 0,
    missing: 0,
    abandoned: 0,
    probes: 0,
    byCodingTool: 0,
    access: newHealth(),
  };
}

function newHealth(): Health {
  return { lastSuccess: 0, lastFailure: 0, streak: 0, status: 0 };
}

/** Files can come in any order, so an older success does not end a newer streak. */
function note(health: Health, { time, status }: LogRequest, hasFailed: boolean): void {
  if (hasFailed && time >= health.lastSuccess) health.streak++;
  if (hasFailed && time >= health.lastFailure) [health.lastFailure, health.status] = [time, status];
  if (hasFailed) return;
  health.lastSuccess = Math.max(health.lastSuccess, time);
  if (time >= health.lastFailure) health.streak = 0;
}

export function requestsOf({ user, search, training, arrivals }: PageTraffic): number {
  return user + search + training + arrivals;
}

/** Drops the less requested half, but no cited page. */
function forgetRarePages(counts: Counts, { cited }: KnownSite): void {
  const sizes = Float64Array.from(counts.pages.values(), requestsOf).sort();
  const median = sizes[sizes.length >> 1] ?? 0;
  for (const [name, page] of counts.pages)
    if (requestsOf(page) <= median && !cited?.has(name)) counts.pages.delete(name);
  counts.isPruned = true;
}
