// What every use case is given: where the files are, and where its messages go.

import { plural } from "../core/format.ts";
import { nextCommand, type Paths } from "../core/next-command.ts";
import type { Environment } from "../core/variables.ts";

/** Disposing it ends the progress display. */
export type Progress = Disposable & { update(fraction: number, text: () => string): void };

/** Nothing in `app/` prints. A front end decides how to show these. */
export type Listener = {
  info(message: string): void;
  warn(message: string): void;
  startProgress(): Progress;
};

export type Project = Paths & {
  listener: Listener;
  /** Read on demand, so that a broken `.env` stops only the commands that need it. */
  environment(): Environment;
};

export function collectHint(paths: Paths, jobs: number): string {
  return `To collect the ${plural(jobs, "waiting job")}: ${nextCommand(paths, ["run", "--resume"])}`;
}
