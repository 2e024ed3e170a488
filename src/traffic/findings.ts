// What in a log needs attention. Each finding has a floor, since a name can be claimed by anyone.

import { type Crawler, crawlerName } from "../audit/crawlers.ts";
import { hostOfPage, isHomePage } from "../citations/sites/pages.ts";
import { list, number, plural } from "../core/format.ts";
import { brokenPageRemedy, isGone } from "../core/http-status.ts";
import { bySeverity, type Severity } from "../core/severity.ts";
import { date } from "../report/sentences/words.ts";
import type { AgentCounts, Counts, KnownSite, PageTraffic } from "./count-requests.ts";
import { shownPage } from "./page-names.ts";

export type TrafficFinding = {
  severity: Severity;
  kind: "blocked" | "errors" | "missing" | "slow" | "cited_page_fails" | "uncited_page";
  message: string;
  remedy: string;
};

/** Fewer failures than `requests`, or a smaller `share` of an agent's, happen on a healthy site. */
const floors = {
  blocked: { requests: 3, share: 0.5 },
  refused: { requests: 5, share: 0.1 },
  errors: { requests: 3, share: 0.01 },
  missing: { requests: 10, share: 0.2 },
  slow: { requests: 5, share: 0.1 },
};
/** So many refusals in a row are a block that began lately. */
const minStreak = 10;
const minFetchesForTopic = 5;
const minShownForTopic = 10;
const maxPagesNamed = 5;

export function findingsOf(counts: Counts, site: KnownSite): TrafficFinding[] {
  const all = [
    ...[...counts.agents].flatMap(([crawler, its]) => [
      accessFinding(crawler, its),
      errorFinding(crawler, its),
      missingFinding(crawler, its),
    ]),
    slowFinding(counts),
    ...failingCitedPages(counts, site),
    ...uncitedPages(counts, site),
  ].filter((finding) => finding !== undefined);
  return all.sort(bySeverity);
}

function reaches(failures: number, { relevant }: { relevant: number }, floor: keyof typeof floors): boolean {
  return failures >= Math.max(floors[floor].requests, relevant * floors[floor].share);
}

function inRequests(count: number, all: number): string {
  return `in ${number(count)} of ${plural(all, "request")}`;
}

function accessFinding(crawler: Crawler, counts: AgentCounts): TrafficFinding | undefined {
  const { refused, relevant, access } = counts;
  const isBlocked = access.streak >= minStreak || (access.streak > 0 && reaches(refused, counts, "blocked"));
  if (!isBlocked && !reaches(refused, counts, "refused")) return undefined;
  const since =
    access.streak > 0 && access.lastSuccess > 0 ? ` It last got a page on ${date(access.lastSuccess)}.` : "";
  const message = `${crawlerName(crawler)} was refused ${inRequests(refused, relevant)}, last with HTTP ${access.status} on ${date(access.lastFailure)}.${since}`;
  if (crawler.role === "training")
    return {
      severity: "info",
      kind: "blocked",
      message,
      remedy: "Nothing to do if that is meant: it only gathers text for training.",
    };
  const remedy =
    "Look for a bot rule or rate limit in your firewall, CDN or server. It is right if it only stops impostors.";
  return { severity: isBlocked ? "blocking" : "warning", kind: "blocked", message, remedy };
}

function errorFinding(crawler: Crawler, counts: AgentCounts): TrafficFinding | undefined {
  if (!reaches(counts.errors, counts, "errors")) return undefined;
  return {
    severity: crawler.role === "training" ? "info" : "warning",
    kind: "errors",
    message: `${crawlerName(crawler)} got a server error ${inRequests(counts.errors, counts.relevant)}.`,
    remedy: "Look up the pages with failures in your server's error log.",
  };
}

