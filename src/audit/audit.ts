// Can AI crawlers read this page at all?

import { canonicalPage, hostOfPage, leadsHome } from "../citations/sites/pages.ts";
import { inQuotes, list, oneLine, plural } from "../core/format.ts";
import { webAddress } from "../core/host.ts";
import { brokenPageRemedy, isRefused } from "../core/http-status.ts";
import { bySeverity, type Severity } from "../core/severity.ts";
import { minCharacters } from "../web/extract.ts";
import type { Page, Reader, Unreadable } from "../web/reader.ts";
import type { RobotsDecision } from "../web/robots.ts";
import { type Crawler, crawlerName, crawlers } from "./crawlers.ts";

export type AuditFinding = {
  severity: Severity;
  kind:
    | "robots"
    | "noindex"
    | "nosnippet"
    | "script_rendered"
    | "redirected_home"
    | "thin"
    | "unreadable"
    | "firewall"
    | "robots_unreadable";
  message: string;
  remedy: string;
};

export type PageAudit = {
  url: string;
  final_url: string;
  status: number | null;
  /** Why the page could not be read; null if it was. */
  error: string | null;
  title: string | null;
  description: string | null;
  published: string | null;
  modified: string | null;
  structured_data: string[];
  text: string;
  /** Cut at the size limit. */
  truncated: boolean;
  /** Empty when robots.txt could not be read. */
  crawlers: (Crawler & RobotsDecision)[];
  findings: AuditFinding[];
};

export async function auditPage(url: string, reader: Reader): Promise<PageAudit> {
  const page = await reader.page(url);
  const { decisions, refusals } = await robotsDecisionsFor([url, page.url], reader);
  const content = page.ok ? page : undefined;
  const findings = [
    ...robotsFindings(decisions),
    ...refusals.slice(0, 1),
    ...(page.ok ? redirectFindings(url, page.url) : []),
    ...(page.ok ? pageFindings(page) : [unreadable(page)]),
  ];
  return {
    url,
    final_url: page.url,
    status: page.status ?? null,
    error: page.ok ? null : page.reason,
    title: content?.title ?? null,
    description: content?.description ?? null,
    published: content?.published ?? null,
    modified: content?.modified ?? null,
    structured_data: content?.types ?? [],
    text: content?.text ?? "",
    truncated: content?.isCut ?? false,
    crawlers: decisions.map(({ file: _, ...decision }) => decision),
    findings: findings.sort(bySeverity),
  };
}

type Located = Crawler & RobotsDecision & { file: string };

/** A crawler has to be let in both where the address starts and where it ends up. */
async function robotsDecisionsFor(
  addresses: string[],
  reader: Reader,
): Promise<{ decisions: Located[]; refusals: AuditFinding[] }> {
  const urls = [...new Set(addresses)].flatMap((address) => webAddress(address) ?? []);
  const rules = await Promise.all(urls.map(async (url) => ({ url, found: await reader.robots(url) })));
  const refusals = rules.flatMap(({ url, found }): AuditFinding[] => {
    if (!found.ok || !found.refusedWith) return [];
    const message = `${url.origin}/robots.txt could not be read (HTTP ${found.refusedWith}), so its rules are unknown.`;
    return [{ severity: "warning", kind: "robots_unreadable", message, remedy: firewallRemedy }];
  });
  const all = crawlers.flatMap((crawler) => {
    const decisions = rules.flatMap(({ url, found }) =>
      found.ok && !found.refusedWith
        ? { ...crawler, ...found.robots.rule(url, crawler.agent), file: `${url.origin}/robots.txt` }
        : [],
    );
    return decisions.find((decision) => !decision.allowed) ?? decisions.slice(0, 1);
  });
  return { decisions: all, refusals };
}

const firewallRemedy =
  'A firewall may be stopping bots. "openllmrank traffic" shows from your logs whether AI agents get through.';

function robotsFindings(decisions: Located[]): AuditFinding[] {
  const blocked = decisions.filter((decision) => !decision.allowed);
  return [...Map.groupBy(blocked, ({ role, file, line }) => `${role} ${file} ${line}`).values()].flatMap(
    (group): AuditFinding[] => {
      const [first] = group;
      if (!first) return [];
      const names = list(group.map(crawlerName));
      const where = `${first.file}, line ${first.line} (${oneLine(first.rule ?? "", 80)})`;
      const allow = `Give ${group.length > 1 ? "each" : "it"} a group of its own, such as "User-agent: ${first.agent}" with "Allow: ${first.rule?.replace(/^[^:]*:\s*/, "").slice(0, 80)}", or remove that line.`;
      const byRole = {
        search: {
          severity: "blocking",
          message: `${where} blocks search crawlers: ${names}.`,
          remedy: `${allow} Training crawlers can stay blocked.`,
        },
        user: {
          severity: "warning",
          message: `${where} blocks fetches made for a user during a chat: ${names}.`,
          remedy: allow,
        },
        training: {
          severity: "info",
          message: `${where} blocks training crawlers: ${names}.`,
          remedy: "Nothing to do: this does not keep you out of AI search.",
        },
      } as const;
      return [{ kind: "robots", ...byRole[first.role] }];
    },
  );
}

