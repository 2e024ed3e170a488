// Adds the figures of downloads to those of the logs, so that nothing counts twice.

import { hostOfPage } from "../citations/sites/pages.ts";
import { increment, sum } from "../core/counting.ts";
import { number, plural } from "../core/format.ts";
import type { Period } from "../core/types.ts";
import { assistantOfSource, isPaidSession } from "./arrivals.ts";
import { type Counts, type KnownSite, newPageTraffic, type PageTraffic } from "./count-requests.ts";
import { type Days, type DownloadKind, spanOf, type TableFigures } from "./download-tables.ts";
import { pageName, plainHost } from "./page-names.ts";

export type Download = TableFigures & { file: string };

export type DownloadSummary = {
  totals: Record<"google_ai_impressions" | "bing_ai_citations", number | null>;
  downloads: { file: string; kind: DownloadKind; first: string | null; last: string | null; total: number }[];
  notes: string[];
};

/** Changes `counts`. */
export function addDownloads(
  counts: Counts,
  given: Download[],
  site: KnownSite,
  period: Period,
): DownloadSummary {
  const notes: string[] = [];
  const downloads = withoutOverlaps(
    given.flatMap((download) => inPeriod(download, period, notes)),
    notes,
  );
  for (const { file, rows } of downloads) {
    const unreadable = rows.filter(({ isUnreadable }) => isUnreadable).length;
    if (unreadable > 0)
      notes.push(
        `${file} has ${plural(unreadable, "row")} without a number, so its total may be too low. Download it again.`,
      );
  }
  const rowsOf = (kind: DownloadKind): TableFigures["rows"] =>
    downloads.filter((download) => download.kind === kind).flatMap(({ rows }) => rows);
  const pageAt = pageFinder(counts, site, downloads);
  for (const { page, count } of rowsOf("google_ai_pages")) pageAt(page).googleImpressions += count;
  for (const { page, count } of rowsOf("bing_ai_pages")) pageAt(page).bingCitations += count;
  const ga4 = downloads.filter(({ kind }) => kind === "ga4_sessions");
  if (ga4.length > 0) notes.push(...addSessions(counts, ga4, pageAt));

  const totalOfFirst = (...kinds: DownloadKind[]): number | null => {
    const found = kinds.find((kind) => downloads.some((download) => download.kind === kind));
    return found ? totalOf({ rows: rowsOf(found) }) : null;
  };
  if (downloads.some(({ kind }) => kind === "bing_ai_queries"))
    notes.push(
      "Bing's queries hold only a part of its citations. To see them by page, download its Pages table.",
    );
  return {
    totals: {
      google_ai_impressions: totalOfFirst("google_ai_pages"),
      bing_ai_citations: totalOfFirst("bing_ai_days", "bing_ai_pages", "bing_ai_queries"),
    },
    downloads: downloads.map(({ file, kind, days, rows }) => ({
      file,
      kind,
      first: days?.first ?? null,
      last: days?.last ?? null,
      total: totalOf({ rows }),
    })),
    notes: [...new Set(notes)],
  };
}

const totalOf = ({ rows }: Pick<TableFigures, "rows">): number => sum(rows.map(({ count }) => count));
const hasPages = ({ rows }: TableFigures): boolean => rows.some(({ page }) => page);
const hostOfDownload = ({ rows }: TableFigures): string | undefined =>
  plainHost(URL.parse(rows[0]?.page ?? "")?.host);

/** Unknown days may be any. */
function overlap(one: Days | undefined, other: Days | undefined): boolean {
  return !one || !other || (one.first <= other.last && other.first <= one.last);
}

