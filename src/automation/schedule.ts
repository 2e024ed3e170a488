import { dirname, join, relative, resolve } from "node:path";
import { shellWord, singleQuoted } from "../core/format.ts";
import { reportFiles } from "../core/next-command.ts";
import { webhookVariable } from "../core/variables.ts";

export type WeeklyTask = { brand: string; config: string; db: string; notifies: boolean };

/**
 * From 06:01 to 17:59, when a laptop may be on, and off the hour, when other jobs start.
 * The range is wide because brands that share a key share its rate limit.
 */
export function startTime(brand: string): { hour: number; minute: number } {
  const hash = Bun.hash.crc32(brand.normalize("NFC").toLowerCase());
  return { hour: 6 + (Math.floor(hash / 59) % 12), minute: 1 + (hash % 59) };
}

function weekly(brand: string): string {
  const { hour, minute } = startTime(brand);
  return `${minute} ${hour} * * 1`;
}

/** Debian's cron refuses a longer command. */
export const maxCronBytes = 998;

/** `program` is the command's own words, with absolute paths, since cron has almost no PATH. */
export function cronLine(
  { brand, config, db, notifies }: WeeklyTask,
  program: string[],
  folder: string,
): string {
  const [configPath, databasePath] = [shortPath(folder, config), shortPath(folder, db)];
  const call = (words: string): string =>
    `${program.map(singleQuoted).join(" ")} ${words} --config ${singleQuoted(configPath)} --db ${singleQuoted(databasePath)}`;
  const steps = `date; ${call("run")}; ran=$?; ${call(`report --html${notifies ? " --notify" : ""}`)} && exit $ran;`;
  const log = shortPath(folder, join(dirname(databasePath), "openllmrank.log"));
  const line = `cd ${singleQuoted(folder)} && mkdir -p ${singleQuoted(dirname(log))} && { ${steps} } >> ${singleQuoted(log)} 2>&1`;
  // To cron, a bare % is a line break. The shell needs the escape outside the quotes.
  return `${weekly(brand)} ${line.replaceAll("%", "'\\%'")}\n`;
}

/** Relative if it is inside the folder, so that the line names the folder only once. */
function shortPath(folder: string, path: string): string {
  const inside = relative(folder, resolve(folder, path));
  if (inside.startsWith("../")) return resolve(folder, path);
  return inside.startsWith("-") ? `./${inside}` : inside;
}

/** Paths are relative to the repository. `variables` are the keys and addresses that the config's engines need. */
export function githubWorkflow(
  { brand, config, db }: Omit<WeeklyTask, "notifies">,
  variables: string[],
): string {
  const expression = (text: string): string => `\${{ ${text} }}`;
  const paths = `--config ${shellWord(config)} --db ${shellWord(db)}`;
  const copies = "repos/$GITHUB_REPOSITORY/actions/artifacts?name=openllmrank-database&per_page=100";
  return `name: openllmrank

on:
  schedule:
    - cron: "${weekly(brand)}"
  workflow_dispatch:

concurrency: openllmrank

permissions:
  contents: read
  actions: write # To delete old copies of the database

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
          last=$(gh api "${copies}" \\
            --jq '[.artifacts[] | select(.expired | not)] | max_by(.created_at) | .workflow_run.id // empty')
          if [ -n "$last" ]; then
            gh run download "$last" --name openllmrank-database --dir ${shellWord(dirname(db))}
          fi
          if [ ! -f ${shellWord(db)} ]; then
            message="No saved database was found, so this run starts a new history. That is right only for the first run."
            echo "::warning::$message"
            echo "$message" >> "$GITHUB_STEP_SUMMARY"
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
        id: keep
        if: ${expression("always() && steps.restore.outcome == 'success'")}
        uses: actions/upload-artifact@v6
        with:
          name: openllmrank-database
          path: ${JSON.stringify(`${db}*`)}
          retention-days: 90
          overwrite: true

      # Copies fill the account's storage. Those of two earlier runs stay, since a re-run can clear its own.
      - name: Delete older copies of the database
        if: ${expression("always() && steps.keep.outcome == 'success' && steps.keep.outputs.artifact-id")}
        env:
          GH_TOKEN: ${expression("github.token")}
        run: |
          older=$(gh api "${copies}" \\
            --jq "[.artifacts[] | select((.expired | not) and .workflow_run.id != $GITHUB_RUN_ID)]
              | group_by(.workflow_run.id) | sort_by(map(.created_at) | max) | .[:-2][][].id")
          for id in $older; do
            gh api --method DELETE "repos/$GITHUB_REPOSITORY/actions/artifacts/$id"
          done

      - name: Keep the report
        if: ${expression("always()")}
        uses: actions/upload-artifact@v6
        with:
          name: gap-report
          path: ${reportFiles.html}
          overwrite: true
`;
}
