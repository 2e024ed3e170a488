export function isInteractive(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** A yes or no question for a terminal. Enter means no. */
export async function askYesOrNo(message: string): Promise<boolean> {
  const prompts = await import("@clack/prompts");
  return (await prompts.confirm({ output: process.stderr, message, initialValue: false })) === true;
}
