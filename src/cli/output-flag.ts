import type { Paths } from "../app/project.ts";
import { validateOutputPath } from "../app/validate-output-path.ts";
import { writeFile } from "../core/files.ts";
import { print, printMessage } from "./terminal.ts";

/** Checks `--output` at once, and gives the function that writes there. `-` is stdout. `inputs` are other files that must not be replaced. */
export function outputTo(path: string, paths: Paths, inputs: string[] = []): (text: string) => void {
  if (path === "-") return print;
  validateOutputPath(path, paths, inputs);
  return (text) => {
    writeFile(path, text);
    printMessage(`Wrote ${path}`, "good");
  };
}
