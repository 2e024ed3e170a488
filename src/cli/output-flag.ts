import type { Paths } from "../app/project.ts";
import { validateOutputPath } from "../app/validate-output-path.ts";
import { writeFile } from "../core/files.ts";
import { print, printMessage } from "./terminal.ts";

/** Checks `--output` at once, and gives the function that writes there. `-` is stdout. */
export function outputTo(path: string, paths: Paths): (text: string) => void {
  if (path === "-") return print;
  validateOutputPath(path, paths);
  return (text) => {
    writeFile(path, text);
    printMessage(`Wrote ${path}`, "good");
  };
}
