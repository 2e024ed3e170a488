// Files beside the database that may hold the only copy of some answers.

import { filesIn } from "../core/files.ts";

const kinds = ["unsaved", "removed"] as const;

type Kind = (typeof kinds)[number];
type Extension = "json" | "ndjson";

export function sideFileName(kind: Kind, id: string, extension: Extension): string {
  return `${kind}-${id}.${extension}`;
}

/** Of every kind, unless one is given. */
export function sideFilesIn(folder: string, kind?: Kind, extension?: Extension): string[] {
  return filesIn(folder, new RegExp(`^(${kind ?? kinds.join("|")})-.*\\.(${extension ?? "json|ndjson"})$`));
}
