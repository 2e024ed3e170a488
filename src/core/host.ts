import { memoize } from "./memoize.ts";

/** Undefined unless the text is an http or https address. */
export function webAddress(text: string): URL | undefined {
  const url = URL.parse(text);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** The host of a web address, in lower case without `www.`. */
export const hostOf: (url: string) => string | null = memoize(
  (url) => webAddress(url)?.hostname.replace(/^www\.|\.$/g, "") || null,
  500,
);
