import { hostOf } from "../core/host.ts";
import type { Source } from "../core/types.ts";

export type Listed = { url?: string | null; title?: string | null; host?: string | null };

/** Each page once, cited ones first. A page that was both retrieved and cited is cited. */
export function collectSources(cited: Listed[], retrieved: Listed[] = []): Source[] {
  const sources = new Map<string, Source>();
  for (const [index, page] of [...cited, ...retrieved].entries()) {
    // Feeds such as "oai-weather" are listed among the sources, and are not pages.
    if (!page.url || hostOf(page.url) === null) continue;
    // xAI puts the footnote's number where the title goes.
    const title = page.title && !/^\d+$/.test(page.title) ? page.title : null;
    const key = page.url.replace(/[?&]utm_source=[\w.]+$/, "");
    const known = sources.get(key);
    if (known) known.title ??= title;
    else {
      const host = page.host === undefined ? hostOf(page.url) : page.host;
      sources.set(key, { url: page.url, host, title, cited: index < cited.length });
    }
  }
  return [...sources.values()];
}
