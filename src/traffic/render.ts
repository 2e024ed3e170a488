// A traffic report's words and tables, the same in the terminal and in markdown.

import { findingList } from "../audit/render.ts";
import { list, number, oneLine, plural } from "../core/format.ts";
import { dayRange } from "../core/months.ts";
import { renderMarkdown } from "../document/markdown.ts";
import { type ColumnOf, countColumn, note, paragraph, section, tableOf } from "../document/parts.ts";
import type { Block, Document } from "../document/types.ts";
import type { DownloadKind } from "./download-tables.ts";
import { shownPage } from "./page-names.ts";
import type { TrafficPage, TrafficReport } from "./traffic-report.ts";
import { isSearchEngine } from "./user-agents.ts";

const pagesInMarkdown = 200;

const roleNames = { user: "Fetches for a user", search: "AI search", training: "Training" };

const downloadNames: Record<DownloadKind, string> = {
  ga4_sessions: "GA4 sessions from assistants",
  google_ai_pages: "Google AI impressions, by page",
  bing_ai_days: "Bing AI citations, by day",
  bing_ai_pages: "Bing AI citations, by page",
  bing_ai_queries: "Bing AI citations, by query",
};

export function renderTrafficMarkdown(report: TrafficReport): string {
  return renderMarkdown(trafficDocument(report, pagesInMarkdown));
}

export function trafficDocument(report: TrafficReport, maxPages: number): Document {
  const { findings, agents, arrivals, pages, downloads, notes } = report;
  const title = "AI agents and arrivals";
  const blocks = [
    section("Findings", [findings.length > 0 ? findingList(findings) : paragraph(noFindingsText(report))]),
    downloads.length > 0 && downloadsSection(report),
    agents.length > 0 && agentsSection(report),
    arrivals.length > 0 && arrivalsSection(report),
    pages.length > 0 && pagesSection(report, maxPages),
    notes.map((text) => note(text)),
  ];
  return { title, views: [{ id: "traffic", title, subtitle: trafficScope(report), blocks }] };
}

function trafficScope({ lines, unreadable, first, last, downloads }: TrafficReport): string {
  if (lines === 0 && downloads.length > 0) return plural(downloads.length, "download");
  const days = dayRange({ first, last }) || "no request in this period";
  return [plural(lines, "line"), ...(unreadable > 0 ? [`${number(unreadable)} unreadable`] : []), days].join(
    " · ",
  );
}

function noFindingsText({ agents, first, downloads }: TrafficReport): string {
  if (!first && downloads.length > 0) return "None in these files.";
  if (!first)
    return "The files have no request in this period. Try a longer one, or leave out --since and --until.";
  if (agents.length === 0) return "No AI agent made a request in this period.";
  const failing = agents.filter(({ requests, failed }) => failed === requests).map(({ agent }) => agent);
  return failing.length > 0
    ? `Every request by ${list(failing)} failed, but too few were for pages to call it a block.`
    : "No agent is blocked or getting many errors.";
}

function downloadsSection({ downloads }: TrafficReport): Block {
  return section("Downloads", [
    tableOf(downloads, [
      { heading: "Figure", cell: (row) => downloadNames[row.kind] },
      countColumn("Total", (row) => row.total),
      downloads.some(({ first }) => first) && {
        heading: "Days",
        cell: dayRange,
      },
      { heading: "File", cell: (row) => oneLine(row.file) },
    ]),
  ]);
}

function agentsSection({ agents }: TrafficReport): Block {
  const rows = agents.toSorted(
    (first, second) => Number(isSearchEngine(first.agent)) - Number(isSearchEngine(second.agent)),
  );
  return section("Agents", [
    tableOf(rows, [
      {
        heading: "Role",
        cell: ({ agent, role }) => (isSearchEngine(agent) ? "Ordinary search too" : roleNames[role]),
      },
      { heading: "Agent", cell: (row) => row.agent },
      countColumn("Requests", (row) => row.requests),
      countColumn("Failed", (row) => row.failed),
    ]),
    note("These count every request, so a missing robots.txt is among the failures."),
  ]);
}

function arrivalsSection({ arrivals }: TrafficReport): Block {
  return section("Arrivals of people", [
    tableOf(arrivals, [
      { heading: "From", cell: (row) => row.assistant },
      countColumn("Arrivals", (row) => row.arrivals),
    ]),
  ]);
}

function pagesSection({ pages, lines }: TrafficReport, maxPages: number): Block {
  const hasLog = lines > 0;
  const ifKnown = (
    heading: string,
    field: "cited" | keyof TrafficReport["totals"],
  ): ColumnOf<TrafficPage> | false =>
    pages.some((row) => row[field] !== null) && countColumn(heading, (row) => row[field] ?? 0);
  return section("Pages", [
    tableOf(pages.slice(0, maxPages), [
      { heading: "Page", whole: true, cell: (row) => shownPage(row.page) },
      ifKnown("Cited", "cited"),
      ifKnown("Google AI", "google_ai_impressions"),
      ifKnown("Bing AI", "bing_ai_citations"),
      hasLog && countColumn("For users", (row) => row.user),
      hasLog && countColumn("Search", (row) => row.search),
      hasLog && countColumn("Training", (row) => row.training),
      hasLog && countColumn("Failed", (row) => row.failed),
      (hasLog || pages.some(({ arrivals }) => arrivals > 0)) &&
        countColumn("Arrivals", (row) => row.arrivals),
    ]),
    pages.length > maxPages &&
      note(`And ${plural(pages.length - maxPages, "more page")}, which --json lists.`),
  ]);
}
