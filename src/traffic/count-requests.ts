// Adds requests up by agent, assistant and page, in memory that does not grow with the log.

import type { Crawler } from "../audit/crawlers.ts";
import { increment } from "../core/counting.ts";
import { assistantOf } from "./arrivals.ts";
import { isPage, pageName, pathOf, plainHost } from "./page-names.ts";
import type { LogRequest } from "./parse-line.ts";
import type { Visitor } from "./user-agents.ts";
import { visitorOf } from "./user-agents.ts";

/** What the project knows of the site. `cited` counts the citing answers by page, and is missing if there are none to ask. */
export type OwnSite = { host?: string; isOwn(host: string): boolean; cited?: Map<string, number> };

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
  /** Counts only refusals as failures. */
  access: Health;
};

export type PageCounts = Record<Crawler["role"] | "failed" | "arrivals" | "servedToUsers", number>;

export type Counts = {
  first?: number;
  last?: number;
  agents: Map<Crawler, AgentCounts>;
  arrivals: Map<string, number>;
  pages: Map<string, PageCounts>;
  /** Of cited pages, over everybody's requests. */
  health: Map<string, Health>;
  /** Rarely requested pages had to be forgotten. */
  isPruned: boolean;
};

const refusals = [401, 403, 406, 418, 429, 444, 451];
const maxPages = 100_000;
const maxAddresses = 50_000;
const maxUserAgents = 20_000;

/** A slice of a string keeps the whole block of the log in memory. */
const detached = (text: string): string => Buffer.from(text).toString();

export function createCounter(site: OwnSite): { counts: Counts; add(request: LogRequest): void } {
  const counts: Counts = {
    agents: new Map(),
    arrivals: new Map(),
    pages: new Map(),
    health: new Map(),
    isPruned: false,
  };
  const visitors = new Map<string, Visitor>();
  const citedPaths = new Set(
    [...(site.cited?.keys() ?? [])].map((page) => pathOf(page.replace(/^[^/?]*/, ""))),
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
  const byAddress = new Map<string, PageCounts>();
  const pageFor = (request: LogRequest): PageCounts => {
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
      page = { user: 0, search: 0, training: 0, failed: 0, arrivals: 0, servedToUsers: 0 };
      counts.pages.set(detached(name), page);
    }
    if (byAddress.size >= maxAddresses) byAddress.clear();
    if (address.length < 500) byAddress.set(detached(address), page);
    return page;
  };

  const watchCitedPage = (request: LogRequest, visitor: Visitor): void => {
    const { status, method, target } = request;
    const path = pathOf(target);
    if (
      !citedPaths.has(path.endsWith("/") ? path.slice(0, -1) : path) ||
      (method !== "GET" && method !== "HEAD")
    )
      return;
    // Refusing a stranger's program says nothing about the page.
    const isFailure =
      status === 404 ||
      status === 410 ||
      status >= 500 ||
      (typeof visitor === "object" && visitor.role !== "training" && refusals.includes(status));
    const name = isFailure || status < 400 ? nameOf(request) : "";
    if (!site.cited?.has(name) || (!isFailure && status >= 300 && status !== 304 && !counts.health.has(name)))
      return;
    const health = counts.health.get(name) ?? newHealth();
    counts.health.set(detached(name), health);
    note(health, request, isFailure);
  };

  return {
    counts,
    add(request) {
      const { time } = request;
      if (counts.first === undefined || time < counts.first) counts.first = time;
      if (counts.last === undefined || time > counts.last) counts.last = time;
      const visitor = visitorFor(request.userAgent);
      if (citedPaths.size > 0) watchCitedPage(request, visitor);
      if (typeof visitor === "object") countAgent(counts, visitor, request, pageFor);
      const assistant = visitor === "person" && assistantOf(request, site.isOwn);
      if (!assistant || !isPage(pathOf(request.target))) return;
      increment(counts.arrivals, assistant);
      pageFor(request).arrivals++;
    },
  };
}

function countAgent(
  { agents }: Counts,
  crawler: Crawler,
  request: LogRequest,
  pageFor: (request: LogRequest) => PageCounts,
): void {
  const { status } = request;
  const agent = agents.get(crawler) ?? {
    requests: 0,
    failed: 0,
    relevant: 0,
    refused: 0,
    errors: 0,
    missing: 0,
    access: newHealth(),
  };
  agents.set(crawler, agent);
  const [path, isFailed] = [pathOf(request.target), status >= 400 || status < 100];
  agent.requests++;
  if (isFailed) agent.failed++;
  const [isMissing, isRefused, isForPage] = [
    status === 404 || status === 410,
    refusals.includes(status),
    isPage(path),
  ];
  // A firewall often lets robots.txt through, so its success says nothing.
  if (!isForPage && !(path === "/robots.txt" && isFailed && !isMissing)) return;
  agent.relevant++;
  if (isRefused) agent.refused++;
  if (status >= 500) agent.errors++;
  if (isMissing) agent.missing++;
  if (isRefused || (status >= 200 && status < 300) || status === 304) note(agent.access, request, isRefused);
  if (!isForPage) return;
  const page = pageFor(request);
  page[crawler.role]++;
  if (isFailed) page.failed++;
  if (crawler.role === "user" && (status === 200 || status === 304)) page.servedToUsers++;
}

function newHealth(): Health {
  return { lastSuccess: 0, lastFailure: 0, streak: 0, status: 0 };
}

/** Files can come in any order, so an older success does not end a newer streak. */
function note(health: Health, { time, status }: LogRequest, isFailure: boolean): void {
  if (isFailure && time >= health.lastSuccess) health.streak++;
  if (isFailure && time >= health.lastFailure) [health.lastFailure, health.status] = [time, status];
  if (isFailure) return;
  health.lastSuccess = Math.max(health.lastSuccess, time);
  if (time >= health.lastFailure) health.streak = 0;
}

export function requestsOf({ user, search, training, arrivals }: PageCounts): number {
  return user + search + training + arrivals;
}

/** Drops the less requested half, but no cited page. */
function forgetRarePages(counts: Counts, { cited }: OwnSite): void {
  const sizes = Float64Array.from(counts.pages.values(), requestsOf).sort();
  const median = sizes[sizes.length >> 1] ?? 0;
  for (const [name, page] of counts.pages)
    if (requestsOf(page) <= median && !cited?.has(name)) counts.pages.delete(name);
  counts.isPruned = true;
}
