// citty holds each command's flags as data. It lets unknown ones through, so they are checked here first.
import { parseArgs } from "node:util";
import { type ArgsDef, type CommandDef, runCommand } from "citty";
import { UsageError } from "../core/errors.ts";
import { list, nearest } from "../core/format.ts";
import { columns, paint, print } from "./terminal.ts";

export type Command = {
  args: ArgsDef;
  examples: string[];
  /** The last positional may be given many times. */
  variadic?: boolean;
  /** `--dir` may name a folder that is not there yet. */
  createsFolder?: boolean;
  definition: unknown;
};

/** Joins the values of a repeated flag that takes any text. No argument can contain it. */
export const textSeparator = "\0";

/** `run` gives the exit code. */
export function command<const Args extends ArgsDef>(
  spec: Omit<Command, "args" | "definition"> & Pick<CommandDef<Args>, "run"> & { args: Args },
): Command {
  return { ...spec, definition: { args: spec.args, run: spec.run } };
}

export async function execute(
  name: string,
  summary: string,
  spec: Command,
  words: string[],
): Promise<number> {
  const flags = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  if (flags.includes("--help") || flags.includes("-h")) return print(helpText(name, summary, spec));
  const { rawArgs, folder } = checked(name, spec, words);
  const run = async (): Promise<number> =>
    Number((await runCommand(spec.definition as CommandDef, { rawArgs })).result);
  if (folder === undefined) return run();
  const { inFolder } = await import("../app/in-folder.ts");
  return inFolder(folder, run, { create: spec.createsFolder });
}

/** The same words in one plain form, or a usage error. A flag whose hint ends in "…" may be given twice, and is joined. */
function checked(
  name: string,
  { args, variadic }: Command,
  words: string[],
): { rawArgs: string[]; folder?: string } {
  const entries = Object.entries(args);
  const flags = new Map(entries.filter(([, flag]) => flag.type !== "positional"));
  const places = entries.filter(([, flag]) => flag.type === "positional");
  const options = Object.fromEntries(
    [...flags].map(([flag, { type }]) => [
      flag,
      { type: type === "boolean" ? "boolean" : "string" } as const,
    ]),
  );
  const help = `See "openllmrank ${name} --help".`;
  const values = new Map<string, string | undefined>();
  const positionals: string[] = [];

  for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option") continue;
    const flag = token.rawName.startsWith("--") ? flags.get(token.name) : undefined;
    if (!flag) {
      const typed = words[token.index]?.replace(/=.*/s, "") ?? token.rawName;
      const meant = nearest(typed.replace(/^-+/, ""), [...flags.keys(), "help"]);
      const otherwise = /\s/.test(typed)
        ? "If this is text, put -- before it, and any flags before that."
        : help;
      throw new UsageError(`Unknown flag ${typed}. ${meant ? `Did you mean --${meant}?` : otherwise}`);
    }
    const { value, rawName } = token;
    const earlier = values.get(token.name);
    if (flag.type === "boolean") {
      if (value !== undefined)
        throw new UsageError(`${rawName} takes no value. Give it alone, or leave it out.`);
    } else if (!value?.trim() || (!token.inlineValue && /^-(-|[a-z])/i.test(value))) {
      throw new UsageError(`${rawName} needs a value. ${help}`);
    } else if (flag.type === "enum" && !flag.options?.includes(value)) {
      throw new UsageError(`${rawName} must be ${list(flag.options ?? [], "or")}, not "${value}".`);
    } else if (earlier !== undefined && !flag.valueHint?.endsWith("…")) {
      throw new UsageError(`${rawName} is given twice. Keep one.`);
    }
    const separator = flag.valueHint?.endsWith(",…") ? "," : textSeparator;
    values.set(token.name, earlier === undefined ? value : `${earlier}${separator}${value}`);
  }

  const extra = variadic ? undefined : positionals[places.length];
  if (extra !== undefined) {
    const meant = nearest(extra.replace(/^[–—]+/, ""), [...flags.keys()]);
    throw new UsageError(`Unexpected "${extra}". ${meant ? `Did you mean --${meant}?` : help}`);
  }
  const missing = places.slice(positionals.length).find(([, place]) => place.required);
  if (missing) throw new UsageError(`${missing[0].toUpperCase()} is missing. ${help}`);
  const rawArgs = [
    ...[...values].map(([flag, value]) => (value === undefined ? `--${flag}` : `--${flag}=${value}`)),
    "--",
    ...positionals,
  ];
  return { rawArgs, folder: values.get("dir") };
}

export function helpText(name: string, summary: string, { args, examples, variadic }: Command): string {
  const bold = (text: string): string => paint("bold", text, "stdout");
  const entries = Object.entries(args);
  const places = entries
    .filter(([, flag]) => flag.type === "positional")
    .map(([place, { required }], index, all) => {
      const word = `${place.toUpperCase()}${variadic && index === all.length - 1 ? "…" : ""}`;
      return required ? word : `[${word}]`;
    });
  const rows = entries.map(([flag, details]) => {
    const hint = details.type === "enum" ? details.options?.join("|") : details.valueHint;
    const written = details.type === "positional" ? flag.toUpperCase() : `--${flag}${hint ? ` ${hint}` : ""}`;
    return [
      written,
      `${details.description}${details.default === undefined ? "" : ` (default: ${details.default})`}`,
    ];
  });
  const usage = ["openllmrank", name, ...places, ...(entries.length > places.length ? ["[FLAGS]"] : [])].join(
    " ",
  );
  const shown = examples.map((example) => `  openllmrank ${example}`).join("\n");
  return `${summary}.\n\n${bold("Usage")}  ${usage}\n\n${columns(rows)}\n\n${bold("Examples")}\n${shown}\n`;
}
