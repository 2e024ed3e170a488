import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { jsonSchema } from "../../config/schema.ts";
import {
  configText,
  type Draft,
  environmentExample,
  example,
  ignoreLines,
  schemaFile,
} from "../../config/starter.ts";
import { fileError, UserError } from "../../errors.ts";
import { type Command, command as define } from "../command.ts";
import { configFlag, nextCommand } from "../flags.ts";
import { writeFile } from "../project.ts";
import { tell } from "../terminal.ts";

export const command: Command = define({
  examples: ["init"],
  args: { force: { type: "boolean", description: "Replace files that are already there" }, ...configFlag },
  async run({ args }) {
    if (existsSync(args.config) && !args.force)
      throw new UserError(`${args.config} already exists. Edit it, or replace it with --force.`);
    writeStarter(example, args.config, args.force);
    tell(`Next: ${nextCommand(args, ["run", "--dry-run"])}`);
    return 0;
  },
});

function writeStarter(draft: Draft, path: string, force: boolean | undefined): void {
  const files = [
    [path, configText(draft)],
    [join(dirname(path), schemaFile), `${JSON.stringify(jsonSchema(), null, 2)}\n`],
    [".env.example", environmentExample(draft.providers)],
  ] as const;
  for (const [file, text] of files) {
    const isKept = existsSync(file) && !force;
    if (!isKept) writeFile(file, text);
    tell(isKept ? `Kept  ${file}` : `Wrote ${file}`);
  }
  try {
    const lines = ignoreLines(existsSync(".gitignore") ? readFileSync(".gitignore", "utf8") : "");
    appendFileSync(".gitignore", lines);
    if (lines) tell(`Added ${lines.trim().split(/\s+/).join(" and ")} to .gitignore`);
  } catch (error) {
    throw fileError("write", ".gitignore", error);
  }
}
