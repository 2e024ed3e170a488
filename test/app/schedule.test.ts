import { expect, test } from "bun:test";
import { join } from "node:path";
import { cronSchedule, githubSchedule } from "../../src/app/schedule.ts";
import { currentProject } from "../support/project.ts";

const providers = [
  { id: "openai", model: "a" },
  { id: "openai", model: "b" },
  { id: "xai", model: "c" },
];
const environment = {
  XAI_BASE_URL: "https://proxy.example",
  OPENLLMRANK_WEBHOOK_URL: "https://hook.example",
};

test("the workflow gets each key once, a proxy's address with its key, and paths within the repository", async () => {
  using here = currentProject({ providers }, environment);
  const { text, instructions } = await githubSchedule({ ...here.app, db: join(process.cwd(), "mine/a.db") });
  expect(instructions).toContain("add OPENAI_API_KEY, XAI_API_KEY and XAI_BASE_URL as secrets");
  expect(text).toContain("mine/a.db");
  expect(text).not.toContain(process.cwd());
});

test("cron warns of what only the shell has, and posts only to a webhook in .env", async () => {
  using here = currentProject({ providers }, environment);
  here.write(".env", "OPENAI_API_KEY=a");
  expect((await cronSchedule(here.app, ["olr"])).text).not.toContain("--notify");
  expect(here.messages.splice(0)).toEqual([
    "warning: cron does not see your shell's variables. Put XAI_API_KEY=…, XAI_BASE_URL=… and OPENLLMRANK_WEBHOOK_URL=… in the file .env.",
  ]);
  here.write(".env", "OPENAI_API_KEY=a\nXAI_API_KEY=b\nXAI_BASE_URL=c\nOPENLLMRANK_WEBHOOK_URL=d");
  expect((await cronSchedule({ ...here.app, db: "a.db" }, ["olr"])).text).toMatch(
    /'olr' run .* --db 'a\.db'.*--notify/,
  );
  expect(here.messages).toEqual([]);
  await expect(cronSchedule({ ...here.app, db: "a\nb" }, ["olr"])).rejects.toThrow("line break");
});

test("a line that is too long for cron is printed with a warning", async () => {
  using here = currentProject();
  await cronSchedule(here.app, [`/${"é".repeat(250)}/olr`]);
  expect(here.messages.at(-1)).toContain("command too long");
});
