import type { Project } from "../app/project.ts";
import { validateOutputPath } from "../app/validate-output-path.ts";
import { writeFile } from "../core/files.ts";
import { pathForUser } from "../core/folder.ts";
import { defaultPaths, type Paths } from "../core/next-command.ts";
import { print, printMessage } from "./terminal.ts";

const endings = { json: /\.json$/i, html: /\.html?$/i, pdf: /\.pdf$/i };

/** The format that a file's name promises. */
export function formatOfName(path: string = ""): string | undefined {
  return Object.entries(endings).find(([, ending]) => ending.test(path))?.[0];
}

/** Unlike `report`, releases of `suggest` and `traffic` wrote markdown under such names, so they still do. */
export function warnOfMarkdown(path: string, { listener }: Project): void {
  const format = formatOfName(path);
  if (!format) return;
  const remedy =
    format === "json"
      ? "For JSON, add --json."
      : `This command cannot write ${format.toUpperCase()}. Use a name that ends in .md.`;
  listener.warn(`${pathForUser(path)} holds markdown. ${remedy}`);
}

/** Checks `--output` at once, and gives the function that writes there. `-` is stdout. `inputs` are other files that must not be replaced. */
export function outputTo(
  path: string,
  { config = defaultPaths.config, db = defaultPaths.db }: Partial<Paths>,
  inputs: string[] = [],
): (text: string) => void {
  if (path === "-") return print;
  validateOutputPath(path, { config, db }, inputs);
  return (text) => {
    writeFile(path, text);
    printMessage(`Wrote ${pathForUser(path)}`, "good");
  };
}
