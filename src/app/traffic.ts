// Reads access logs and downloads, and joins them with the stored citations if there are any. Nothing is stored.

import { createReadStream, existsSync, statSync } from "node:fs";
import { timeOf } from "../analysis/batches.ts";
import { sumEvidence } from "../analysis/evidence-totals.ts";
import { ownIndex } from "../analysis/rates.ts";
import { inScope } from "../analysis/scope.ts";
import { siteOwner, sitesOf } from "../citations/sites/brand-sites.ts";
import { hostOfPage } from "../citations/sites/pages.ts";
import { sum } from "../core/counting.ts";
import { day } from "../core/durations.ts";
import { codeOf, fileError, UserError } from "../core/errors.ts";
import { fileIdentity } from "../core/files.ts";
import { plural } from "../core/format.ts";
import type { Brand, Period } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { scoringKey } from "../scoring/refresh-scores.ts";
import { lastBrands, readBatches, readEvidence } from "../store/scores.ts";
import { addDownloads, type Download } from "../traffic/add-downloads.ts";
import { createCounter, type KnownSite } from "../traffic/count-requests.ts";
import { lineParser } from "../traffic/parse-line.ts";
import { notReadable, readFigures } from "../traffic/read-figures.ts";
import { readLines } from "../traffic/read-log.ts";
import { type TrafficReport, trafficReport } from "../traffic/traffic-report.ts";
import { withDatabase, withScores } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** A file that starts with so many unreadable lines is no log. */
const maxUnreadableAtStart = 1000;
/** Older citations may be of pages that were retired on purpose. */
const citationDays = 90;

class NotALog extends Error {}

/** A file is a path, or `-` for stdin. */
export async function readTraffic(project: Project, files: string[], period: Period): Promise<TrafficReport> {
  const logs = distinctLogs(files);
  const site = await siteOf(project);
  const { add, finish } = createCounter(site);
  const [since, until] = [Date.parse(period.since ?? "1970"), Date.parse(period.until ?? "9999")];
  const read = { lines: 0, unreadable: 0 };
  const size = sum(logs.map((log) => log.size));
  const downloads: Download[] = [];
  const skipped: string[] = [];
  let bytesRead = 0;
  let hasUserAgents = false;
  using progress = project.listener.startProgress();
  async function* withProgress(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      bytesRead += chunk.length;
      progress.update(
        size > 0 ? Math.min(1, bytesRead / size) : 0,
        () => `Read ${plural(read.lines, "line")}`,
      );
      yield chunk;
    }
  }
  for (const { path, size } of logs) {
    const [parse, before, name] = [lineParser(), { ...read }, path === "-" ? "The input" : path];
    const hasOnlyUnreadable = (least: number): boolean =>
      read.lines - before.lines >= least && read.lines - before.lines === read.unreadable - before.unreadable;
    const source = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 256 * 1024 });
    const { isCutShort } = await readLines(withProgress(source), (line) => {
      const request = parse(line);
      if (request === "header") return;
      read.lines++;
      if (request === "internal") return;
      if (request) {
        hasUserAgents ||= request.userAgent.length > 1;
        if (request.time >= since && request.time <= until) add(request);
      } else {
        read.unreadable++;
        if (hasOnlyUnreadable(maxUnreadableAtStart)) throw new NotALog();
      }
    }).catch((error) => {
      if (error instanceof NotALog) return { isCutShort: false };
      throw codeOf(error) ? fileError("read", path, error) : error;
    });
    if (hasOnlyUnreadable(1)) {
      // A pipe has no size, and cannot be read again.
      const found = size > 0 ? await readFigures(path) : undefined;
      if (typeof found === "string") skipped.push(found);
      else if (found) downloads.push(...found);
      // A rotation can hold nothing but one torn line.
      else if (hasOnlyUnreadable(logs.length > 1 ? 2 : 1)) throw new UserError(notReadable(name));
      if (found) Object.assign(read, before);
    }
    if (isCutShort) project.listener.warn(`${name} is cut short or damaged. It was read as far as it goes.`);
  }
  if (skipped.length === logs.length) throw new UserError(skipped.join("\n"));
  for (const reason of skipped) project.listener.warn(reason);
  const counts = finish();
  if (counts.first !== undefined && !hasUserAgents)
    project.listener.warn(
      "No request in the log has a user agent, so AI agents cannot be found. Set your server to log the User-Agent and Referer headers: Traefik leaves them out by default.",
    );
  return trafficReport(counts, site, read, addDownloads(counts, downloads, site, period));
}

/** A file that is given twice counts once. */
function distinctLogs(files: string[]): { path: string; size: number }[] {
  return uniqueBy(files, fileIdentity).map((path) => {
    try {
      return { path, size: path === "-" ? 0 : statSync(path).size };
    } catch (error) {
      throw fileError("read", path, error);
    }
  });
}

async function siteOf(project: Project): Promise<KnownSite> {
  const config = await optionalConfig(project);
  const describe = (brands: Brand[]): KnownSite => {
    const ownerOf = siteOwner(brands);
    const hosts = brands[ownIndex] ? sitesOf(brands[ownIndex]).map(({ host }) => host) : [];
    return { host: hosts[0], isOwn: (host) => hosts.includes(host) || ownerOf(host) === ownIndex };
  };
  if (!existsSync(project.db)) return describe(config ? brandsOf(config) : []);
  return withDatabase(project, (store) => {
    const brands = config ? brandsOf(config) : lastBrands(store);
    const site = describe(brands);
    if (!site.host) return site;
    return withScores(store, brands, project.listener, () => {
      const stored = readBatches(store, scoringKey(brands));
      const batches = config ? inScope(stored, config.prompts, config.removed_prompts) : stored;
      const start = Math.max(0, ...batches.slice(-1).map(timeOf)) - citationDays * day;
      const { pages } = sumEvidence(
        batches.filter((batch) => timeOf(batch) >= start),
        (batch) => readEvidence(store, batch.id),
      );
      const cited = pages.filter(({ page, answers }) => answers > 0 && site.isOwn(hostOfPage(page)));
      // Answers that show no source say nothing about what is cited.
      return pages.length > 0
        ? { ...site, cited: new Map(cited.map(({ page, answers }) => [page, answers])) }
        : site;
    });
  });
}
