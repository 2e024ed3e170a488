import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ours: string[] = [process.execPath, join(import.meta.dir, "../src/cli/main.js")];

export function scratchFolder(config: object): { path: string } & Disposable {
  const path = mkdtempSync(join(tmpdir(), "openllmrank-bench-"));
  writeFileSync(join(path, "openllmrank.config.json"), JSON.stringify(config));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true }) };
}

export type Timing = { seconds: number; megabytes: number };

/** A whole command, from start to exit, with its peak resident memory. Its stdout is thrown away. */
export async function measure(
  command: string[],
  cwd: string,
  environment: Record<string, string> = {},
): Promise<Timing> {
  const env = { PATH: process.env.PATH, ...environment };
  const child = Bun.spawn([process.execPath, join(import.meta.dir, "stopwatch.ts"), ...command], {
    cwd,
    env,
    stderr: "pipe",
  });
  const [code, result, errors] = await Promise.all([
    child.exited,
    new Response(child.stdout).text(),
    new Response(child.stderr).text(),
  ]);
  if (code !== 0)
    throw new Error(`${command.join(" ")} exited with ${code}:
${errors}`);
  return JSON.parse(result);
}

export function prompts(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `What is the best CRM for team number ${index}?`);
}

export function shown({ seconds, megabytes }: Timing): string {
  return `${seconds.toFixed(seconds < 1 ? 3 : 2)} s, ${Math.round(megabytes)} MB`;
}
