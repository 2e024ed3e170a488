// The part of an audit that is stored for reports.

import { list } from "../core/format.ts";
import { isGone } from "../core/http-status.ts";
import type { PageFinding, PageProblem } from "../core/types.ts";
import type { AuditFinding, PageAudit } from "./audit.ts";

/** Undefined if the audit could not tell, as behind a firewall or without a connection: an earlier finding then stands. */
export function resultToStore(audit: PageAudit): Pick<PageFinding, "status" | "problem"> | undefined {
  const { status, findings } = audit;
  const problem = problemOf(audit);
  const hasAnswered = status !== null && status < 300 && !findings.some(({ kind }) => kind === "firewall");
  return problem || hasAnswered ? { status, problem } : undefined;
}

/** The one to fix first. */
function problemOf({ status, error, findings, crawlers }: PageAudit): PageProblem | null {
  const has = (kind: AuditFinding["kind"]): boolean =>
    findings.some((finding) => finding.kind === kind && finding.severity === "blocking");
  if (has("unreadable"))
    return isGone(status)
      ? { kind: "gone", message: `it gives a ${status}` }
      : { kind: "error", message: (error ?? "").replace(/\.$/, "") };
  if (has("redirected_home")) return { kind: "redirected_home", message: "it redirects to the home page" };
  if (has("robots")) {
    const blocked = crawlers.filter(({ role, allowed }) => role === "search" && !allowed);
    return { kind: "robots", message: `robots.txt blocks ${list(blocked.map(({ agent }) => agent))}` };
  }
  if (has("noindex")) return { kind: "noindex", message: "it is marked noindex" };
  if (has("script_rendered")) return { kind: "script_rendered", message: "it is empty without JavaScript" };
  return null;
}
