import { expect, test } from "bun:test";
import { isFromFirewall } from "../../src/web/detect-firewall.ts";

const isChallenge = (html) => isFromFirewall(new Headers(), Buffer.from(html));

test.each(["cf-mitigated", "x-amzn-waf-action", "x-vercel-mitigated", "sg-captcha", "x-sucuri-block"])(
  "the header %s is a firewall's",
  (name) => {
    expect([
      isFromFirewall(new Headers({ [name]: "1" }), undefined),
      isFromFirewall(new Headers(), undefined),
    ]).toEqual([true, false]);
  },
);

test("a challenge is known by its script, title or wording, also far down the page", () => {
  const scripts =
    "_cf_chl_opt cf-browser-verification awsWafCookieDomainList gokuProps captcha-delivery.com px-captcha sgcaptcha sucuri_cloudproxy _Incapsula_Resource?CWUDNSAI";
  const titles = [
    "Just a moment",
    "One moment, please",
    "Attention Required",
    "Access Denied",
    "Request Rejected",
    "Security Check",
    "Captcha",
    "Human Verification",
    "Bot Verification",
  ];
  const wordings = [
    "Incapsula incident",
    "Pardon Our Interruption",
    "ModSecurity",
    "Mod_Security",
    "Sucuri WebSite Firewall",
    "DDoS-Guard",
    "Security Checkpoint",
    "Wordfence",
    "Client Challenge",
    "Checking your browser",
    "Checking if the site connection is secure",
    "Verifying you are human",
    "Confirm that you’re a human",
    "Making sure you&#39;re not a bot",
    "Prove you're not a robot",
    "Are you a robot?",
  ];
  const pages = [...scripts.split(" "), ...titles.map((title) => `<title> ${title}`), ...wordings];
  expect(pages.filter((page) => !isChallenge(" ".repeat(100_000) + page))).toEqual([]);
  expect(
    [...titles, '<script src="/_Incapsula_Resource?SWJIYLWA=1"></script><p>Hi'].filter(isChallenge),
  ).toEqual([]);
});