/** A crawler tries old addresses for years. A user's agent asks for what an answer needs now. */
function missingFinding(crawler: Crawler, counts: AgentCounts): TrafficFinding | undefined {
  if (crawler.role !== "user" || !reaches(counts.missing, counts, "missing")) return undefined;
  return {
    severity: "warning",
    kind: "missing",
    message: `${crawlerName(crawler)} found no page ${inRequests(counts.missing, counts.relevant)}.`,
    remedy: "Redirect the most requested of those addresses to the nearest real page.",
  };
}

/** One finding for all: a slow site shows in an agent's share, and a slow page on a quick site in the page's. */
function slowFinding({ agents, pages }: Counts): TrafficFinding | undefined {
  const impatient = [...agents].filter(([, counts]) => reaches(counts.abandoned, counts, "slow"));
  const slowPages = [...pages]
    .filter(([, { abandonedByUsers, user }]) => reaches(abandonedByUsers, { relevant: user }, "slow"))
    .sort((first, second) => second[1].abandonedByUsers - first[1].abandonedByUsers)
    .slice(0, maxPagesNamed);
  const sentences = [
    ...impatient.map(
      ([crawler, { abandoned, relevant }]) =>
        `${crawlerName(crawler)} stopped waiting ${inRequests(abandoned, relevant)}.`,
    ),
    ...slowPages.map(
      ([page, { abandonedByUsers, user }]) =>
        `${shownPage(page)} is too slow: ${number(abandonedByUsers)} of ${plural(user, "request")} for users ended before it loaded.`,
    ),
  ];
  if (sentences.length === 0) return undefined;
  const isOnlyTraining = slowPages.length === 0 && impatient.every(([{ role }]) => role === "training");
  return {
    severity: isOnlyTraining ? "info" : "warning",
    kind: "slow",
    message: sentences.join(" "),
    remedy:
      "An agent does not read a page that is too slow. Make the pages load faster, such as with a cache.",
  };
}

function failingCitedPages({ health }: Counts, { cited }: KnownSite): TrafficFinding[] {
  return (
    [...health]
      .map(([page, its]) => ({ page, ...its, answers: cited?.get(page) ?? 0 }))
      // One server error after successes may be a hiccup.
      .filter((page) => page.streak > (isGone(page.status) || page.lastSuccess === 0 ? 0 : 1))
      .sort((first, second) => second.answers - first.answers)
      .slice(0, 2 * maxPagesNamed)
      .map((page) => ({
        severity: isGone(page.status) ? "blocking" : "warning",
        kind: "cited_page_fails",
        message: `${shownPage(page.page)} is cited in ${plural(page.answers, "answer")}, and its latest request got HTTP ${page.status} on ${date(page.lastFailure)}.`,
        remedy: brokenPageRemedy(page.status),
      }))
  );
}

function uncitedPages({ pages }: Counts, { cited, isOwn }: KnownSite): TrafficFinding[] {
  if (!cited) return [];
  const demand = (page: PageTraffic): number =>
    Math.max(
      page.servedToUsers / minFetchesForTopic,
      Math.max(page.googleImpressions, page.bingCitations) / minShownForTopic,
    );
  return (
    [...pages]
      // A home page is fetched for any question about the brand.
      .filter(
        ([page, its]) => demand(its) >= 1 && !cited.has(page) && !isHomePage(page) && isOwn(hostOfPage(page)),
      )
      .sort((first, second) => demand(second[1]) - demand(first[1]))
      .slice(0, maxPagesNamed)
      .map(([page, its]) => ({
        severity: "info",
        kind: "uncited_page",
        message: `${shownPage(page)} was ${list(usesOf(its))}, and no answer to your prompts cites it.`,
        remedy: "People ask about its topic. Add a prompt for it.",
      }))
  );
}

function usesOf({ servedToUsers, googleImpressions, bingCitations }: PageTraffic): string[] {
  return [
    servedToUsers > 0 && `fetched ${plural(servedToUsers, "time")} for users`,
    googleImpressions > 0 && `shown ${plural(googleImpressions, "time")} in Google's AI answers`,
    bingCitations > 0 && `cited ${plural(bingCitations, "time")} in Bing's AI answers`,
  ].filter((use) => use !== false);
}
