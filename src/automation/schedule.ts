import { dirname, join, resolve } from "node:path";
import { shellWord } from "../core/format.ts";
import { webhookVariable } from "./webhook.ts";

export type WeeklyTask = { config: string; db: string; notifies: boolean };

// Monday morning, off the hour, when fewer other jobs start.
const weekly = "17 6 * * 1";

/** `program` is the command's own words, with absolute paths, since cron has almost no PATH. */
export function cronLine({ config, db, notifies }: WeeklyTask, program: string[], folder: string): string {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  const [configPath, databasePath] = [resolve(folder, config), resolve(folder, db)];
  const call = (words: string): string =>
    `${program.map(quote).join(" ")} ${words} --config ${quote(configPath)} --db ${quote(databasePath)}`;
  const steps = `date; ${call("run")}; ran=$?; ${call(`report --html${notifies ? " --notify" : ""}`)} && exit $ran;`;
  const log = join(dirname(databasePath), "openllmrank.log");
  const line = `cd ${quote(folder)} && mkdir -p ${quote(dirname(log))} && { ${steps} } >> ${quote(log)} 2>&1`;
  // To cron, a bare % is a line break. The shell needs the escape outside the quotes.
  return `${weekly} ${line.replaceAll("%", "'\\%'")}\n`;
}

/** Paths are relative to the repository. `variables` are the keys and addresses that the config's engines need. */
export function githubWorkflow({ config, db }: Omit<WeeklyTask, "notifies">, variables: string[]): string {
  const expression = (text: string): string => `\${{ ${text} }}`;
  const paths = `--config ${shellWord(config)} --db ${shellWord(db)}`;
  return `name: openllmrank

on:
  schedule:
    - cron: "${weekly}"
  workflow_dispatch:

concurrency: openllmrank

permissions:
  contents: read
  actions: read

jobs:
  track:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - uses: oven-sh/setup-bun@v2

      # The name on the npm registry belongs to another package, so this installs from git.
      - name: Install
        env:
          SOURCE: ${expression("vars.OPENLLMRANK_SOURCE")}
        run: |
          bun install -g "\${SOURCE:?Set the repository variable OPENLLMRANK_SOURCE to the git URL of openllmrank}"
          bun pm bin -g >> "$GITHUB_PATH"

      # Each run hands the database on as an artifact. A cache would not do: it is dropped after seven idle days.
      - name: Restore the database
        id: restore
        env:
          GH_TOKEN: ${expression("github.token")}
        run: |
          last=$(gh api "repos/$GITHUB_REPOSITORY/actions/artifacts?name=openllmrank-database" \\
            --jq '[.artifacts[] | select(.expired | not)] | max_by(.created_at) | .workflow_run.id // empty')
          if [ -n "$last" ]; then
            gh run download "$last" --name openllmrank-database --dir ${shellWord(dirname(db))}
          fi

      - name: Run
        timeout-minutes: 150
        env:
${variables.map((name) => `          ${name}: ${expression(`secrets.${name}`)}`).join("\n")}
        run: |
          openllmrank run ${paths}

      - name: Report
        if: ${expression("always() && steps.restore.outcome == 'success'")}
        env:
          ${webhookVariable}: ${expression(`secrets.${webhookVariable}`)}
        run: |
          openllmrank report ${paths} --output "$GITHUB_STEP_SUMMARY"
          openllmrank report ${paths} --html \${${webhookVariable}:+--notify}

      - name: Keep the database
        if: ${expression("always() && steps.restore.outcome == 'success'")}
        uses: actions/upload-artifact@v6
        with:
          name: openllmrank-database
          path: ${JSON.stringify(`${db}*`)}
          retention-days: 90

      - name: Keep the report
        if: ${expression("always()")}
        uses: actions/upload-artifact@v6
        with:
          name: gap-report
          path: gap-report.html
`;
}
