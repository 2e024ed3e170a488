import { existsSync } from "node:fs";
import { backUp } from "../../backup.ts";
import { createScorer } from "../../citations/score.ts";
import { sitesOf } from "../../citations/sites.ts";
import { rewrite } from "../../config/edit.ts";
import { readEnvironment } from "../../config/environment.ts";
import { type Config, type Inspection, inspectConfig, readConfigText } from "../../config/load.ts";
import { describeProblem, type Problem } from "../../config/problems.ts";
import { repairConfig } from "../../config/repair.ts";
import { example } from "../../config/starter.ts";
import { nearKey, weakness } from "../../config/weak-prompts.ts";
import { UserError } from "../../errors.ts";
import { dollars, oneLine, plural, printable } from "../../format.ts";
import {
  accessProblem,
  connect,
  type Environment,
  engineOf,
  isShutDown,
  keyVariable,
  remedy,
  shutdownWarning,
} from "../../providers/registry.ts";
import { cleanOutcome, secretsIn } from "../../providers/secrets.ts";
import { noticesFor } from "../../runner/notices.ts";
import { stopsEngine } from "../../runner/retry.ts";
import { intend } from "../../runner/run.ts";
import { type Store, withStore } from "../../store/database.ts";
import { type Command, command as define } from "../command.ts";
import { nextCommand, pathFlags } from "../flags.ts";
import { brandsOf, problemsOf } from "../project.ts";
import { estimate, estimateText } from "../run-output.ts";
import { paint, print, tell } from "../terminal.ts";

export const command: Command = define({
  examples: ["check", "check --fix --online"],
  args: {
    fix: {
      type: "boolean",
      description: "Mend missing commas, wrong quotes and unclosed brackets; keeps a backup",
    },
    online: { type: "boolean", description: "Also try each key, in the cheapest way that its API allows" },
    ...pathFlags,
  },
  async run({ args }) {
    const text = readConfigText(args.config);
    const written = inspectConfig(args.config, text);
    const slips = written.problems.filter(({ isSyntax }) => isSyntax);
    // Reading on as if the slips were mended shows what else is wrong.
    const mended = slips.length > 0 ? repairConfig(text) : undefined;
    const inspection = mended ? inspectConfig(args.config, mended) : written;
    if (args.fix && mended) fix(args.config, text, mended);
    else if (args.fix)
      tell(
        slips.length > 0
          ? "This has more than one reading, so nothing was changed."
          : "There is no slip of syntax to fix.",
      );

    const environment = readEnvironment();
    const problems = problemsOf(inspection);
    const isUsable = !problems.some(({ severity }) => severity === "error");
    if (mended && !args.fix) problems.unshift(...slips);
    problems.push(
      ...contentProblems(inspection),
      ...(await providerProblems(inspection, environment, args.online)),
    );
    const cost = isUsable ? await costText(inspection.config as Config, args.db, problems) : undefined;

    const line = (problem: Problem): number =>
      problem.place?.file === args.config ? problem.place.line : Number.MAX_SAFE_INTEGER;
    const errors = problems.filter(({ severity }) => severity === "error").length;
    const listed = problems
      .sort((first, second) => line(first) - line(second))
      .map((problem) => paint(problem.severity, printable(describeProblem(problem)), process.stdout));
    const verdict =
      problems.length === 0
        ? `${args.config} is in order.`
        : `${plural(errors, "error")} and ${plural(problems.length - errors, "warning")}.`;
    print(`${[listed.join("\n"), cost, verdict].filter(Boolean).join("\n\n")}\n`);
    if (mended && !args.fix) tell(`To mend the syntax: ${nextCommand(args, ["check", "--fix"])}`, "bold");
    else if (errors === 0) tell(`Next: ${nextCommand(args, ["run"])}`, "bold");
    return errors > 0 ? 1 : 0;
  },
});

function fix(path: string, text: string, mended: string): void {
  const backup = backUp(path);
  rewrite(path, mended);
  const [before = [], after = []] = [text, mended].map((source) => source.split(/\r\n?|\n/));
  const changes = before.flatMap((line, index) =>
    line === after[index] ? [] : `${path}:${index + 1}\n- ${line}\n+ ${after[index]}\n`,
  );
  print(printable(`${changes.join("")}Fixed ${path}. The original is kept as ${backup}.\n\n`));
}

