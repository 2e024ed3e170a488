// The page that a request is for, without anything that could be personal.

import { canonicalPage } from "../citations/sites/pages.ts";
import { oneLine } from "../core/format.ts";
import { anyOf } from "../core/patterns.ts";
import { unescaped } from "../core/percent-escapes.ts";
import { assetExtension } from "../web/address-kind.ts";

const notAPage = anyOf(
  [
    assetExtension,
    /^\/(robots|ads|app-ads)\.txt$|^\/(_next|cdn-cgi|wp-json)\//,
    /\/(feed|rss2?|atom)(\.php|\/)?$|\/feeds\/(posts|comments)\/|\.rdf$/, // Feeds
    // What scanners try, often under an agent's name. `probes.ts` finds those that only the log gives away.
    /\/(\.|%2e)|~$|\.(env|ini|conf|config|ya?ml|toml|properties|log|sql|bak|old|key|pem|tar|tgz|rar)$/,
    /^\/(wp-admin|wp-login|wp-config|xmlrpc|phpinfo|phpmyadmin|server-status|actuator(\/|$))/,
  ],
  "i",
);

export function pathOf(target: string): string {
  const query = target.indexOf("?");
  const path = query < 0 ? target : target.slice(0, query);
  return path[0] === "/" ? path : path.replace(/^https?:\/\/[^/]*\/?/i, "/");
}

export function isPage(target: string): boolean {
  const path = pathOf(target);
  return path[0] === "/" && !notAPage.test(path) && !/[?&](feed|format)=(rss|atom)/.test(target);
}

/** A slice of a string keeps the whole block of the log in memory. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** Undefined for an address, or for a name that no public site has. */
export function plainHost(host: string | undefined): string | undefined {
  return /^(?:www\.)?((?:[a-z\d-]{1,63}\.){1,6}[a-z][a-z\d-]{1,30})(?::\d+)?$/i
    .exec(host ?? "")?.[1]
    ?.toLowerCase();
}

/** A short number under one of these names picks a page: "/detail?id=22". */
const pageParameter = /^(id|p|page|pid|cat|(page|post|product|article|item|news)(_?id)?)=\d{1,7}$/i;

const personal = anyOf(
  [
    /[^/]*(@|%(25)?40)[^/]*\.[^/]*/, // An e-mail address
    /(?<![\d.])\d{1,3}(\.\d{1,3}){3}(?![\d.])|[\da-f]{0,4}(:[\da-f]{0,4}){3,7}/, // An IP address
    /(?<=[;&]|%3F)[^/]*=.*/, // A session id, or a query in disguise
  ],
  "gi",
);

const maxCharacters = 300;
const unknownHost = "site.invalid";

/** As `canonicalPage` gives it, or only the path if no host is known. A query stays whole only on a `cited` page. */
export function pageName(
  host: string | undefined,
  target: string,
  cited: ReadonlyMap<string, unknown> | undefined,
): string {
  const path = pathOf(target)
    .slice(0, maxCharacters)
    .replace(/\\x([\dA-F]{2})/gi, "%$1");
  const query = target.includes("?") ? target.slice(target.indexOf("?") + 1) : "";
  const nameOf = (rest: string): string => canonicalPage(`https://${host ?? unknownHost}${rest}`) ?? "";
  const whole = query && cited ? nameOf(`${path}?${query}`) : "";
  if (cited?.has(whole)) return whole;
  const kept = query
    .split("&")
    .filter((part) => pageParameter.test(part))
    .slice(0, 3);
  const safePath = /[@%.:=]/.test(path) ? path.replace(personal, "[hidden]") : path;
  const name = nameOf(`${safePath}?${kept.join("&")}`);
  return host ? name : name.slice(unknownHost.length).replace(/^(?!\/)/, "/");
}

/** With letters of other scripts written out. Other escapes stay, so that no path can steer a terminal. */
export function shownPage(page: string): string {
  return oneLine(unescaped(page, /^(?!\p{ASCII})[\p{L}\p{M}\p{N}]$/u), 80);
}
