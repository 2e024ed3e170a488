// What every edit of the config goes through.

import { existsSync } from "node:fs";
import { rewrite } from "../config/edit.ts";
import { type Config, type Inspection, inspectConfig, readConfigText } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { backUp } from "../core/files.ts";
import { lockForEditing } from "../store/lock.ts";
import { loadConfig, problemsOf } from "./load-config.ts";
import type { Project } from "./project.ts";

/** The new text, and a message that says what changed. */
export type Edit = { text: string; message: string };

/** Saves the edit unless it causes a new error, and gives its message. */
export async function editConfig(
  project: Project,
  makeEdit: (text: string, config: Partial<Config>) => Edit | Promise<Edit>,
  { keepsBackup = false } = {},
): Promise<string> {
  using _turn = existsSync(project.config) ? await lockForEditing(project.config) : undefined;
  const text = readConfigText(project.config);
  const before = await inspectConfig(project.config, text);
  // An unfinished config is accepted, since this edit may be what completes it.
  const isReadable = before.config.competitors && before.config.prompts;
  const edit = await makeEdit(text, isReadable ? before.config : await loadConfig(project));
  const known = errorsIn(before);
  const caused = errorsIn(await inspectConfig(project.config, edit.text)).find(
    (message) => !known.includes(message),
  );
  if (caused) throw new UserError(`Nothing was changed, since that would cause an error: ${caused}`);
  if (edit.text === text) return edit.message;
  if (keepsBackup) project.listener.info(`Kept the old config as ${backUp(project.config)}`);
  rewrite(project.config, edit.text);
  return edit.message;
}

function errorsIn(inspection: Inspection): string[] {
  return problemsOf(inspection).flatMap(({ severity, message }) => (severity === "error" ? message : []));
}
