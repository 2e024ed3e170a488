// Prints the notices that go with the compiled binary: ours, and the licence of every package that it holds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const read = (...path) => readFileSync(join(...path), "utf8").trim();
const manifest = (folder) => JSON.parse(read(folder, "package.json"));

function findPackage(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (from === ".") throw new Error(`${name} is not installed.`);
  return findPackage(name, dirname(from));
}

// A set also visits what is added to it on the way.
const folders = new Set(["."]);
for (const folder of folders)
  for (const name of Object.keys(manifest(folder).dependencies ?? {})) folders.add(findPackage(name, folder));

const sections = [...folders].map((folder) => {
  const { name, version, license } = manifest(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copyright|copying|notice)/i.test(file));
  const texts = files.map((file) => `~~~~text\n${read(folder, file)}\n~~~~`);
  return [`## ${name} ${version}`, `Licence: ${license}`, ...texts].join("\n\n");
});
console.log([read("THIRD-PARTY-NOTICES.md"), ...sections].join("\n\n"));
