// Which network addresses may be fetched. URLs come from a model's answer, so nothing private is reachable by default.

import ipaddr from "ipaddr.js";
import { webAddress } from "../core/host.ts";
import { geminiRedirectHost } from "../core/redirects.ts";

export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed.range() !== "unicast") return false;
  // Only 2000::/3 is routed. That also rules out ::7f00:1, which the library calls unicast.
  return parsed.kind() === "ipv4" || parsed.match(ipaddr.parseCIDR("2000::/3"));
}

export function hostAndPort(url: URL): string {
  return `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`;
}

/** Why a URL whose host resolves to `addresses` may not be fetched; undefined if it may. */
export function addressRefusal(url: URL, addresses: string[], allowPrivate: string[]): string | undefined {
  const target = hostAndPort(url);
  const allowed = allowPrivate.flatMap((entry) => {
    const parsed = URL.parse(`http://${entry}`);
    return parsed ? hostAndPort(parsed) : [];
  });
  // One private address among public ones could let a host name reach the local network.
  if (allowed.includes(target) || addresses.every(isPublicAddress)) return undefined;
  return `${url.hostname} is not a public address. If it is yours, add "${target}" to fetch.allow_private in the config.`;
}

/** Why a URL is never fetched, whatever it resolves to. */
export function urlRefusal(url: URL): string | undefined {
  if (!webAddress(url.href)) return "only http and https addresses are fetched.";
  return url.hostname === geminiRedirectHost
    ? "Google's terms forbid following its grounding links."
    : undefined;
}