/** The root of another host, as for a blog that moved, is a real move. */
function redirectFindings(from: string, to: string): AuditFinding[] {
  const [start, end] = [from, to].map((url) => hostOfPage(canonicalPage(url) ?? ""));
  if (!leadsHome(from, to) || start !== end) return [];
  return [
    {
      severity: "blocking",
      kind: "redirected_home",
      message: "The page redirects to the home page, so its own text is gone.",
      remedy: "Restore the page, or redirect it to one on the same subject.",
    },
  ];
}

/** `X-Robots-Tag` lists directives, and a crawler's name before a colon scopes those that follow. */
function headerDirectives(header: string): Page["directives"] {
  let agent = "robots";
  return header.split(",").map((part) => {
    const [, scope, rest] = /^\s*(?!max-|unavailable_after)([\w-]+)\s*:(.*)$/i.exec(part) ?? [];
    agent = scope?.toLowerCase() ?? agent;
    return { agent, content: rest ?? part };
  });
}

function pageFindings(page: Page): AuditFinding[] {
  const concerns = (agent: string): boolean =>
    agent === "robots" ||
    crawlers.some((crawler) => crawler.role === "search" && crawler.agent.toLowerCase() === agent);
  const directives = [
    ...page.directives.map((directive) => ({ ...directive, where: `<meta name="${directive.agent}"> tag` })),
    ...headerDirectives(page.robotsHeader).map((directive) => ({
      ...directive,
      where: "X-Robots-Tag header",
    })),
  ].filter(({ agent }) => concerns(agent));
  const checks = [
    {
      kind: "noindex",
      pattern: /(^|,|(?<!:)\s)(noindex|none)\b/i,
      effect: "keeps it out of the search indexes that answers draw on",
    },
    {
      kind: "nosnippet",
      pattern: /\bnosnippet\b|max-snippet\s*:\s*0\b/i,
      effect: "forbids quoting it, and so rules it out of AI Overviews",
    },
  ] as const;
  const findings = checks.flatMap(({ kind, pattern, effect }): AuditFinding[] => {
    const found = directives.find(({ content }) => pattern.test(content));
    if (!found) return [];
    const message = `The page is marked ${kind}${found.agent === "robots" ? "" : ` for ${found.agent}`}, which ${effect}.`;
    return [
      {
        severity: "blocking",
        kind,
        message,
        remedy: `Remove ${inQuotes(found.content, 60)} from its ${found.where}.`,
      },
    ];
  });
  const amount = `Without JavaScript the page has ${plural(page.text.length, "character")} of text`;
  if (page.isScriptRendered) {
    const remedy = "Render it on the server or pre-render it: most AI crawlers run no scripts.";
    findings.push({
      severity: "blocking",
      kind: "script_rendered",
      message: `${amount}, and looks script-rendered.`,
      remedy,
    });
  } else if (page.text.length < 3 * minCharacters) {
    findings.push({
      severity: "warning",
      kind: "thin",
      message: `${amount}, which is little to quote.`,
      remedy: "Say in plain text what you offer, for whom, and at what price.",
    });
  }
  return findings;
}

function unreadable({ cause, reason, status }: Unreadable): AuditFinding {
  // Only what any crawler would meet too is blocking. The rest may be about us, or about this machine.
  const outcomes: Record<Unreadable["cause"], Pick<AuditFinding, "severity" | "remedy">> = {
    refused: { severity: "warning", remedy: "Audit the page at its public address." },
    unreachable: { severity: "warning", remedy: "Check the address and your connection." },
    robots: {
      severity: "warning",
      remedy: 'To audit its text, add a group "User-agent: openllmrank" with "Allow: /".',
    },
    robots_unreachable: {
      severity: "blocking",
      remedy: "Crawlers stay away too. Make /robots.txt answer 200 or 404.",
    },
    redirects: { severity: "blocking", remedy: "Redirect straight to the final address." },
    type: { severity: "warning", remedy: "Publish the same content as an HTML page." },
    firewall: { severity: "warning", remedy: firewallRemedy },
    status: isRefused(status ?? 0)
      ? { severity: "warning", remedy: firewallRemedy }
      : { severity: "blocking", remedy: brokenPageRemedy(status) },
  };
  return {
    kind: cause === "firewall" ? "firewall" : "unreadable",
    message: `The page could not be read: ${reason}`,
    ...outcomes[cause],
  };
}
