// A scratch folder with a config. `cli` runs the real command there as a process; `app` is for calls to `src/app`.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { exportCalls } from "../../src/app/export.ts";
import { importAnswers } from "../../src/app/import.ts";
import { readPeriod } from "../../src/app/period.ts";
import { createReport } from "../../src/app/report.ts";
import { runPrompts } from "../../src/app/run-prompts.ts";
import { defaultPaths } from "../../src/core/next-command.ts";
import { retryPolicy } from "../../src/runner/retry.ts";

export const root = join(import.meta.dir, "../..");
export const entry = join(root, "src/cli/main.js");

/** OPENLLMRANK_BINARY tests a compiled one. */
export const program = process.env.OPENLLMRANK_BINARY
  ? [process.env.OPENLLMRANK_BINARY]
  : [process.execPath, entry];

/** Where Bun keeps it by default. With no HOME it keeps none, and transpiles the program anew for each process. */
const transpilerCache = { BUN_RUNTIME_TRANSPILER_CACHE_PATH: join(homedir(), ".bun/install/cache/@t@") };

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

export const allTime = { since: null, until: null };

export const numbered = (count) => Array.from({ length: count }, (_, index) => `prompt ${index}`);
export const ndjson = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
export const joined = (pieces) => Buffer.concat([...pieces].map((piece) => Buffer.from(piece))).toString();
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
      env: { PATH: process.env.PATH, ...transpilerCache, ...environment },
      stdout: "pipe",
      stderr: "pipe",
    });
    const done = Promise.all([child.exited, child.stdout.text(), child.stderr.text()]);
    return { child, done: done.then(([code, stdout, stderr]) => ({ code, stdout, stderr })) };
  };
  const start = (...words) => spawn([...program, ...words]);
  const cli = (...words) => start(...words).done;
  const configure = (changes) =>
    write("openllmrank.config.json", JSON.stringify({ ...baseConfig, ...changes }, null, 2));
  const json = async (...words) => {
    const result = await cli(...words, "--json");
    if (!result.stdout) throw new Error(result.stderr);
    return JSON.parse(result.stdout);
  };
  const [messages, progress] = [[], []];
  const listener = {
    info: (message) => void messages.push(message),
    warn: (message) => void messages.push(`warning: ${message}`),
    startProgress: () => ({
      update: (fraction, text) => void progress.push([fraction, text()]),
      [Symbol.dispose]() {},
    }),
  };
  const app = {
    config: path(defaultPaths.config),
    db: path(defaultPaths.db),
    listener,
    environment: () => environment,
  };
  // The config is optional only at its default path, which is relative.
  const configIfAny = () => (existsSync(app.config) ? app : { ...app, config: defaultPaths.config });
  const importFile = (name, options = {}) => importAnswers(configIfAny(), path(name), options);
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
    app,
    messages,
    progress,
    importFile,
    async rows() {
      const lines = [];
      const options = { period: allTime, format: "ndjson", includeFailed: true };
      await exportCalls(configIfAny(), options, (written) => lines.push(...written));
      return parseLines(joined(lines));
    },
    /** The report's JSON, with `since`, `until`, `count` and the filters as on the command line. */
    async report({ since = "7d", until = undefined, count = "mentioned", ...filters } = {}) {
      const now = new Date();
      const selection = { period: readPeriod({ since, until }, now), filters, count, now };
      return JSON.parse((await createReport(app, selection, "json")).text);
    },
    run: ({ resume = false, retryFailed = false, strict = false, waits = {}, ...flags } = {}) =>
      runPrompts(app, {
        flags,
        resume,
        retryFailed,
        strict,
        policy: { ...retryPolicy, firstPollMs: 1, ...waits },
      }),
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
      await importFile("rows.ndjson");
    },
    [Symbol.dispose]: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** The same, as this process's current folder, so that paths are relative and messages short. Not for concurrent tests. */
export function currentProject(config = {}, environment = {}) {
  const [here, previous] = [project(config, environment), process.cwd()];
  process.chdir(here.folder);
  Object.assign(here.app, defaultPaths);
  return {
    ...here,
    [Symbol.dispose]() {
      process.chdir(previous);
      here[Symbol.dispose]();
    },
  };
}

/** The message that a promise is rejected with. */
export const refusal = (promise) =>
  promise.then(
    () => "It was not refused.",
    ({ message }) => message,
  );

/** Ten cents a call, and twice that as the estimate before any call. */
export const tenCents = [{ id: "openai", model: "gpt-6-luna", price: { input: 0, output: 0, search: 0.1 } }];

export const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

/** Rows for `store`: one run, with the same answer to each prompt. */
export const runRows = (days, prompts, response_text, more = {}) =>
  prompts.map((prompt_text) => ({
    run_id: `day ${days}`,
    ts: daysAgo(days),
    prompt_text,
    response_text,
    ...more,
  }));

export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error(`Still false after 30 s: ${condition}`);
    await Bun.sleep(10);
  }
}
