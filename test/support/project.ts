// A scratch folder in which the real command runs as a process.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const root = join(import.meta.dir, "../..");
export const entry = join(root, "src/cli/main.js");

export const baseConfig = {
  brand: { name: "Quillbase", aliases: ["quillbase.example"] },
  competitors: [
    { name: "Zorvex", aliases: ["zorvex.example"] },
    { name: "Fernloop", aliases: ["fernloop.example"] },
  ],
  prompts: ["best CRM"],
  providers: [{ id: "openai", model: "gpt-6-luna" }],
  samples_per_prompt: 1,
};

export const numbered = (count) => Array.from({ length: count }, (_, index) => `prompt ${index}`);
export const ndjson = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
export const parseLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** With `config` null the folder is empty. No variable of the real environment gets in but PATH. */
export function project(config = {}, environment = {}) {
  const folder = mkdtempSync(join(tmpdir(), "openllmrank test "));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const spawn = (command) => {
    const child = Bun.spawn(command, {
      cwd: folder,
      env: { PATH: process.env.PATH, ...environment },
      stdout: "pipe",
      stderr: "pipe",
    });
    const done = Promise.all([child.exited, child.stdout.text(), child.stderr.text()]);
    return { child, done: done.then(([code, stdout, stderr]) => ({ code, stdout, stderr })) };
  };
  const start = (...words) => spawn([process.execPath, entry, ...words]);
  const cli = (...words) => start(...words).done;
  const configure = (changes) =>
    write("openllmrank.config.json", JSON.stringify({ ...baseConfig, ...changes }, null, 2));
  const json = async (...words) => {
    const result = await cli(...words, "--json");
    if (!result.stdout) throw new Error(result.stderr);
    return JSON.parse(result.stdout);
  };
  if (config) configure(config);
  return {
    folder,
    path,
    write,
    start,
    cli,
    json,
    configure,
    environment,
    read: (name) => readFileSync(path(name), "utf8"),
    has: (name) => existsSync(path(name)),
    rows: async () => parseLines((await cli("export", "--since", "all", "--include-failed")).stdout),
    /** Runs a line in bash, where `openllmrank` is the command. */
    shell: (line) =>
      spawn([
        "bash",
        "-o",
        "pipefail",
        "-c",
        `openllmrank() { "${process.execPath}" "${entry}" "$@"; }; ${line}`,
      ]).done,
    async store(rows) {
      write(
        "rows.ndjson",
        ndjson(rows.map((row) => ({ prompt_text: "best CRM", provider: "openai", ...row }))),
      );
      const result = await cli("import", "rows.ndjson");
      if (result.code !== 0) throw new Error(result.stderr);
    },
    [Symbol.dispose]: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error(`Still false after 30 s: ${condition}`);
    await Bun.sleep(10);
  }
}
