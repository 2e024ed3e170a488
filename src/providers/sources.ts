import { hostOf } from "../core/host.ts";
import { linkToGoogle, resolveSource, resolveSources } from "../core/redirects.ts";
import type { Source } from "../core/types.ts";

export type Listed = { url?: string | null; title?: string | null };

/** Each page once, behind any redirect, cited ones first. A page that was both retrieved and cited is cited. */
export function collectSources(cited: Listed[], retrieved: Listed[] = []): Source[] {
  const sources = new Map<string, Source>();
  for (const [index, page] of [...cited, ...retrieved].entries()) {
    const url = linkToGoogle(page.url ?? "") ?? page.url ?? "";
    const host = hostOf(url);
    // xAI puts the footnote's number where the title goes.
    const title = page.title && !/^\d+$/.test(page.title) ? page.title : null;
    // Feeds such as "oai-weather" are listed among the sources, and are not pages.
    if (!host) continue;
    const listed = { url, host, title, cited: index < cited.length };
    // A link to one of Google's viewers is kept, and is no site.
    const source = resolveSource(listed) ?? { ...listed, host: null };
    const key = source.url.replace(/[?&]utm_source=[\w.]+$/, "");
    const known = sources.get(key);
    if (known) known.title ??= title;
    else sources.set(key, source);
  }
  return [...sources.values()];
}

/** For an app, whose page is full of links to Google's searches, maps and ads. */
export function collectAppSources(cited: Listed[], retrieved: Listed[] = []): Source[] {
  return resolveSources(collectSources(cited, retrieved));
}
