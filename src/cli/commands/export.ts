import { existsSync } from "node:fs";
import { withStore } from "../../store/database.ts";
import { lastBrands, streamCalls } from "../../store/scores.ts";
import { csvLines, ndjsonLines } from "../../transfer/export.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags, readPeriod, sinceFlag, untilFlag } from "../flags.ts";
import { brandsOf, optionalConfig, withScores } from "../project.ts";
import { pour, tell } from "../terminal.ts";

export const command: Command = define({
  examples: ["export | jq .mentioned", "export --since all --format csv > answers.csv"],
  args: {
    since: { ...sinceFlag, default: "30d" },
    ...untilFlag,
    format: { type: "enum", options: ["ndjson", "csv"], default: "ndjson", description: "The format" },
    "include-failed": { type: "boolean", description: "Also print calls that gave no answer" },
    ...pathFlags,
  },
  async run({ args }) {
    const period = readPeriod(args, new Date());
    const config = optionalConfig(args.config);
    let isEmpty = true;
    if (existsSync(args.db)) {
      await withStore(args.db, tell, (store) =>
        withScores(store, config ? brandsOf(config) : lastBrands(store), () => {
          const rows = streamCalls(store, period, args["include-failed"] ?? false).map((row) => {
            isEmpty = false;
            return row;
          });
          pour(args.format === "csv" ? csvLines(rows) : ndjsonLines(rows));
        }),
      );
    }
    if (isEmpty)
      tell(
        existsSync(args.db) && period.since
          ? `No answers in ${args.db} in this period. "--since all" exports everything.`
          : `There are no answers in ${args.db} yet.`,
      );
    return 0;
  },
});
