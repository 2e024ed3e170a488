import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./project.ts";

export const readDoc = (path) => readFileSync(join(root, path), "utf8");

/** The shell commands that a page shows. */
export const blocksOf = (path) => [...readDoc(path).matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block);
