// Google showing no overview is stored with a code, but it is a result and not a failure.

export function isFailureCode(code: string | null | undefined): boolean {
  return Boolean(code) && code !== "no_overview";
}
