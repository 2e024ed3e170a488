import { UsageError } from "../core/errors.ts";
import { printMessage } from "./terminal.ts";

export function isInteractive(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** A yes or no question for a terminal. Enter means no, and so does an aborted `signal`. */
export async function askYesOrNo(message: string, signal?: AbortSignal): Promise<boolean> {
  const prompts = await import("@clack/prompts");
  return (await prompts.confirm({ output: process.stderr, message, initialValue: false, signal })) === true;
}

export type TickChoice<Value> = { value: Value; label: string; hint?: string; isTicked: boolean };

/** A list to tick in a terminal. Gives what is ticked, in the list's order, or undefined if the user cancels. */
export async function askToTick<Value>(
  message: string,
  choices: TickChoice<Value>[],
): Promise<Value[] | undefined> {
  const { isCancel, multiselect } = await import("@clack/prompts");
  const ticked = await multiselect({
    output: process.stderr,
    message,
    options: choices.map(({ label, hint }, index) => ({ value: index, label, hint })),
    initialValues: choices.flatMap(({ isTicked }, index) => (isTicked ? index : [])),
    required: false,
    maxItems: 15,
  });
  if (isCancel(ticked)) return undefined;
  return choices.filter((_, index) => ticked.includes(index)).map(({ value }) => value);
}

/** For a list to tick. `previewFlag` prints it without asking. */
export function requireTerminal(previewFlag: string): void {
  if (!isInteractive())
    throw new UsageError(
      `There is no terminal to show the list in. Add --yes to accept what is ticked, or ${previewFlag} to see it.`,
    );
}

/** How a list that is only printed shows its ticks. */
export function tickBox(isTicked: boolean): string {
  return isTicked ? "[x]" : "[ ]";
}

/** Says that the user left a list, and gives the exit code. */
export function cancelled(): number {
  printMessage("Cancelled. Nothing was changed.");
  return 1;
}
