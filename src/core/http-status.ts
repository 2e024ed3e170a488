/** Whether the status says that there is no such page. */
export function isGone(status: number | null | undefined): boolean {
  return status === 404 || status === 410;
}

/** Whether the sender was turned away. Each firewall picks a status of its own, and AWS WAF sends its challenge as 202. */
export function isRefused(status: number, method: string = "GET"): boolean {
  return status === 202 ? method !== "POST" : status >= 400 && status < 500 && !isGone(status);
}

/** For a page that fails without being refused. */
export function brokenPageRemedy(status: number | undefined): string {
  return isGone(status)
    ? "Restore the page, or redirect it to its new address."
    : "Check that the page loads, for bots too.";
}
