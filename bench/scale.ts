// Whole commands on a year of history, and on a tenth of it.

import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyCache } from "../src/store/cache.ts";
import { openStore } from "../src/store/database.ts";
import { benchConfig, buildHistory, copyForPeer } from "./history.ts";
import { measure, ours, scratchFolder, shown, type Timing } from "./support.ts";

const database = "data/openllmrank.db";
const jobs = ["report --html", "report --html --since 400d", "export --since 400d", "--help"];

/** As a new run does. */
function forgetFigures(folder: string): void {
  using store = openStore(join(folder, database));
  emptyCache(store);
}

async function median(command: string[], folder: string, prepare = () => {}): Promise<Timing> {
  const measures: Timing[] = [];
  for (let round = 0; round < 3; round++) {
    prepare();
    measures.push(await measure(command, folder));
  }
  const middle = (field: keyof Timing): number =>
    measures.map((one) => one[field]).sort((first, second) => first - second)[1] ?? 0;
  return { seconds: middle("seconds"), megabytes: middle("megabytes") };
}

/** `peer` is the path of another tracker's command, which is run with this Bun. */
export async function benchScale(peer: string | undefined): Promise<void> {
  for (const promptCount of [20, 200]) {
    const config = benchConfig(promptCount);
    using folder = scratchFolder(config);
    using peerFolder = scratchFolder(config);
    await buildHistory(join(folder.path, database), promptCount);
    const isCompared = peer !== undefined && promptCount === 200;
    if (isCompared) copyForPeer(join(folder.path, database), join(peerFolder.path, database));
    console.log(
      `\n${promptCount * 520} answers, ${Math.round(statSync(join(folder.path, database)).size / 1e6)} MB on disk`,
    );

    for (const job of jobs) {
      const words = job.split(" ");
      const theirs = isCompared && (await median([process.execPath, peer, ...words], peerFolder.path));
      const compared = (mine: Timing): string =>
        `${shown(mine)}${theirs ? `; peer ${shown(theirs)}, ${(theirs.seconds / mine.seconds).toFixed(1)}× the time` : ""}`;
      console.log(
        `${job}: ${compared(await median([...ours, ...words], folder.path, () => forgetFigures(folder.path)))}`,
      );
      if (!job.includes("--html")) continue;
      const megabytes = statSync(join(folder.path, "gap-report.html")).size / 1e6;
      console.log(
        `  again: ${compared(await median([...ours, ...words], folder.path))}; a page of ${megabytes.toFixed(2)} MB`,
      );
    }
    writeFileSync(
      join(folder.path, "openllmrank.config.json"),
      JSON.stringify(config).replace('"aliases":[', '"aliases":["QB Suite",'),
    );
    console.log(`report after an alias edit: ${shown(await measure([...ours, "report"], folder.path))}`);
  }
}
