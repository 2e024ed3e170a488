import { list, oneLine, plural } from "../core/format.ts";
import { countWords } from "../core/split-words.ts";
import type { PageAudit } from "./audit.ts";

/** Plain text for the terminal. A robots.txt finding that an earlier page had too is not repeated in full. */
export function renderAudit(pages: PageAudit[]): string {
  const told = new Set<string>();
  const sections = pages.map((page) => {
    const access = (role: string): string => {
      const its = page.crawlers.filter((crawler) => crawler.role === role);
      const allowed = its.filter((crawler) => crawler.allowed).length;
      return allowed === its.length ? `all ${its.length} allowed` : `${allowed} of ${its.length} allowed`;
    };
    const facts = {
      "Redirects to": page.final_url !== page.url && page.error === null && page.final_url,
      Title: page.error === null && (page.title ?? "none"),
      "Without JavaScript":
        page.error === null &&
        `${plural(countWords(page.text), "word")}${page.truncated ? " in the part that was read" : ""}`,
      "Structured data": page.error === null && (list(page.structured_data) || "none"),
      "Search crawlers": page.crawlers.length > 0 && access("search"),
      "Training crawlers": page.crawlers.length > 0 && access("training"),
    };
    const findings = page.findings.flatMap(({ severity, kind, message, remedy }) => {
      const isRepeat = kind === "robots" && told.has(message);
      told.add(message);
      const label = severity.toUpperCase().padEnd(10);
      return isRepeat
        ? [`${label}As above: ${message.replace(/: [^:]*$/, ".")}`]
        : [label + message, " ".repeat(10) + remedy];
    });
    const lines = Object.entries(facts).flatMap(([label, value]) =>
      value ? label.padEnd(20) + oneLine(value, 120) : [],
    );
    return [page.url, ...[...lines, ...findings].map((line) => `  ${line}`)].join("\n");
  });
  const blocked = pages.filter((page) =>
    page.findings.some(({ severity }) => severity === "blocking"),
  ).length;
  const unread = pages.filter((page) => page.error !== null).length;
  const verdict =
    blocked > 0
      ? `${blocked} of ${plural(pages.length, "page")} with a blocking finding.`
      : pages.some((page) => page.error !== null || page.crawlers.length === 0)
        ? ""
        : "Nothing found keeps AI search crawlers out.";
  const closing = [
    verdict,
    unread > 0 && `${plural(unread, "page")} could not be read.`,
    'An audit cannot see a firewall rule that is aimed at one crawler; "openllmrank traffic" can.',
  ];
  return `${[...sections, closing.filter(Boolean).join(" ")].join("\n\n")}\n`;
}
