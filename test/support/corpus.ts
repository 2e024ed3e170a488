// Other people's data stays outside the project. Tests that need it are skipped, by name, when it is not there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseLines, root } from "./project.ts";

export const corpus = process.env.OPENLLMRANK_CORPUS;
export const fixtures = join(root, "fixtures");

if (!corpus)
  console.warn("OPENLLMRANK_CORPUS is not set, so the conformance tests on real data are skipped.");

export const readLines = (folder, name) =>
  folder ? parseLines(readFileSync(join(folder, name), "utf8")) : [];
