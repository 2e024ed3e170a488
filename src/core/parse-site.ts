// Whether a piece of text names a web site, and which.

import { parse } from "tldts";
import { hostOf } from "./host.ts";
import { withoutNeedlessEscapes } from "./percent-escapes.ts";

/** `path` is in lower case without a trailing slash, and empty for a whole site. */
export type Site = { host: string; port: string; path: string };

const reserved = new Set(["example", "test", "invalid", "localhost"]);

export function isSuffix(label: string): boolean {
  // The public list has "co.za", and no "za".
  return reserved.has(label) || parse(`site.co.${label}`, { extractHostname: false }).isIcann === true;
}

const scheme = /^https?:\/\//i;

export function addressOf(alias: string): string {
  return scheme.test(alias) ? alias : `https://${alias.replace(/^\*\./, "")}`;
}

/** An alias is a site if it has a scheme, or ends in a public or reserved suffix. */
export function parseSite(alias: string): Site | undefined {
  const hasScheme = scheme.test(alias);
  if (!hasScheme && !/^[^\s/@]+\.[^\s/]+(\/\S*)?$/.test(alias)) return undefined;
  const url = addressOf(alias);
  const host = hostOf(url);
  if (!host || !(hasScheme || (host.includes(".") && isSuffix(host.slice(host.lastIndexOf(".") + 1)))))
    return undefined;
  return { host, port: new URL(url).port, path: pathOf(url) };
}

export function pathOf(url: string): string {
  return withoutNeedlessEscapes(URL.parse(url)?.pathname ?? "")
    .toLowerCase()
    .replace(/(?<!\/)\/+$/, "");
}

/** For text that can only be an address. As an alias, "1.1.1.1" is a name, so such a host needs its scheme there. */
export function asSiteAlias(address: string): string {
  return parseSite(address) || !/^\d+(\.\d+){3}\b/.test(address) ? address : `http://${address}`;
}
