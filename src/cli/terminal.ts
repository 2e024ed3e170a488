// Data goes to stdout, and everything else to stderr.
import { writeSync } from "node:fs";
import tty from "node:tty";
import { codeOf, fileError } from "../core/errors.ts";
import { printable } from "../core/format.ts";
import { jsonText } from "../core/json.ts";
import { aligned, renderText, wrappedLines } from "../document/terminal.ts";
import type { Document } from "../document/types.ts";

const styles = { bold: 1, dim: 2, error: 31, good: 32, warning: 33 };
export type Style = keyof typeof styles;

const descriptors = { stdout: 1, stderr: 2 };
type Stream = keyof typeof descriptors;

/** Without `process.stdout`, whose first use takes a quarter of the time of `--help`. */
function isTerminal(stream: Stream): boolean {
  return tty.isatty(descriptors[stream]);
}

/** Whether to use colour and a progress bar. */
function usesColour(stream: Stream = "stderr"): boolean {
  return isTerminal(stream) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function paint(style: Style, text: string, stream: Stream = "stderr"): string {
  return usesColour(stream) ? `\x1b[${styles[style]}m${text}\x1b[0m` : text;
}

let hasStatus = false;

export function printMessage(message: string, style?: Style): void {
  const text = printable(message);
  toStandardError(`${hasStatus ? "\r\x1b[K" : ""}${style ? paint(style, text) : text}\n`);
  hasStatus = false;
}

export function warn(message: string): void {
  // A problem in a file has the word already, after its line number.
  printMessage(message.includes(": warning: ") ? message : `warning: ${message}`, "warning");
}

/** One line that is drawn over, in a terminal only. An empty text clears it. */
export function showStatus(text: string): void {
  if (!usesColour() || (text === "" && !hasStatus)) return;
  toStandardError(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  hasStatus = text !== "";
}

/** A bar in a terminal; in a log, a line at each quarter, and none for work that is over in moments. */
export function progress(): (fraction: number, text: () => string) => void {
  const started = performance.now();
  let [drawnAt, quarter] = [started, 0];
  return (fraction, text) => {
    const now = performance.now();
    if (usesColour() && now - drawnAt >= 100) {
      const filled = Math.round(fraction * 16);
      showStatus(`${"█".repeat(filled)}${"░".repeat(16 - filled)} ${text()}`);
      drawnAt = now;
    } else if (!usesColour() && now - started > 2000 && fraction < 1 && Math.floor(fraction * 4) > quarter) {
      quarter = Math.floor(fraction * 4);
      printMessage(text());
    }
  };
}

/** Prints a command's result, and gives exit code 0. */
export function print(text: string): number {
  printAll([text]);
  return 0;
}

const documentStyles = {
  strong: "bold",
  muted: "dim",
  bad: "error",
  good: "good",
  warning: "warning",
} as const;

/** Prints it with the terminal's width and colours, and gives exit code 0. */
export function printDocument(document: Document): number {
  return print(
    renderText(document, {
      width: widthOf("stdout"),
      paint: (look, text) => paint(documentStyles[look], text, "stdout"),
    }),
  );
}

export function printJson(value: unknown): number {
  return print(jsonText(value));
}

/** Writes to stdout at the reader's pace, and stops quietly when the reader has gone, as `head` does. */
export function printAll(pieces: Iterable<string | Uint8Array>): void {
  const buffer = new Bun.ArrayBufferSink();
  buffer.start({ stream: true, asUint8Array: true });
  const flush = (): void => writeFully("stdout", buffer.flush() as Uint8Array);
  let size = 0;
  try {
    for (const piece of pieces) {
      size += buffer.write(piece);
      if (size < 65_536) continue;
      flush();
      size = 0;
    }
    flush();
  } catch (error) {
    if (codeOf(error) === "ENOSPC") throw fileError("write", "the output", error);
    if (!["EPIPE", "EOF", "ECONNRESET"].includes(codeOf(error))) throw error;
  }
}

function toStandardError(text: string): void {
  try {
    writeFully("stderr", Buffer.from(text));
  } catch {
    // A closed log is no reason to lose the answers in progress.
  }
}

// Synchronous, so that nothing is left in a buffer when the process exits.
function writeFully(stream: Stream, bytes: Uint8Array): void {
  // A Windows console needs the stream, which converts the text for it.
  if (process.platform === "win32" && isTerminal(stream)) return void process[stream].write(bytes);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptors[stream], bytes, written);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Bun.sleepSync(1);
    }
  }
}

/** Rows of aligned text. Columns from `numbersFrom` on are set to the right. */
export function columns(rows: string[][], numbersFrom = Number.POSITIVE_INFINITY): string {
  return aligned(rows, (column) => column >= numbersFrom).replace(/^(?=.)/gm, "  ");
}

/** Breaks long lines between words at the terminal's width. A log keeps them whole. */
export function wrapped(text: string): string {
  return text.replace(/.+/g, (line) => wrappedLines(line, widthOf("stderr") - 3).join("\n  "));
}

/** 0 for a log, which has no width. */
function widthOf(stream: Stream): number {
  return isTerminal(stream) ? Math.min(process[stream].columns || 0, 110) : 0;
}
