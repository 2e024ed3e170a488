// Installs the locked dependencies unless they are there already. Runs under Node or Bun.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const stamp = "node_modules/.installed-lock";
const lock = readFileSync("bun.lock", "utf8");

function run(command) {
  return spawnSync(command, { shell: true, stdio: "inherit" }).status === 0;
}

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lock) {
  const install = "install --frozen-lockfile";
  // With Node alone, npm fetches Bun, which is then installed among the dependencies for later commands.
  const installed = process.versions.bun
    ? run(`"${process.execPath}" ${install}`)
    : run("npm install --no-package-lock --no-audit --no-fund");
  if (!installed) process.exit(1);
  // Where npm is set to skip install scripts, Bun's binary is still a stub.
  if (!process.versions.bun && spawnSync("bun --version", { shell: true }).status !== 0) {
    if (!run("node node_modules/bun/install.js")) process.exit(1);
  }
  writeFileSync(stamp, lock);
}
