// Makes the sample report and the README's picture from the demo: bun run examples
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../bench/browser.ts";
import { measure, ours, scratchFolder } from "../bench/support.ts";

using folder = scratchFolder({});
await measure([...ours, "demo"], folder.path);
const report = join(import.meta.dir, "sample-report.html");
copyFileSync(join(folder.path, "openllmrank-demo/gap-report.html"), report);
copyFileSync(
  join(folder.path, "openllmrank-demo/suggestions.md"),
  join(import.meta.dir, "sample-suggestions.md"),
);

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1120, height: 600 }, deviceScaleFactor: 1.5 });
await page.goto(pathToFileURL(report).href);
const leaderboard = await page.locator("#leaderboard").boundingBox();
await page.setViewportSize({ width: 1120, height: Math.round(leaderboard?.y ?? 620) - 16 });
await page.screenshot({ path: join(import.meta.dir, "../docs/report.png") });
await browser.close();
