import type { Project } from "../app/project.ts";
import { readEnvironment } from "../config/environment.ts";
import { sharedKeysFile } from "../config/named-files.ts";
import { defaultPaths, type Paths } from "../core/next-command.ts";
import { printMessage, progress, showStatus, warn } from "./terminal.ts";

/** The project that the flags point at, with its messages and progress shown in the terminal. */
export function terminalProject({ config = defaultPaths.config, db }: Partial<Paths>): Project {
  return {
    config,
    db: db ?? defaultPaths.db,
    isDbImplied: db === undefined,
    environment: () => readEnvironment(sharedKeysFile(config)),
    listener: {
      info: printMessage,
      warn,
      startProgress: () => ({ update: progress(), [Symbol.dispose]: () => showStatus("") }),
    },
  };
}
