// The questions that `init` asks in a terminal.

import { intro, isCancel, multiselect, select, text } from "@clack/prompts";
import { isEnglish } from "../citations/language/detect-language.ts";
import { legalSuffix } from "../citations/language/word-classes.ts";
import { findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { engineChoices } from "../config/engine-choices.ts";
import { firstPrompts, isSoftware, readCategory } from "../config/first-prompts.ts";
import { wordings } from "../config/first-prompts-translations.ts";
import type { Draft } from "../config/starter.ts";
import { parseSite } from "../core/parse-site.ts";
import { orderedLocation } from "../core/series-id.ts";
import { hasWords } from "../core/split-words.ts";
import type { Environment } from "../core/variables.ts";
import { countryCode } from "../input/parse-values.ts";
import { hasKey } from "../providers/registry.ts";

const output = process.stderr;

/** "Zoho CRM zoho.com, Pipedrive": each entry is a name, with or without a site after it. */
export function readCompetitors(typed: string): Draft["competitors"] {
  const entries: string[] = [];
  for (const part of typed.split(/[,;]/)) {
    const [first, ...rest] = part.trim().split(/\s+/);
    // "Acme, Inc." is one name.
    const isLegalForm = ` ${first}`.replace(legalSuffix, "") === "" && first !== "" && rest.every(parseSite);
    entries.push(isLegalForm && entries.length > 0 ? `${entries.pop()},${part}` : part);
  }
  return entries.flatMap((entry) => {
    const words = entry.replace(/[()]/g, " ").split(/\s+/).filter(Boolean);
    const aliases = words.slice(1).filter(parseSite);
    return words.length > 0
      ? { name: words.filter((word) => !aliases.includes(word)).join(" "), aliases }
      : [];
  });
}

/** Undefined if the user cancels. What a flag gave is not asked. */
export async function askInitQuestions(
  given: { brand?: string; site?: string },
  defaults: Draft,
  environment: Environment,
): Promise<Draft | undefined> {
  const ask = async (
    message: string,
    placeholder: string,
    check: (typed: string) => string | false | undefined = () => false,
  ): Promise<string | undefined> => {
    const typed = await text({
      output,
      message,
      placeholder,
      validate: (value) => check(value?.trim() ?? "") || undefined,
    });
    return isCancel(typed) ? undefined : String(typed ?? "").trim();
  };
  intro("openllmrank", { output });
  const name =
    given.brand ??
    (await ask(
      "What is your brand called?",
      "As people write it",
      (typed) => !hasWords(typed) && "Type its name.",
    ));
  if (name === undefined) return undefined;
  const site =
    given.site ??
    (await ask(
      "What is its site?",
      "example.com",
      (typed) => typed !== "" && !parseSite(typed) && "Write it like example.com, or leave it empty.",
    ));
  if (site === undefined) return undefined;
  const brand = { name, aliases: site ? [site] : [] };

  const rivals = await ask(
    "Who are its competitors? Separate them with commas; a site may follow a name.",
    "Zoho CRM zoho.com, Pipedrive",
    (typed) => {
      const all = [brand, ...readCompetitors(typed)].map((entry) => ({ ...entry, exclude: [] }));
      return all.every((entry) => hasWords(entry.name))
        ? findDuplicateNames(all)[0]?.message
        : "Each needs a name.";
    },
  );
  if (rivals === undefined) return undefined;
  const options = engineChoices().map(({ value, engine, name, description }) => ({
    value,
    label: `${name}: ${description}`,
    hint: `${engine.keyVariables[0]} ${hasKey(engine, environment) ? "is set" : "is needed"}`,
  }));
  const providers = await multiselect({
    output,
    message: "Which engines should be asked?",
    options,
    initialValues: defaults.providers,
  });
  if (isCancel(providers)) return undefined;
  const category = await ask(
    "What do you sell, in your buyers' words and language? The first prompts are built on this.",
    "payroll software, running shoes, dentist in Leeds (or leave empty for examples)",
  );
  if (category === undefined) return undefined;
  const competitors = readCompetitors(rivals);
  const draft = { brand, competitors, providers: providers as string[], prompts: defaults.prompts };
  if (!category) return draft;

  const offer = readCategory(category);
  const language = await askLanguage(offer.category);
  if (language === undefined) return undefined;
  const town =
    offer.town ??
    (isSoftware(category)
      ? ""
      : await ask("Which town do you serve? Leave it empty if you sell everywhere.", "Leeds"));
  if (town === undefined) return undefined;
  // Engines otherwise answer as for the United States.
  const isElsewhere = town !== "" || language !== "en";
  const country = isElsewhere
    ? await ask("Which country are your buyers in?", "Germany, or DE (or leave empty)", countryProblem)
    : "";
  if (country === undefined) return undefined;
  const location = orderedLocation({
    country: country && String(countryCode(country)),
    language: Object.hasOwn(wordings, language) ? language : undefined,
  });
  const rival = competitors[0]?.name.replace(legalSuffix, "");
  return {
    ...draft,
    ...(location && { location }),
    prompts: firstPrompts({ ...offer, town, language, rival }),
  };
}

function countryProblem(typed: string): string | undefined {
  const code = typed && countryCode(typed);
  return typeof code === "string" ? undefined : code.problem;
}

/** Not asked if the category is plainly English. */
async function askLanguage(category: string): Promise<string | undefined> {
  if (category.split(/[\s/-]+/).every((word) => /^[A-Z\d]+s?$/.test(word) || isEnglish(word.toLowerCase())))
    return "en";
  const others = Object.entries(wordings).map(([value, { name }]) => ({ value, label: name }));
  const language = await select({
    output,
    message: "Which language do your buyers ask in?",
    options: [
      { value: "en", label: "English" },
      ...others,
      { value: "other", label: "Another", hint: "you write the prompts" },
    ],
  });
  return isCancel(language) ? undefined : String(language);
}