function contentProblems({ config, placeOf }: Inspection): Problem[] {
  const brands = brandsOf(config);
  const { brand, prompts = [] } = config;
  if (!brand) return [];
  const scorer = createScorer(brands);
  const echoes = prompts.map(({ text }) => scorer.echoes(text));
  const seen = new Map<string, string>();
  const general = [
    brand.name === example.brand.name &&
      `the brand is still the example, "${brand.name}". Put in your own brand, competitors and prompts.`,
    brand.name !== example.brand.name &&
      brand.aliases.some((alias) => example.brand.aliases.includes(alias)) &&
      "the brand's site is still the example. Put in your own.",
    ...brands.map(
      ({ name }, index) =>
        index > 0 &&
        prompts.length >= 4 &&
        echoes.filter((named) => named.includes(index)).length > prompts.length / 2 &&
        `most prompts name ${name}, so its rate rests on the few others. Check that none of its aliases is a general word.`,
    ),
    sitesOf(brand).length === 0 &&
      `${brand.name} has no site among its aliases, so citations of your pages are not counted.`,
  ].flatMap((message): Problem | [] =>
    message ? { severity: "warning", message, place: placeOf(["brand"]) } : [],
  );
  const weak = prompts.flatMap((prompt, order): Problem | [] => {
    const key = JSON.stringify([nearKey(prompt.text), prompt.location]);
    const twin = seen.get(key);
    seen.set(key, twin ?? prompt.text);
    const named = (echoes[order] ?? []).map((index) => brands[index]?.name ?? "");
    const reason = twin
      ? `is a near duplicate of "${oneLine(twin, 60)}", and both are paid for. Keep one.`
      : weakness(prompt.text, named, brand.name);
    return reason
      ? { severity: "warning", message: `"${oneLine(prompt.text, 60)}" ${reason}`, place: placeOf(prompt) }
      : [];
  });
  return [...general, ...weak];
}

async function providerProblems(
  { config, placeOf }: Inspection,
  environment: Environment,
  isOnline = false,
): Promise<Problem[]> {
  const providers = config.providers ?? [];
  const now = new Date();
  const found = providers.map(async (provider, index): Promise<Problem[]> => {
    const engine = engineOf(provider);
    const problem = (severity: Problem["severity"], message: string): Problem => ({
      severity,
      message,
      place: placeOf(["providers", index]),
    });
    const shutdown = shutdownWarning(provider, now);
    const notices = noticesFor(provider, config.prompts ?? [], now).map((notice) =>
      problem(notice === shutdown && isShutDown(provider, now) ? "error" : "warning", notice),
    );
    if (providers.findIndex(({ id }) => id === provider.id) < index) return notices;
    const missing = accessProblem(engine, environment);
    if (missing) return [problem("error", missing), ...notices];
    const tried = isOnline
      ? await engine.checkKey?.(connect({ ...provider, timeout_seconds: 20 }, environment))
      : undefined;
    if (!tried) return notices;
    if (!tried.ok) {
      const failure = cleanOutcome(tried, secretsIn(environment));
      const isKeyFault = stopsEngine(failure.code) && failure.code !== "model";
      return [
        problem(
          "error",
          isKeyFault
            ? remedy(failure, provider, environment)
            : `${keyVariable(engine, environment)} could not be tried: ${failure.message}`,
        ),
        ...notices,
      ];
    }
    tell(`${keyVariable(engine, environment)} works.`, "good");
    const unlisted = providers.filter(
      ({ id, model }) => id === provider.id && tried.models?.every((listed) => !listed.startsWith(model)),
    );
    return [
      ...unlisted.map(({ model }) =>
        problem("warning", `"${model}" is not among the models that this key lists. Check its spelling.`),
      ),
      ...notices,
    ];
  });
  return (await Promise.all(found)).flat();
}

/** Whatever would keep a run from starting is added to `problems`. */
async function costText(config: Config, path: string, problems: Problem[]): Promise<string | undefined> {
  const describe = (store?: Store): string => {
    const { plans, allowance } = intend(store, config, { flags: {} });
    const expected = estimate(store, plans);
    const monthly =
      expected.estimated_cost_usd === null
        ? ""
        : `\nRun weekly, that is about ${dollars((expected.estimated_cost_usd * 52) / 12)} a month.`;
    return `One run of ${plural(config.prompts.length, "prompt")} × ${plural(config.samples_per_prompt, "sample")}:\n${estimateText(expected, allowance)}${monthly}`;
  };
  try {
    return existsSync(path) ? await withStore(path, tell, describe) : describe();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problems.push({ severity: "error", message: error.message });
    return undefined;
  }
}
