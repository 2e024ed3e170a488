import { existsSync } from "node:fs";
import type { PageAudit } from "../audit/audit.ts";
import { auditPage } from "../audit/audit.ts";
import { siteAddresses } from "../citations/sites/brand-sites.ts";
import { UserError } from "../core/errors.ts";
import { percent } from "../core/format.ts";
import { createReader } from "../web/reader.ts";
import { allowedPrivate, loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** Without `urls`, it audits the brand's sites and its prompts' pages. */
export async function auditPages(project: Project, urls: string[]): Promise<PageAudit[]> {
  const chosen = urls.length > 0 ? urls : await ownPages(project);
  const reader = createReader({ allowPrivate: await allowedPrivate(project) });
  using progress = project.listener.startProgress();
  let done = 0;
  const showProgress = (): void => {
    done++;
    progress.update(done / chosen.length, () => `Auditing: ${percent(done / chosen.length)}`);
  };
  return await Promise.all(chosen.map((url) => auditPage(url, reader).finally(showProgress)));
}

async function ownPages(project: Project): Promise<string[]> {
  const path = project.config;
  if (!existsSync(path))
    throw new UserError(`There is no config at ${path}. Name a page instead: openllmrank audit example.com`);
  const { brand, prompts } = await loadConfig(project);
  const urls = [...new Set([...siteAddresses(brand), ...prompts.flatMap(({ page }) => page ?? [])])];
  if (urls.length > 0) return urls;
  throw new UserError(
    `${brand.name} has no site in ${path}. Add one to its "aliases", or name a page: openllmrank audit example.com`,
  );
}
