// The command line inside the test's own process, which is far quicker than starting one.

import { spyOn } from "bun:test";
import * as fs from "node:fs";
import tty from "node:tty";
import { dispatch } from "../../src/cli/dispatch.ts";
import { currentProject, program, until } from "./project.ts";

/** Keeps what is printed until it is disposed. With `columns`, stdout and stderr are a terminal of that width. */
export function captureOutput({ columns = 0, environment = {} } = {}) {
  const printed = { stdout: "", stderr: "" };
  const { writeSync } = fs;
  const spy = spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, ...rest) => {
    if (descriptor > 2) return writeSync(descriptor, bytes, ...rest);
    printed[descriptor === 1 ? "stdout" : "stderr"] += Buffer.from(bytes);
    return bytes.length;
  });
  const isatty = spyOn(tty, "isatty").mockImplementation(() => columns > 0);
  const real = { env: process.env, isTTY: process.stderr.isTTY, columns: process.stderr.columns };
  const pretend = ({ env, ...screen }) => {
    process.env = env;
    for (const stream of [process.stdout, process.stderr]) Object.assign(stream, screen);
  };
  pretend({ env: environment, isTTY: columns > 0, columns });
  return Object.assign(printed, {
    [Symbol.dispose]() {
      spy.mockRestore();
      isatty.mockRestore();
      pretend(real);
    },
  });
}

/** A current project with `type`, which runs a command line. Words in double quotes stay together. */
export function terminalIn(config = {}, environment = {}) {
  const here = currentProject(config, environment);
  const type = async (line) => {
    using printed = captureOutput({ environment });
    const words = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"|"$/g, ""));
    const code = await dispatch(words);
    return { code, stdout: printed.stdout, stderr: printed.stderr };
  };
  return {
    ...here,
    type,
    json: async (line) => JSON.parse((await type(`${line} --json`)).stdout),
    /** The lines of stdout and then of stderr, with one space between columns, and any exit code but 0. */
    async lines(line) {
      const { code, stdout, stderr } = await type(line);
      const lines = `${stdout}${stderr}${code === 0 ? "" : `exit ${code}`}`.split("\n");
      return lines.map((text) => text.trim().replace(/ +/g, " ")).filter(Boolean);
    },
  };
}

/** Runs the command as a process in a real terminal, and types each reply once its question is on the screen. */
export async function converse(here, words, replies) {
  let screen = "";
  const terminal = { cols: 120, rows: 40, data: (_, bytes) => (screen += Buffer.from(bytes)) };
  const child = Bun.spawn([...program, ...words], { cwd: here.folder, env: here.environment, terminal });
  for (const [question, reply] of Object.entries(replies)) {
    await until(() => screen.includes(question));
    child.terminal.write(`${reply}\r`);
  }
  return child.exited;
}
