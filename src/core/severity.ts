const severities = ["blocking", "warning", "info"] as const;

export type Severity = (typeof severities)[number];

/** The most serious first. */
export function bySeverity(first: { severity: Severity }, second: { severity: Severity }): number {
  return severities.indexOf(first.severity) - severities.indexOf(second.severity);
}
