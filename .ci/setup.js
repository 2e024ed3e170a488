// Installs the locked dependencies unless they are there already. Runs under Node or Bun.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const stamp = "node_modules/.installed-lock";
const lock = readFileSync("bun.lock", "utf8");

function run(command) {
  if (spawnSync(command, { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
}

/** The path of the Bun that is installed in `folder`. Where install scripts are off, it starts as a stub. */
function bunIn(folder) {
  const bun = `"${join(folder, "node_modules/.bin/bun")}"`;
  if (spawnSync(`${bun} --version`, { shell: true }).status !== 0)
    run(`"${process.execPath}" "${join(folder, "node_modules/bun/install.js")}"`);
  return bun;
}

/** npm cannot read bun.lock, so it only fetches Bun, which then installs the locked versions. */
function installWithTemporaryBun() {
  const version = JSON.parse(readFileSync("package.json", "utf8")).devDependencies.bun;
  const folder = mkdtempSync(join(tmpdir(), "openllmrank-setup-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ allowScripts: { bun: true } }));
  run(`npm install --prefix "${folder}" --no-audit --no-fund bun@${version}`);
  run(`${bunIn(folder)} install --frozen-lockfile`);
  bunIn(process.cwd());
}

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lock) {
  if (process.versions.bun) run(`"${process.execPath}" install --frozen-lockfile`);
  else installWithTemporaryBun();
  writeFileSync(stamp, lock);
}
