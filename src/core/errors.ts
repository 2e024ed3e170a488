/** A problem that the user can fix. Its message names the cause and the remedy, and is shown alone. */
export class UserError extends Error {}

/** An unknown or malformed flag: exit code 2. */
export class UsageError extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

const fileProblems: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  EISDIR: "it is a folder. Give the path of a file.",
  ENOTDIR: "part of that path is a file, not a folder. Check the path.",
  EEXIST: "part of that path is a file, not a folder. Check the path.",
  EACCES: "permission was denied. Check who owns it, or use another path.",
  EPERM: "permission was denied. Check who owns it, or use another path.",
  EBUSY: "another program has it open. Close it there and try again.",
  EROFS: "the disk is read-only. Use another path.",
  EDQUOT: "the disk quota is used up. Free some space and try again.",
  EFBIG: "it would be larger than this system allows. Use another disk.",
  ENOSPC: "the disk is full. Free some space and try again.",
};

export function fileError(action: "read" | "write", path: string, error: unknown): UserError {
  return new UserError(`Cannot ${action} ${path}: ${fileProblems[codeOf(error)] ?? messageOf(error)}`);
}
