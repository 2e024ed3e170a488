// bun run bench [PATH-OF-ANOTHER-TRACKER]
import { cpus } from "node:os";
import { resolve } from "node:path";
import { benchMatching } from "./matching.ts";
import { benchRunner } from "./runner.ts";
import { benchScale } from "./scale.ts";
import { benchTraffic } from "./traffic.ts";

const [peer] = process.argv.slice(2);
console.log(`Bun ${Bun.version}, ${cpus().length} × ${cpus()[0]?.model}`);
benchMatching();
await benchRunner();
await benchScale(peer && resolve(peer));

await benchTraffic();
