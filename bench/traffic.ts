// `traffic` on long logs, against GoAccess if it is installed.
import { join } from "node:path";
import { writeFile } from "../src/core/files.ts";
import { accessLogLines } from "../src/demo/access-log.ts";
import { benchConfig } from "./history.ts";
import { measure, ours, scratchFolder, shown } from "./support.ts";

export async function benchTraffic(): Promise<void> {
  using folder = scratchFolder(benchConfig(1));
  const timeLog = (lines: number, pathAt: (index: number) => string) => {
    writeFile(join(folder.path, "access.log"), accessLogLines(Date.now(), lines, pathAt));
    return measure([...ours, "traffic", "access.log"], folder.path);
  };
  const mine = await timeLog(1_000_000, (index) => `/articles/${(index * index) % 9973}`);
  console.log(`\ntraffic, a million lines: ${shown(mine)}`);
  if (Bun.which("goaccess")) {
    const theirs = await measure(
      ["goaccess", "access.log", "--log-format=COMBINED", "--no-progress", "-o", "report.json"],
      folder.path,
    );
    console.log(`GoAccess: ${shown(theirs)}, ${(theirs.seconds / mine.seconds).toFixed(1)}× the time`);
  }
  const endless = await timeLog(10_000_000, (index) => `/articles/${index}`);
  console.log(`traffic, ten million lines with ever-new paths: ${shown(endless)}`);
}

if (import.meta.main) await benchTraffic();
