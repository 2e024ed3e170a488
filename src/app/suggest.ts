import { statSync } from "node:fs";
import { backUp } from "../core/files.ts";
import { inQuotes, plural } from "../core/format.ts";
import { nextCommand } from "../core/next-command.ts";
import { renderSuggestions } from "../suggest/render.ts";
import { type Suggestions, suggest } from "../suggest/suggest.ts";
import { chooseTopics } from "../suggest/topics.ts";
import { createReader } from "../web/reader.ts";
import { brandsOf, loadConfig } from "./load-config.ts";
import { howToSetModelKey, modelToAsk } from "./model-to-ask.ts";
import type { Project } from "./project.ts";
import { allAnswers, withAnswers } from "./select-answers.ts";

export type SuggestRequest = {
  top?: number;
  /** Only prompts that contain one of these texts. */
  prompts?: string[];
  provider?: string;
  model?: string;
  /** The file that the result will replace. */
  replaces?: string;
};

export async function createSuggestions(
  project: Project,
  request: SuggestRequest,
): Promise<{ result: Suggestions; markdown: string }> {
  const { info, warn } = project.listener;
  const config = await loadConfig(project);
  const brands = brandsOf(config);
  const environment = project.environment();
  const now = new Date();
  const { topics, leftOut, allPrompts } = await withAnswers(project, config, allAnswers(now), (input) =>
    chooseTopics(input, { top: request.top, containing: request.prompts }),
  );

  const command = (words: string[]): string => nextCommand(project, words);
  const whyNone = whyNoBrief(brands.length - 1, leftOut, request, command(["review"]));
  info(topics.length > 0 ? `Reading pages for ${plural(topics.length, "losing prompt")}.` : whyNone);
  const modelProvider = topics.length > 0 ? modelToAsk(project, config.providers, request) : undefined;
  if (!modelProvider && topics.length > 0)
    warn(
      `There is no key for the model, so the briefs have only the evidence. ${howToSetModelKey(project, request)} A model then adds a title, an opening and an outline.`,
    );
  const reader = createReader({ allowPrivate: config.fetch.allow_private });
  const result = await suggest(topics, {
    brands,
    facts: config.facts,
    allPrompts,
    reader,
    modelProvider,
    environment,
    command,
    onStep: info,
  });

  for (const { url, message } of result.blocking) warn(`${url}: ${message}`);
  const errors = new Set(result.briefs.flatMap(({ error }) => error ?? []));
  for (const error of errors) {
    const failed = result.briefs.filter((brief) => brief.error === error).length;
    warn(
      `${error} So ${plural(failed, "brief has", "briefs have")} only the evidence, with no outline. Run suggest again, or choose another model with --model.`,
    );
  }
  // The earlier file was paid for, and may have briefs that this one lacks.
  if (request.replaces && statSync(request.replaces, { throwIfNoEntry: false })?.isFile()) {
    info(`Kept the earlier file as ${backUp(request.replaces)}`);
    if (request.prompts?.length === 1)
      info("To have several briefs in one file, give --prompt once for each prompt.");
  }
  return { result, markdown: renderSuggestions(result, whyNone) };
}

function whyNoBrief(rivals: number, leftOut: string[], { prompts }: SuggestRequest, review: string): string {
  if (rivals === 0)
    return `No competitor is tracked, so there is nobody to compare you with. Find your competitors in the answers with: ${review}`;
  if (leftOut[0])
    return `There is nothing to suggest. A prompt gets no brief if you ignore it, you marked it as done, or it seems to be about another market, as with ${inQuotes(leftOut[0])}. To get one, take the prompt out of "ignore" in the config, choose a done one with --prompt, or give one of another market a "page".`;
  return `No competitor is ahead of you on any ${prompts ? "matching " : ""}prompt in the latest answers, so there is nothing to suggest. Only tracked competitors count. Look for others with: ${review}`;
}
