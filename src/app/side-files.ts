// Files beside the database that may hold the only copy of some answers.

import { filesIn } from "../core/files.ts";

const extensions = { unsaved: ["json", "ndjson"], removed: ["ndjson"] } as const;

type Kind = keyof typeof extensions;
type Extension = (typeof extensions)[Kind][number];

/** The start of the names of one id's files. */
export function sideFileStart(kind: Kind, id: string): string {
  return `${kind}-${id}`;
}

export function sideFileName(kind: Kind, id: string, extension: Extension): string {
  return `${sideFileStart(kind, id)}.${extension}`;
}

export function sideFilesIn(folder: string, kind: Kind, extension: Extension): string[] {
  return filesIn(folder, new RegExp(`^${sideFileStart(kind, ".*")}\\.${extension}$`));
}

export function allSideFiles(folder: string): string[] {
  return Object.entries(extensions).flatMap(([kind, its]) =>
    its.flatMap((extension) => sideFilesIn(folder, kind as Kind, extension)),
  );
}
