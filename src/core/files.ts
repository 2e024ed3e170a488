import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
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
      throw fileError("write", backup, error);
    }
  }
}

export function writeFile(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
