// The fields of `traffic --json`. They are public, and frozen once released.

import type { Crawler } from "../audit/crawlers.ts";
import { number, plural } from "../core/format.ts";
import type { DownloadSummary } from "./add-downloads.ts";
import { type Counts, type KnownSite, requestsOf } from "./count-requests.ts";
import { findingsOf, type TrafficFinding } from "./findings.ts";

export type TrafficPage = Record<Crawler["role"] | "failed" | "arrivals", number> &
  DownloadSummary["totals"] & {
    page: string;
    /** The stored answers that cite it; null if there are none to ask. */
    cited: number | null;
  };

export type TrafficReport = {
  lines: number;
  unreadable: number;
  first: string | null;
  last: string | null;
  agents: (Pick<Crawler, "agent" | "role"> & { requests: number; failed: number })[];
  arrivals: { assistant: string; arrivals: number }[];
  pages: TrafficPage[];
  totals: DownloadSummary["totals"];
  downloads: DownloadSummary["downloads"];
  findings: TrafficFinding[];
  notes: string[];
};

const roles = ["user", "search", "training"];

const noDownloads: DownloadSummary = {
  totals: { google_ai_impressions: null, bing_ai_citations: null },
  downloads: [],
  notes: [],
};

export function trafficReport(
  counts: Counts,
  site: KnownSite,
  read: Pick<TrafficReport, "lines" | "unreadable">,
  { totals, downloads, notes }: DownloadSummary = noDownloads,
): TrafficReport {
  const kinds = new Set(downloads.map(({ kind }) => kind));
  const timeOf = (time: number | undefined): string | null =>
    time === undefined ? null : new Date(time).toISOString();
  return {
    ...read,
    first: timeOf(counts.first),
    last: timeOf(counts.last),
    agents: [...counts.agents]
      .map(([{ agent, role }, { requests, failed }]) => ({ agent, role, requests, failed }))
      .sort(
        (first, second) =>
          roles.indexOf(first.role) - roles.indexOf(second.role) || second.requests - first.requests,
      ),
    arrivals: [...counts.arrivals]
      .map(([assistant, arrivals]) => ({ assistant, arrivals }))
      .sort((first, second) => second.arrivals - first.arrivals),
    pages: [...counts.pages]
      .sort(
        ([, first], [, second]) =>
          second.user + second.arrivals - first.user - first.arrivals ||
          second.googleImpressions + second.bingCitations - first.googleImpressions - first.bingCitations ||
          requestsOf(second) - requestsOf(first),
      )
      .map(([page, { user, search, training, failed, arrivals, googleImpressions, bingCitations }]) => {
        const cited = site.cited ? (site.cited.get(page) ?? 0) : null;
        return {
          page,
          cited,
          user,
          search,
          training,
          failed,
          arrivals,
          google_ai_impressions: kinds.has("google_ai_pages") ? googleImpressions : null,
          bing_ai_citations: kinds.has("bing_ai_pages") ? bingCitations : null,
        };
      }),
    totals,
    downloads,
    findings: findingsOf(counts, site),
    notes: [
      ...notesOnCounts(counts),
      ...notes,
      ...(read.lines > 0
        ? ["Anyone can claim an agent's name, and a server does not see what its CDN answered or blocked."]
        : []),
      ...(site.cited
        ? []
        : ["With a site in the config and stored answers, pages are also matched with their citations."]),
      ...(counts.isPruned
        ? ["The log has too many pages to list. Rarely requested ones are left out, or counted too low."]
        : []),
    ],
  };
}

/** Requests that are not what their name or Referer suggests. */
function notesOnCounts({ agents, paidClicks }: Counts): string[] {
  const notes: string[] = [];
  for (const [{ agent }, { requests, byCodingTool, probes }] of agents) {
    if (byCodingTool > 0)
      notes.push(
        `${number(byCodingTool)} of ${plural(requests, "request")} by ${agent} came from Claude Code, a coding tool, and not from a chat.`,
      );
    if (probes > 0)
      notes.push(
        `${plural(probes, "refused request")} named ${agent} and asked for a part of the site that nobody was served. That looks like a scanner, and is not counted as a block.`,
      );
  }
  if (paidClicks > 0)
    notes.push(`The arrivals leave out ${plural(paidClicks, "paid click")} on ads in assistants.`);
  return notes;
}
