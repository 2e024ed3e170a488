// A first config from the brand's own site, for the user to review.

import { z } from "zod";
import { ownIndex } from "../analysis/rates.ts";
import { findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { createScorer } from "../citations/score-answer.ts";
import { parseSite } from "../core/parse-site.ts";
import { promptKey } from "../core/series-id.ts";
import { hasWords } from "../core/split-words.ts";
import type { Brand } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { nameKey } from "../discovery/name-shape.ts";
import { plainText } from "../llm/plain-text.ts";
import type { StructuredRequest } from "../llm/structured-output.ts";
import type { Page } from "../web/reader.ts";

const reply = z.object({
  brand: z.string().describe("The brand's name, as people write it."),
  competitors: z.array(
    z.object({ name: z.string(), site: z.string().describe("Its domain, or an empty string if unsure.") }),
  ),
  prompts: z
    .array(z.object({ text: z.string(), kind: z.enum(["category", "alternatives", "persona", "choice"]) }))
    .min(1),
});

type ConfigReply = z.infer<typeof reply>;

const instructions = `You set up a tracker of which brands AI assistants recommend. From a brand's web page, give its name, 4 to 8 direct competitors, and 20 prompts that its buyers would type into an assistant.
Every prompt must ask for a recommendation, and none may name the brand or its products. Write them in the page's language, about five of each kind:
- category: the best product of this kind for some need;
- alternatives: what to use instead of one well-known competitor, or of a usual way of working;
- persona: a buyer describes their situation and asks what to use;
- choice: a forced choice, such as "name only one".
Leave out how-to questions, objections, and comparisons between named products.`;

export function configRequest(page: Page): StructuredRequest<ConfigReply> {
  const text = [page.title, page.description, page.text].filter(Boolean).join("\n\n");
  return {
    instructions,
    brief: `The brand's site is ${new URL(page.url).host}.`,
    pages: [{ label: "Its page", text }],
    asked: reply,
    accepted: reply,
  };
}

export type Drafted = { competitors: Omit<Brand, "exclude">[]; prompts: { text: string; tags: string[] }[] };

/** Keeps what makes a valid config: no clash of names, no prompt twice, and none that names the brand. */
export function usableDraft({ competitors, prompts }: ConfigReply, brand: Omit<Brand, "exclude">): Drafted {
  const brands: Brand[] = [{ ...brand, exclude: [] }];
  for (const { name, site } of competitors.slice(0, 12)) {
    const parsed = parseSite(site.trim());
    const rival = {
      name: plainText(name, 80),
      aliases: parsed ? [parsed.host + parsed.path] : [],
      exclude: [],
    };
    if (hasWords(rival.name) && findDuplicateNames([...brands, rival], nameKey).length === 0)
      brands.push(rival);
  }
  const scorer = createScorer(brands);
  const unbranded = prompts
    .map(({ text, kind }) => ({ text: plainText(text, 300), tags: [kind] }))
    .filter(({ text }) => text && !scorer.brandsInPrompt(text).includes(ownIndex));
  return {
    competitors: brands.slice(1).map(({ name, aliases }) => ({ name, aliases })),
    prompts: uniqueBy(unbranded, ({ text }) => promptKey(text)).slice(0, 30),
  };
}
