// A traffic report's words and tables, the same in the terminal and in markdown.

import { list, number, plural } from "../core/format.ts";
import { bullets, document, plain, table } from "../core/markdown.ts";
import { capitalise, date } from "../report/sentences/words.ts";
import { shownPage } from "./page-names.ts";
import type { TrafficReport } from "./traffic-report.ts";
import { isSearchEngine } from "./user-agents.ts";

/** The columns from `numbersFrom` on hold numbers. */
export type TrafficTable = {
  title: string;
  headings: string[];
  rows: string[][];
  numbersFrom: number;
  note?: string;
};

const roleNames = { user: "Fetches for a user", search: "AI search", training: "Training" };

export function trafficScope({ lines, unreadable, first, last }: TrafficReport): string {
  const days =
    first && last ? [...new Set([date(first), date(last)])].join(" to ") : "no request in this period";
  return [plural(lines, "line"), ...(unreadable > 0 ? [`${number(unreadable)} unreadable`] : []), days].join(
    " · ",
  );
}

export function noFindingsText({ agents, first }: TrafficReport): string {
  if (!first)
    return "The log has no request in this period. Try a longer one, or leave out --since and --until.";
  if (agents.length === 0) return "No AI agent made a request in this period.";
  const failing = agents.filter(({ requests, failed }) => failed === requests).map(({ agent }) => agent);
  return failing.length > 0
    ? `Every request by ${list(failing)} failed, but too few were for pages to call it a block.`
    : "No agent is blocked or getting many errors.";
}

export function trafficTables({ agents, arrivals, pages }: TrafficReport, maxPages: number): TrafficTable[] {
  const hasCitations = pages.some(({ cited }) => cited !== null);
  const tables = [
    {
      title: "Agents",
      headings: ["Role", "Agent", "Requests", "Failed"],
      rows: agents
        .toSorted(
          (first, second) => Number(isSearchEngine(first.agent)) - Number(isSearchEngine(second.agent)),
        )
        .map(({ agent, role, requests, failed }) => [
          isSearchEngine(agent) ? "Ordinary search too" : roleNames[role],
          agent,
          number(requests),
          number(failed),
        ]),
      numbersFrom: 2,
      note: "These count every request, so a missing robots.txt is among the failures.",
    },
    {
      title: "Arrivals of people",
      headings: ["From", "Arrivals"],
      rows: arrivals.map((row) => [row.assistant, number(row.arrivals)]),
      numbersFrom: 1,
    },
    {
      title: "Pages",
      headings: [
        "Page",
        ...(hasCitations ? ["Cited"] : []),
        "For users",
        "Search",
        "Training",
        "Failed",
        "Arrivals",
      ],
      rows: pages
        .slice(0, maxPages)
        .map(({ page, cited, user, search, training, failed, arrivals }) => [
          shownPage(page),
          ...[...(cited === null ? [] : [cited]), user, search, training, failed, arrivals].map(number),
        ]),
      numbersFrom: 1,
      note:
        pages.length > maxPages
          ? `And ${plural(pages.length - maxPages, "more page")}, which --json lists.`
          : undefined,
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function renderTrafficMarkdown(report: TrafficReport): string {
  const findings = report.findings.map(
    ({ severity, message, remedy }) => `**${capitalise(severity)}:** ${plain(message)} ${plain(remedy)}`,
  );
  return document(
    "# AI agents and arrivals",
    trafficScope(report),
    "## Findings",
    findings.length > 0 ? bullets(findings) : noFindingsText(report),
    trafficTables(report, 200).map(({ title, headings, rows, numbersFrom, note }) => [
      `## ${title}`,
      table(
        headings.map((heading, column) => (column < numbersFrom ? heading : `${heading}:`)),
        rows.map((row) => row.map(plain)),
      ),
      note,
    ]),
    report.notes,
  );
}
