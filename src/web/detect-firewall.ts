// Whether a response comes from a firewall, and not from the site.
import { anyOf } from "../core/patterns.ts";

const headerNames = [
  "cf-mitigated",
  "x-amzn-waf-action",
  "x-vercel-mitigated",
  "sg-captcha",
  "x-sucuri-block",
];

const challenge = anyOf(
  [
    /_cf_chl_opt|cf-browser-verification|<title>\s*(Just a moment|One moment, please|Attention Required)/, // Cloudflare, Imunify
    /awsWafCookieDomainList|gokuProps|captcha-delivery\.com|px-captcha|sgcaptcha/, // AWS, DataDome, HUMAN, SiteGround
    /Incapsula incident|_Incapsula_Resource\?(SWJIYLWA=[^"]*"><\/script>\s*(<body>)?\s*<\/body>|CWUDNSAI|SWUDNSAI)|Pardon Our Interruption/, // Imperva
    /Mod_?Security|Sucuri WebSite Firewall|sucuri_cloudproxy|DDoS-Guard|Security Checkpoint|Wordfence|Client Challenge/,
    /<title>\s*(Access Denied|Request Rejected|Security Check|Captcha|(Human|Bot) Verification)/,
    /checking (your browser|if the site connection)|(verif\w+|confirm|prove|making sure)( that)? you('|’|&#39;| a)re (a )?(human|not a (ro)?bot)|are you a robot/,
  ],
  "i",
);

/** A real page can mention a firewall, so `body` should be given only if it has little text. */
export function isFromFirewall(headers: Headers, body: Buffer | undefined): boolean {
  return (
    headerNames.some((name) => headers.has(name)) || challenge.test(body?.toString("utf8", 0, 200_000) ?? "")
  );
}