function inPeriod(download: Download, { since, until }: Period, notes: string[]): Download[] {
  if (!since && !until) return [download];
  const { file, days, rows } = download;
  const wanted = { first: since?.slice(0, 10) ?? "0000", last: until?.slice(0, 10) ?? "9999" };
  if (!overlap(days, wanted)) {
    notes.push(`${file} is left out: its days are outside the period.`);
    return [];
  }
  if (rows.some(({ day }) => day)) {
    const kept = rows.filter(({ day = "" }) => day >= wanted.first && day <= wanted.last);
    return [{ ...download, rows: kept, days: spanOf(kept.flatMap(({ day }) => day ?? [])) }];
  }
  if (!days || days.first < wanted.first || days.last > wanted.last)
    notes.push(
      `All of ${file} is counted. Its rows have no dates, so --since and --until cannot choose among them.`,
    );
  return [download];
}

/** Of tables that may count the same things, keeps one with pages, and then the largest. */
function withoutOverlaps(downloads: Download[], notes: string[]): Download[] {
  const kept: Download[] = [];
  const bestFirst = downloads.toSorted(
    (first, second) => Number(hasPages(second)) - Number(hasPages(first)) || totalOf(second) - totalOf(first),
  );
  for (const download of bestFirst) {
    const { kind, days, file } = download;
    const same = kept.find(
      (other) =>
        other.kind === kind &&
        hostOfDownload(other) === hostOfDownload(download) &&
        overlap(other.days, days),
    );
    if (!same) kept.push(download);
    else if (same.file !== file)
      notes.push(`${file} is left out: it may repeat the figures of ${same.file}.`);
  }
  return downloads.filter((download) => kept.includes(download));
}

/** Gives the counts of an address or a path. Those of "(not set)" belong to no page. */
function pageFinder(
  { pages }: Counts,
  site: KnownSite,
  downloads: Download[],
): (address?: string) => PageTraffic {
  const named = downloads.map(hostOfDownload).find(Boolean);
  // Without a config, the paths of a log or of GA4 are of the site that the other files name.
  const host = site.host ?? named ?? [...pages.keys()].map(hostOfPage).find(Boolean);
  for (const [path, page] of named ? [...pages] : []) {
    const name = path.startsWith("/") ? pageName(host, path, site.cited) : path;
    if (pages.has(name)) continue;
    pages.delete(path);
    pages.set(name, page);
  }
  return (address = "") => {
    const url = URL.parse(address);
    if (!url?.host && !address.startsWith("/")) return newPageTraffic();
    const target = url ? url.pathname + url.search : address;
    const name = pageName(plainHost(url?.host) ?? host, target, site.cited);
    const page = pages.get(name) ?? newPageTraffic();
    pages.set(name, page);
    return page;
  };
}

/** A visit is in both a log and GA4, so for the same days only the one that saw more is used. Gives the notes. */
function addSessions(counts: Counts, ga4: Download[], pageAt: (address?: string) => PageTraffic): string[] {
  const notes: string[] = [];
  const all = ga4.flatMap(({ rows }) => rows);
  const rows = all.filter(({ source = "", page = "" }) => !isPaidSession(source, page));
  const [inGa4, inLog] = [totalOf({ rows }), sum([...counts.arrivals.values()])];
  const logDays = spanOf([counts.first, counts.last].flatMap((time) => (time ? dayOf(time) : [])));
  if (inLog > 0 && ga4.some(({ days }) => overlap(days, logDays))) {
    notes.push(
      `The log has ${number(inLog)} and GA4 has ${number(inGa4)} of the arrivals. Only the larger count is used, so that no visit counts twice.`,
    );
    if (inLog >= inGa4) return notes;
    counts.arrivals.clear();
    counts.paidClicks = 0;
    if (ga4.some(hasPages)) for (const page of counts.pages.values()) page.arrivals = 0;
  }
  counts.paidClicks += totalOf({ rows: all }) - inGa4;
  for (const { source = "", page, count } of rows) {
    increment(counts.arrivals, assistantOfSource(source) ?? source, count);
    pageAt(page).arrivals += count;
  }
  for (const { file } of ga4.filter(({ isSplit }) => isSplit))
    notes.push(
      `${file} may count a session twice. Download it with only the session source and the landing page.`,
    );
  if (inGa4 > 0 && !ga4.some(hasPages))
    notes.push('To see GA4\'s arrivals by page, add "Landing page" to its table before you download it.');
  return notes;
}

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
