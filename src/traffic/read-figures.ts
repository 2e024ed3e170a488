// The AI figures in a file that is no log, or the reason why it has none.

import { basename } from "node:path";
import { UserError } from "../core/errors.ts";
import { readDownload } from "../input/downloads.ts";
import { isZip } from "../input/zip.ts";
import type { Download } from "./add-downloads.ts";
import { figuresOf } from "./download-tables.ts";
import { formatNames } from "./parse-line.ts";

/** Undefined if the file is not even a table. */
export async function readFigures(path: string): Promise<Download[] | string | undefined> {
  const tables = await readDownload(path).catch(async (error) => {
    // Text that is no table may be a torn log. A zip's own problem is worth telling.
    if (error instanceof UserError && !(await isZip(path))) return [];
    throw error;
  });
  const found = tables.map((table) => figuresOf(table, path));
  if (found.includes("ordinary search"))
    return `${path} has the figures of ordinary search, which do not tell AI apart. Download Search Console's generative AI report or Bing's AI Performance. To make prompts from search queries, use \`openllmrank add prompt --from FILE\`.`;
  const figures = found.filter((table) => typeof table === "object");
  if (figures.length > 0) return figures.map((table) => ({ ...table, file: basename(path) }));
  if (found.includes("other GA4"))
    return `${path} is from GA4, but has no sessions by source. Download Traffic acquisition with "Session source / medium" as its first column.`;
  // Such as the filters and countries that come with Search Console's pages.
  const isTable = tables.some(({ rows }) => rows.length > 1 && rows.every((row) => row.length === 2));
  return isTable ? notReadable(path) : undefined;
}

export function notReadable(name: string): string {
  return `${name} is not an access log with user agents, or a download with AI figures. These files can be read: GA4's sessions by source, the pages of Search Console's generative AI report, Bing's AI Performance, and logs (${formatNames}, plain or gzipped).`;
}
