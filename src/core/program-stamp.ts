import { statSync } from "node:fs";
import { join } from "node:path";

/** In the compiled binary, every module is part of one file. */
export const isCompiled: boolean = !import.meta.file.endsWith(".ts");

/** Changes whenever the program's files do, which its version number need not. */
export function programStamp(root: string = join(import.meta.dir, "../..")): string {
  const files = isCompiled
    ? [process.execPath]
    : [
        join(root, "package.json"),
        ...new Bun.Glob("**/*.ts").scanSync({ cwd: join(root, "src"), absolute: true }),
      ];
  const states = files
    .sort()
    .map((file) => statSync(file, { throwIfNoEntry: false }))
    .map((state) => [state?.size, state?.mtimeMs]);
  return Bun.hash([Bun.version, states].join()).toString(36);
}
