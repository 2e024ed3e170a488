import { existsSync } from "node:fs";
import { auditPage, type PageAudit } from "../audit/audit.ts";
import { citedPages } from "../audit/cited-pages.ts";
import { resultToStore } from "../audit/outcome.ts";
import { siteAddresses } from "../citations/sites/brand-sites.ts";
import { canonicalPage } from "../citations/sites/pages.ts";
import type { Config } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { number, percent } from "../core/format.ts";
import { scoringKey } from "../scoring/refresh-scores.ts";
import type { Store } from "../store/database.ts";
import { saveFindings } from "../store/findings.ts";
import { answerReader, readBatches, readEvidence } from "../store/scores.ts";
import { createReader, type Reader } from "../web/reader.ts";
import { withDatabaseIfUsable, withScores } from "./database.ts";
import { allowedPrivate, brandsOf, loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** A site is asked for one page at a time, with a pause between. */
const maxCitedPages = 30;

/** Without `urls`, it audits the brand's sites, its prompts' pages and its most cited pages. */
export async function auditPages(project: Project, urls: string[], given?: Reader): Promise<PageAudit[]> {
  const chosen = urls.length > 0 ? urls : await ownPages(project);
  const reader = given ?? createReader({ allowPrivate: await allowedPrivate(project) });
  const audits = await auditEach(project, chosen, reader);
  await storeFindings(project, audits);
  return audits;
}

async function auditEach({ listener }: Project, urls: string[], reader: Reader): Promise<PageAudit[]> {
  using progress = listener.startProgress();
  let done = 0;
  const showProgress = (): void => {
    done++;
    progress.update(done / urls.length, () => `Auditing: ${percent(done / urls.length)}`);
  };
  return await Promise.all(urls.map((url) => auditPage(url, reader).finally(showProgress)));
}

async function ownPages(project: Project): Promise<string[]> {
  const path = project.config;
  if (!existsSync(path))
    throw new UserError(`There is no config at ${path}. Name a page instead: openllmrank audit example.com`);
  const config = await loadConfig(project);
  const { brand, prompts } = config;
  const listed = [...new Set([...siteAddresses(brand), ...prompts.flatMap(({ page }) => page ?? [])])];
  if (listed.length === 0)
    throw new UserError(
      `${brand.name} has no site in ${path}. Add one to its "aliases", or name a page: openllmrank audit example.com`,
    );
  const cited = await withDatabaseIfUsable(
    project,
    (store) => mostCited(project, config, store, listed),
    (reason) => project.listener.warn(`The pages that engines cite are left out. ${reason}`),
  );
  return [...listed, ...(cited ?? [])];
}

function mostCited({ listener }: Project, config: Config, store: Store, listed: string[]): Promise<string[]> {
  const brands = brandsOf(config);
  const listedPages = new Set(listed.map((url) => canonicalPage(url)));
  return withScores(store, brands, listener, () => {
    const pages = citedPages(readBatches(store, scoringKey(brands)), {
      brands,
      evidenceOf: (batch) => readEvidence(store, batch.id),
      answersOf: answerReader(store),
    }).filter(({ page }) => !listedPages.has(page));
    if (pages.length > maxCitedPages)
      listener.info(
        `Engines have cited ${number(pages.length)} more of your pages. The ${maxCitedPages} most cited are audited. To audit another, give its address.`,
      );
    return pages.slice(0, maxCitedPages).map(({ address }) => address());
  });
}

async function storeFindings(project: Project, audits: PageAudit[]): Promise<void> {
  const checked_at = new Date().toISOString();
  const findings = audits.flatMap((audit) => {
    const [subject, details] = [canonicalPage(audit.url), resultToStore(audit)];
    return subject && details ? { subject, checked_at, details } : [];
  });
  if (findings.length === 0) return;
  await withDatabaseIfUsable(
    project,
    (store) => saveFindings(store, "audit", findings),
    (reason) => project.listener.warn(`The findings are not stored for reports. ${reason}`),
  );
}
