import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  mkdtempSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileError, UserError } from "../../errors.ts";
import { number, plural } from "../../format.ts";
import { withStore } from "../../store/database.ts";
import { lockForWriting } from "../../store/lock.ts";
import { importFile } from "../../transfer/import.ts";
import { type Command, command as define } from "../command.ts";
import { nextCommand, pathFlags } from "../flags.ts";
import { brandsOf, optionalConfig, score } from "../project.ts";
import { tell, warn } from "../terminal.ts";

export const command: Command = define({
  examples: ["import answers.ndjson", "import pasted.csv --provider chatgpt"],
  args: {
    file: {
      type: "positional",
      required: true,
      description: "Rows with prompt_text, response_text and provider; - is stdin",
    },
    provider: { type: "string", valueHint: "LABEL", description: "The provider of rows that name none" },
    ...pathFlags,
  },
  async run({ args }) {
    const config = optionalConfig(args.config);
    using file = await onDisk(args.file);
    return await withStore(args.db, tell, async (store) => {
      using _lock = lockForWriting(args.db);
      const { added, known, runs, days, repeats } = await importFile(
        store,
        file.path,
        args.file,
        args.provider,
      ).catch((error) => {
        throw error instanceof UserError ? new UserError(`${error.message} Nothing was imported.`) : error;
      });
      if (added + known === 0) throw new UserError(`${args.file} has no rows. Nothing was imported.`);
      if (config) score(store, brandsOf(config));
      tell(
        `Imported ${plural(added, "row")} of ${plural(runs, "run")}${known > 0 ? `; ${number(known)} already stored` : ""}.`,
      );
      if (days > 2)
        warn(
          `Rows of ${days} different days were stored as one run, so they show no history. Give such a file a run_id column.`,
        );
      if (repeats > 0)
        warn(
          `${plural(repeats, "row")} also came in an earlier file, and will count twice. Give a sheet that grows a run_id column.`,
        );
      tell(`Next: ${nextCommand(args, config ? ["report", "--html", "--since", "all"] : ["init"])}`, "bold");
      return 0;
    });
  },
});

/** An import reads its file more than once, so what comes through a pipe is saved first. */
async function onDisk(name: string): Promise<{ path: string } & Disposable> {
  try {
    if (name !== "-") accessSync(name, constants.R_OK);
    if (name !== "-" && statSync(name).isFile()) return { path: name, [Symbol.dispose]() {} };
    const folder = mkdtempSync(join(tmpdir(), "openllmrank-"));
    const path = join(folder, "rows");
    await pipeline(name === "-" ? process.stdin : createReadStream(name), createWriteStream(path));
    return { path, [Symbol.dispose]: () => rmSync(folder, { recursive: true }) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}
