// Problems with the configured engines: keys, models and settings that they ignore.

import type { Problem } from "../config/error-messages.ts";
import type { Inspection } from "../config/load.ts";
import { isAccountFault } from "../core/failure-codes.ts";
import { quotedList } from "../core/format.ts";
import { bareModel } from "../core/series-id.ts";
import type { Prompt, Provider } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import type { Connection } from "../providers/contract.ts";
import { searchLanguage } from "../providers/language.ts";
import { cleanOutcome, secretsIn } from "../providers/redact-keys.ts";
import {
  accessProblem,
  connect,
  describeProvider,
  engineOf,
  isShutDown,
  keyVariable,
  remedy,
  shutdownWarning,
} from "../providers/registry.ts";
import { engineWarnings } from "../runner/engine-warnings.ts";
import type { Listener, Project } from "./project.ts";

type UnplacedProblem = Omit<Problem, "place">;

const keyCheckSeconds = 20;

/** With `isOnline`, each key is also tried against its API. */
export async function providerProblems(
  project: Project,
  { config, placeOf }: Inspection,
  isOnline: boolean,
): Promise<Problem[]> {
  const { providers = [], prompts = [] } = config;
  const environment = project.environment();
  const found = providers.map(async (provider, index) => {
    const sharingKey = providers.filter(({ id }) => id === provider.id);
    const problems = settingProblems(provider, prompts);
    // One key serves all of a provider's models, so it is checked once.
    if (sharingKey[0] === provider) {
      const missing = accessProblem(engineOf(provider), environment);
      if (missing) problems.unshift({ severity: "error", message: missing });
      else if (isOnline)
        problems.unshift(
          ...(await tryKeyOnline(provider, sharingKey, prompts, environment, project.listener)),
        );
    }
    return problems.map((problem) => ({ ...problem, place: placeOf(["providers", index]) }));
  });
  return (await Promise.all(found)).flat();
}

function settingProblems(provider: Provider, prompts: Prompt[]): UnplacedProblem[] {
  const now = new Date();
  const shutdown = isShutDown(provider, now) ? shutdownWarning(provider, now) : undefined;
  return engineWarnings(provider, prompts, now).map((message) => ({
    severity: message === shutdown ? "error" : "warning",
    message,
  }));
}

async function tryKeyOnline(
  provider: Provider,
  sharingKey: Provider[],
  prompts: Prompt[],
  environment: Environment,
  listener: Listener,
): Promise<UnplacedProblem[]> {
  const engine = engineOf(provider);
  const variable = keyVariable(engine, environment);
  const connection = connect({ ...provider, timeout_seconds: keyCheckSeconds }, environment);
  const result = await engine.checkKey?.(connection);
  if (!result) return [];
  if (!result.ok) {
    const failure = cleanOutcome(result, secretsIn(environment));
    const isKeyFault = isAccountFault(failure.code);
    const message = isKeyFault
      ? remedy(failure, provider, environment)
      : `${variable} could not be checked: ${failure.message}`;
    return [{ severity: "error", message }];
  }
  listener.info(`${variable} works.`);
  const unlistedModels = sharingKey
    .filter(({ model }) => result.models?.every((listed) => !listed.startsWith(bareModel(model))))
    .map(({ model }) => `"${model}" is not among the models that this key lists. Check its spelling.`);
  const unlistedLanguages = await Promise.all(
    sharingKey.map((one) => languageWarnings(one, prompts, connection, listener)),
  );
  return [...unlistedModels, ...unlistedLanguages.flat()].map((message) => ({
    severity: "warning",
    message,
  }));
}

/** One for each language that would be sent, and that the vendor does not list. */
async function languageWarnings(
  provider: Provider,
  prompts: Prompt[],
  connection: Connection,
  listener: Listener,
): Promise<string[]> {
  const { listLanguages } = engineOf(provider);
  const sent = [...new Set(prompts.flatMap(({ location }) => searchLanguage(location) ?? []))];
  if (!listLanguages || sent.length === 0) return [];
  const name = describeProvider(provider);
  const listed = await listLanguages(provider.model, connection);
  if (listed.length === 0) {
    listener.info(`The languages of ${name} could not be read, so yours were not checked.`);
    return [];
  }
  return sent
    .filter((language) => !listed.some((code) => code.toLowerCase() === language.toLowerCase()))
    .map((language) => {
      const variants = listed.filter((code) => code.split("-")[0] === language.split("-")[0]);
      const choice = quotedList(variants, "or") || "another one";
      return `${name} does not list the language "${language}", so those calls may fail. Set "language" in "location" to ${choice}.`;
    });
}
