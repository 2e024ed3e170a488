/** Google showing no overview is stored with a code, but it is a result and not a failure. */
export const resultCode = "no_overview";

export function isFailureCode(code: string | null | undefined): boolean {
  return Boolean(code) && code !== resultCode;
}

/** The key or its account is at fault, whatever is asked. */
export function isAccountFault(code: string | null): boolean {
  return code === "auth" || code === "quota";
}
