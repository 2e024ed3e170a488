import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { defaultPaths } from "../../core/next-command.ts";
import { clients, registration } from "../../mcp/registration.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { ownCommand } from "../own-command.ts";
import { print, printMessage, warn } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["mcp --print claude-code", "mcp --dir ~/brands/quillbase"],
  args: {
    print: { type: "enum", options: [...clients], description: "Print how to register the server" },
    ...pathFlags,
  },
  async run({ args }) {
    if (!args.print) {
      if (process.stdin.isTTY)
        printMessage('This is for an assistant to start: see "openllmrank mcp --help". Ctrl-C ends it.');
      const { serve } = await import("../../mcp/server.ts");
      await serve(terminalProject(args));
      return 0;
    }
    if (!existsSync(args.config))
      warn(`There is no ${args.config} in ${process.cwd()}. Give the brand's folder with --dir.`);
    const paths = [
      ...(args.config === defaultPaths.config ? [] : ["--config", resolve(args.config)]),
      ...(args.db === undefined ? [] : ["--db", resolve(args.db)]),
    ];
    const { text, instructions } = registration(args.print, [
      ...ownCommand(),
      "mcp",
      "--dir",
      process.cwd(),
      ...paths,
    ]);
    print(`${text}\n`);
    printMessage(instructions);
    return 0;
  },
});
