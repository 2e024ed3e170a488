import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { backUp } from "../../backup.ts";
import { findClashes } from "../../citations/clashes.ts";
import { parseSite } from "../../citations/sites.ts";
import { readEnvironment } from "../../config/environment.ts";
import { jsonSchema } from "../../config/schema.ts";
import {
  configText,
  type Draft,
  environmentExample,
  example,
  ignoreLines,
  schemaFile,
} from "../../config/starter.ts";
import { fileError, UsageError, UserError } from "../../errors.ts";
import { dollars, list, plural } from "../../format.ts";
import { type Environment, engineOf, engines, hasKey } from "../../providers/registry.ts";
import { type Command, command as define } from "../command.ts";
import { configFlag, nextCommand, webAddress } from "../flags.ts";
import { allowedPrivate, writeFile } from "../project.ts";
import { tell } from "../terminal.ts";

type Given = { brand?: string; site?: string; config: string };

export const command: Command = define({
  examples: [
    "init",
    'init --brand "Quillbase" --site quillbase.example',
    "init --from https://quillbase.example",
  ],
  args: {
    brand: { type: "string", valueHint: "NAME", description: "Your brand's name" },
    site: { type: "string", valueHint: "SITE", description: "Your brand's site" },
    from: {
      type: "string",
      valueHint: "URL",
      description: "Have a model draft competitors and prompts from this page",
    },
    force: {
      type: "boolean",
      description: "Replace files that are already there; keeps a backup of the config",
    },
    ...configFlag,
  },
  async run({ args }) {
    if (args.site && !parseSite(args.site))
      throw new UsageError(`--site must be like example.com, not "${args.site}".`);
    if (args.brand && !/[\p{L}\p{N}]/u.test(args.brand))
      throw new UsageError("--brand needs at least one letter or digit.");
    const from = args.from && webAddress(args.from);
    if (existsSync(args.config) && !args.force)
      throw new UserError(`${args.config} already exists. Edit it, or replace it with --force.`);
    const environment = readEnvironment();
    const starter = starterFor(args, environment);
    const isInteractive = process.stdin.isTTY && process.stderr.isTTY;
    const draft = from
      ? await draftFrom(from, args, starter, environment)
      : isInteractive
        ? await (await import("../interview.ts")).interview(args, starter, environment)
        : starter;
    if (!draft) {
      tell("Cancelled. Nothing was written.");
      return 130;
    }
    if (existsSync(args.config)) tell(`Kept the old config as ${backUp(args.config)}`);
    writeStarter(draft, args.config, args.force);

    const keys = draft.providers
      .map((id) => engineOf({ id }))
      .filter((engine) => !hasKey(engine, environment));
    const toEdit = [
      draft.brand.name === example.brand.name && "brand",
      draft === starter && "competitors",
      draft.prompts === example.prompts && "prompts",
    ].filter((part) => part !== false);
    const steps = [
      toEdit.length > 0
        ? `Open ${args.config} and replace the example ${list(toEdit)} with your own.`
        : `Read through the competitors and prompts in ${args.config}.`,
      ...(keys.length > 0
        ? [`Copy .env.example to .env and fill in ${list(keys.map((engine) => engine.keyVariables[0]))}.`]
        : []),
      `See any problems, and what a run will cost: ${nextCommand(args, ["check"])}`,
    ];
    tell(`\nNext:\n${steps.map((step, index) => `  ${index + 1}. ${step}`).join("\n")}`);
    return 0;
  },
});

function starterFor(given: Given, environment: Environment): Draft {
  const name = given.brand?.trim() ?? (given.site ? parseSite(given.site)?.host : undefined);
  const brand = name ? { name, aliases: given.site ? [given.site] : [] } : example.brand;
  const competitors = example.competitors.filter(
    (rival) => findClashes([brand, rival].map((entry) => ({ ...entry, exclude: [] }))).length === 0,
  );
  const withKeys = engines.filter((engine) => hasKey(engine, environment)).map((engine) => engine.id);
  return { ...example, brand, competitors, providers: withKeys.length > 0 ? withKeys : example.providers };
}

async function draftFrom(
  url: string,
  given: Given,
  starter: Draft,
  environment: Environment,
): Promise<Draft> {
  const [{ chooseWriter, runTask }, { draftAssignment, usableDraft }, { inert }, { createReader }] =
    await Promise.all([
      import("../../runner/task.ts"),
      import("../../suggest/draft.ts"),
      import("../../suggest/inert.ts"),
      import("../../web/reader.ts"),
    ]);
  const fail = (cause: string): UserError =>
    new UserError(`${cause} Nothing was written; "openllmrank init" works without --from.`);
  const writer = chooseWriter([], {}, environment);
  if (!writer)
    throw fail(
      "--from needs OPENAI_API_KEY or ANTHROPIC_API_KEY. Put one in a file named .env in this folder.",
    );
  const allow_private = allowedPrivate(given.config);
  const page = await createReader({ allowPrivate: allow_private }).page(url);
  if (!page.ok) throw fail(`${url} could not be read: ${page.reason}`);
  if (page.text.length + (page.description?.length ?? 0) < 60)
    throw fail(`${url} has next to no text without JavaScript. Try your About or product page.`);

  tell(`Asking ${writer.model} for competitors and prompts.`);
  const reply = await runTask(draftAssignment(page), writer, environment);
  const cost = reply.cost === null ? "" : ` It cost ${dollars(reply.cost)}.`;
  if (!reply.ok) throw fail(`${reply.reason}${cost}`);
  const { host } = new URL(page.url);
  const site = given.site ?? (parseSite(host)?.host || new URL(page.url).origin);
  const brand = { name: given.brand ?? (inert(reply.result.brand, 80) || host), aliases: [site] };
  const drafted = usableDraft(reply.result, brand);
  if (drafted.prompts.length === 0) throw fail(`The model gave no usable prompt.${cost}`);
  tell(
    `Drafted ${plural(drafted.competitors.length, "competitor")} and ${plural(drafted.prompts.length, "prompt")}, for you to review.${cost}`,
  );
  return { ...starter, brand, ...drafted, ...(allow_private.length > 0 && { fetch: { allow_private } }) };
}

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
