import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fileError } from "./errors.ts";

/** Copies a file beside itself as `.bak`, never over a different, earlier copy, and gives the copy's path. */
export function backUp(path: string): string {
  for (let attempt = 1; ; attempt++) {
    const backup = attempt === 1 ? `${path}.bak` : `${path}.${attempt}.bak`;
    try {
      if (!existsSync(backup)) {
        // A copy that was cut short must not be taken for a backup.
        copyFileSync(path, `${backup}.partial`);
        renameSync(`${backup}.partial`, backup);
        return backup;
      }
      if (statSync(backup).size === statSync(path).size && readFileSync(backup).equals(readFileSync(path)))
        return backup;
    } catch (error) {
      rmSync(`${backup}.partial`, { force: true });
      throw fileError("write", backup, error);
    }
  }
}

/** The copies that `backUp` has made. */
export function backupsOf(path: string): string[] {
  return filesIn(dirname(path), new RegExp(`^${RegExp.escape(basename(path))}(\\.\\d+)?\\.bak$`));
}

/** Writes beside the target and then renames, so that a full disk never costs the earlier file. */
export function writeFile(path: string, content: string | Uint8Array | Iterable<string>): void {
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced.
    if (existing && (!existing.isFile() || path.startsWith("/dev/"))) return void writePieces(path, pieces);
    // A rename would get around a file's being read-only.
    if (existing) accessSync(path, constants.W_OK);
    replace(existing ? realpathSync(path) : path, pieces, existing?.mode);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function replace(target: string, pieces: Iterable<string | Uint8Array>, mode: number | undefined): void {
  const partial = `${target}.${process.pid}.partial`;
  try {
    writePieces(partial, pieces, mode);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

function writePieces(path: string, pieces: Iterable<string | Uint8Array>, mode?: number): void {
  const file = openSync(path, "w", mode);
  try {
    for (const piece of pieces) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** The paths of the files with such a name, in order. A folder that cannot be read has none. */
export function filesIn(folder: string, name: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((file) => name.test(file))
      .sort()
      .map((file) => join(folder, file));
  } catch {
    return [];
  }
}

/** The path of a file that another file names. It starts from that file's folder, and may be written as on Windows. */
export function pathBeside(file: string, name: string): string {
  const path = name.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(dirname(file), path);
}

/** The same for every path and link that leads to one file. `-` is stdin, which the shell may have opened on a file. */
export function fileIdentity(path: string): string {
  if (path !== "-" && !existsSync(path)) return resolve(path);
  const found = path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  return found.isFile() ? `${found.dev} ${found.ino}` : resolve(path);
}
