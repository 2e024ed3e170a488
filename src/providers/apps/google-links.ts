// Links in Google's answers. Many lead back to Google, and must not count as citing it.

import { hostOf } from "../../core/host.ts";
import type { Listed } from "../sources.ts";

const googleHost = /^google\.(com?\.)?[a-z]+$/;
const redirectPath = /^\/(url|goto)$/;
/** Another search, a product viewer, a map or an ad. Other paths, such as /photos, are real pages. */
const viewerPath =
  /^\/(search|searchviewer|viewer|async|aclk|imgres|maps|shopping\/product|travel\/search)(\/|$)/;

/** The page behind a link: none for a viewer, and one without a host for a redirect that hides it. */
export function pageBehind({ url: link, title }: Listed): Listed {
  const url = link ? URL.parse(link, "https://www.google.com") : null;
  if (!url || !googleHost.test(hostOf(url.href) ?? "")) return { url: link, title };
  if (viewerPath.test(url.pathname)) return {};
  if (!redirectPath.test(url.pathname)) return { url: url.href, title };
  const target = url.searchParams.get("q") ?? url.searchParams.get("url") ?? "";
  return /^https?:\/\//.test(target) ? { url: target, title } : { url: url.href, title, host: null };
}
