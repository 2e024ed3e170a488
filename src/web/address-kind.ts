// What an address shows about its page before it is fetched.

import { languageName } from "../core/format.ts";
import { unescaped } from "../core/percent-escapes.ts";

/** The path and query as a person would read them. */
export function readablePath({ pathname, search }: URL): string {
  return unescaped(pathname.replace(/\.(html?|php|aspx?)$/i, "") + search, /./s);
}

/** The language in "/de/", "/pt-br/", "fr.example.com" or "?lang=es". */
export function languageOfAddress(url: URL): string | undefined {
  return [
    url.searchParams.get("lang"),
    url.pathname.split("/")[1],
    /^([^.]+)\.[^.]+\./.exec(url.hostname)?.[1],
  ]
    .map((part) => languageOfTag(part ?? ""))
    .find(Boolean);
}

/** "pt" for "pt-br". "ai" is no language. */
export function languageOfTag(tag: string): string | undefined {
  const code = /^([a-z]{2})([-_][a-z]{2,4})?$/i.exec(tag)?.[1]?.toLowerCase();
  return code && languageName(code) ? code : undefined;
}

/** A page, or a sitemap of pages, that only lists other pages. */
export function isArchive({ pathname, search }: URL): boolean {
  return (
    /\/(tags?|authors?|archives?|search)\/|\/(blog|news)\/(category|categories|topics?)\/|\/page\/\d/i.test(
      pathname,
    ) || /[?&](tag|s|q|paged?)=/i.test(search)
  );
}

/** An article, or a list by category, which may be a shop's landing page. */
export function isSecondary({ pathname }: URL): boolean {
  return /\/(blog|news|press|help|support|docs|category|(19|20)\d\d)\/./i.test(pathname);
}

export function isDownload({ pathname }: URL): boolean {
  return /\.(pdf|jpe?g|png|gif|webp|svg|mp[34]|zip|gz|xml|json|css|js|docx?|xlsx?|csv)$/i.test(pathname);
}
