/** Whether the status says that there is no such page. */
export function isGone(status: number | null | undefined): boolean {
  return status === 404 || status === 410;
}

export const goneRemedy = "Restore the page, or redirect it to its new address.";
