// Prompts from a download of search queries.

import { appendTo } from "../config/edit.ts";
import type { Config } from "../config/load.ts";
import { promptKey } from "../core/series-id.ts";
import { type Query, readQueries } from "../input/queries.ts";
import { planRun } from "../runner/plan.ts";
import { buyerQueries, type Picks } from "../suggest/buyer-queries.ts";
import { brandsNamedIn } from "./check-brands-and-prompts.ts";
import { withDatabaseIfAny } from "./database.ts";
import { editConfig } from "./edit-config.ts";
import { estimateRun } from "./estimate.ts";
import { knownPromptsAndTags } from "./known-prompts.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** `read` counts the file's queries. `costEach` is for one prompt in one run: null without an engine, or its price. */
export type QueryOffer = Picks & { read: number; heading: string; costEach: number | null };

export async function offerQueries(project: Project, path: string, top: number): Promise<QueryOffer> {
  const config = await loadConfig(project);
  const { heading, queries } = await readQueries(path);
  const { prompts } = await knownPromptsAndTags(project, config);

  const picks = buyerQueries(queries, top, {
    brand: config.brand.name,
    listed: [...prompts, ...config.removed_prompts],
    namedIn: brandsNamedIn(config),
  });
  return {
    read: queries.length,
    heading,
    ...picks,
    costEach: config.providers.length > 0 ? await costOfOnePrompt(project, config) : null,
  };
}

function costOfOnePrompt(project: Project, config: Config): Promise<number | null> {
  const plans = planRun({ ...config, prompts: [{ text: "any", tags: [], location: null, page: null }] }, {});
  return withDatabaseIfAny(project, (store) => estimateRun(store, plans).estimated_cost_usd);
}

export async function addQueries(project: Project, queries: Query[], tags?: string[]): Promise<void> {
  await editConfig(project, (text, { prompts = [] }) => {
    // The config may have changed while the list was open.
    const listed = new Set(prompts.map((prompt) => promptKey(prompt.text)));
    const edited = queries
      .filter((query) => !listed.has(promptKey(query.text)))
      .reduce(
        (soFar, query) =>
          appendTo(soFar, ["prompts"], { ...query, ...(tags && { tags }) }, { onOwnLine: true }),
        text,
      );
    return { text: edited, message: "" };
  });
}
