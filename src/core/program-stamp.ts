import { statSync } from "node:fs";
import { dirname } from "node:path";
import { once } from "./memoize.ts";

/** In the compiled binary, every module is part of one file. */
export const isCompiled: boolean = !import.meta.file.endsWith(".ts");

/** Changes whenever the program's code does, which its version number need not. */
export const programStamp: () => string = once(() => {
  const files = isCompiled
    ? [process.execPath]
    : [...new Bun.Glob("**/*.ts").scanSync({ cwd: dirname(import.meta.dir), absolute: true })].sort();
  const states = files.map((file) => statSync(file)).map(({ size, mtimeMs }) => [size, mtimeMs]);
  return Bun.hash(states.join()).toString(36);
});
