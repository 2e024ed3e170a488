import { memoize } from "./memoize.ts";

/** The host of a web address, in lower case without `www.`. */
export const hostOf: (url: string) => string | null = memoize((url) => {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return null;
  return parsed.hostname.replace(/^www\.|\.$/g, "") || null;
}, 500);
