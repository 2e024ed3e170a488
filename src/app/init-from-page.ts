import type { Draft } from "../config/starter.ts";
import { UserError } from "../core/errors.ts";
import { plural } from "../core/format.ts";
import { parseSite } from "../core/parse-site.ts";
import { plainText } from "../llm/plain-text.ts";
import { askForJson } from "../llm/structured-output.ts";
import { configRequest, usableDraft } from "../suggest/draft-config.ts";
import { createReader } from "../web/reader.ts";
import { allowedPrivate } from "./load-config.ts";
import { costSentence, howToSetModelKey, modelToAsk } from "./model-to-ask.ts";
import type { Project } from "./project.ts";

/** Less than a sentence does not say what a company sells. */
const minPageCharacters = 60;

/** Has a model draft the competitors and prompts from one of the brand's pages. */
export async function draftFromPage(
  project: Project,
  url: string,
  given: { brand?: string; site?: string },
  starter: Draft,
): Promise<Draft> {
  const environment = project.environment();
  const fail = (cause: string): UserError =>
    new UserError(`${cause} Nothing was written; "openllmrank init" works without --from.`);
  const modelProvider = modelToAsk(project, []);
  if (!modelProvider) throw fail(`--from needs a key for a model. ${howToSetModelKey(project)}`);
  const allow_private = await allowedPrivate(project);
  const page = await createReader({ allowPrivate: allow_private }).page(url);
  if (!page.ok) throw fail(`${url} could not be read: ${page.reason}`);
  if (page.text.length + (page.description?.length ?? 0) < minPageCharacters)
    throw fail(`${url} has almost no text without JavaScript. Try your About or product page.`);

  project.listener.info(`Asking ${modelProvider.model} for competitors and prompts.`);
  const reply = await askForJson(configRequest(page), modelProvider, environment);
  const cost = costSentence(reply.cost);
  if (!reply.ok) throw fail(`${reply.reason} ${cost}`);
  const { host } = new URL(page.url);
  const site = given.site ?? (parseSite(host)?.host || new URL(page.url).origin);
  const brand = { name: given.brand ?? (plainText(reply.result.brand, 80) || host), aliases: [site] };
  const drafted = usableDraft(reply.result, brand);
  if (drafted.prompts.length === 0) throw fail(`The model gave no usable prompt. ${cost}`);
  project.listener.info(
    `Drafted ${plural(drafted.competitors.length, "competitor")} and ${plural(drafted.prompts.length, "prompt")}, for you to review. ${cost}`,
  );
  return { ...starter, brand, ...drafted, ...(allow_private.length > 0 && { fetch: { allow_private } }) };
}
