import { relative } from "node:path";
import { cronLine, githubWorkflow } from "../../automation/schedule.ts";
import { webhookVariable } from "../../automation/webhook.ts";
import { readEnvironment, readEnvironmentFile } from "../../config/environment.ts";
import { UserError } from "../../errors.ts";
import { list } from "../../format.ts";
import { engineOf, hasKey } from "../../providers/registry.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { loadConfig } from "../project.ts";
import { print, tell, warn } from "../terminal.ts";

export const command: Command = define({
  examples: ["schedule", "schedule --for github > .github/workflows/openllmrank.yml"],
  args: {
    for: { type: "enum", options: ["cron", "github"], default: "cron", description: "The scheduler" },
    ...pathFlags,
  },
  run({ args }) {
    const engines = [...new Set(loadConfig(args.config).providers.map(engineOf))];
    if (args.for === "github") {
      const inRepository = (path: string): string => relative(".", path).replaceAll("\\", "/");
      const variables = engines.map((engine) => engine.keyVariables[0]);
      print(githubWorkflow({ config: inRepository(args.config), db: inRepository(args.db) }, variables));
      tell(
        `Save this as .github/workflows/openllmrank.yml in a private repository. In its settings, add ${list(variables)} as secrets, and the variable OPENLLMRANK_SOURCE with the git URL that you installed from.`,
      );
      return 0;
    }
    if (process.platform === "win32")
      throw new UserError(
        'Windows has no cron. Use "--for github", or see docs/scheduling.md for Task Scheduler.',
      );
    if (/[\r\n]/.test(process.cwd() + args.config + args.db))
      throw new UserError("cron cannot take a path with a line break in it. Rename the folder.");
    const saved = readEnvironmentFile();
    // In a compiled binary the entry file is not on disk.
    const program = Bun.main.startsWith("/$bunfs/") ? [process.execPath] : [process.execPath, Bun.main];
    print(cronLine({ ...args, notifies: Boolean(saved[webhookVariable]) }, program, process.cwd()));
    const unsaved = engines
      .filter((engine) => !hasKey(engine, saved))
      .map((engine) => engine.keyVariables[0]);
    if (readEnvironment()[webhookVariable] && !saved[webhookVariable]) unsaved.push(webhookVariable);
    if (unsaved.length > 0)
      warn(`cron does not see your shell's variables. Put ${list(unsaved)} in .env in this folder.`);
    tell(
      'Add that line with "crontab -e". It runs on Mondays at 06:17, if the machine is on, and writes gap-report.html here.',
    );
    return 0;
  },
});
