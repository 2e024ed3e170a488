// The pages that bear on one prompt: the rival's, your own, and those of other sites.

import { createScorer, type Scorer } from "../citations/score-answer.ts";
import { plural } from "../core/format.ts";
import { hostOf } from "../core/host.ts";
import type { Brand } from "../core/types.ts";
import { isApproachable } from "../discovery/source-kinds.ts";
import { plainText } from "../llm/plain-text.ts";
import type { Page, Reader } from "../web/reader.ts";
import type { Target } from "./choose-targets.ts";
import { ownPageFinder, type PageDecision } from "./find-own-page.ts";
import type { Topic } from "./topics.ts";

export type Skipped = { url: string; reason: string; whose: "brand" | "competitor" };

export type ThirdParty = Target["others"][number] & {
  /** Null when the page could not be read, which is not the same as no. */
  names_brand: boolean | null;
  competitors: string[];
  error: string | null;
};

export type ReadTopic = Topic & {
  decision: PageDecision;
  rivalPage: Page | undefined;
  /** The page to update, or else the nearest one that tells about the brand. */
  brandPage: Page | undefined;
  skipped: Skipped[];
  thirdParty: ThirdParty[];
};

export async function readPages(
  topics: Topic[],
  { brands, reader, allPrompts }: { brands: Brand[]; reader: Reader; allPrompts: string[] },
): Promise<ReadTopic[]> {
  const [brand] = brands;
  if (!brand) return [];
  const scorer = createScorer(brands);
  const findOwnPage = ownPageFinder(brand, reader, allPrompts);
  return await Promise.all(
    topics.map(async (topic) => {
      const { row, searches, configured, advised, cited, home } = topic;
      const [decision, theirs, ours, others] = await Promise.all([
        findOwnPage({ prompt: row.prompt, searches, configured, advised, cited }),
        firstReadable(topic.theirs, "competitor", reader),
        firstReadable(
          [...new Set([...(configured ? [configured] : []), ...cited, ...home])],
          "brand",
          reader,
        ),
        Promise.all(topic.others.map((page) => readThirdParty(page, reader, scorer, brand.name))),
      ]);
      return {
        ...topic,
        decision,
        rivalPage: theirs.page,
        brandPage: decision.page ?? decision.closest ?? ours.page,
        skipped: [...theirs.skipped, ...ours.skipped],
        thirdParty: takingOthersIn(others),
      };
    }),
  );
}

async function readText(url: string, reader: Reader): Promise<Page | string> {
  const page = await reader.page(url);
  if (!page.ok) return page.reason;
  if (page.isScriptRendered)
    return `it looks script-rendered, with ${plural(page.text.length, "character")} of text without JavaScript.`;
  return page.text === "" ? "it has no text." : page;
}

async function firstReadable(
  urls: string[],
  whose: Skipped["whose"],
  reader: Reader,
): Promise<{ page?: Page; skipped: Skipped[] }> {
  const skipped: Skipped[] = [];
  for (const url of urls) {
    const page = await readText(url, reader);
    if (typeof page !== "string") return { page, skipped };
    skipped.push({ url, reason: page, whose });
  }
  return { skipped };
}

async function readThirdParty(
  cited: Target["others"][number],
  reader: Reader,
  scorer: Scorer,
  brand: string,
): Promise<ThirdParty> {
  const page = await readText(cited.url, reader);
  const title = plainText((typeof page === "string" ? null : page.title) ?? cited.title ?? "", 120) || null;
  if (typeof page === "string") return { ...cited, title, names_brand: null, competitors: [], error: page };
  const { mentioned } = scorer.score(page.text);
  return {
    ...cited,
    title,
    names_brand: mentioned.includes(brand),
    competitors: mentioned.filter((name) => name !== brand),
    error: null,
  };
}

/** A site of unknown kind counts once one of its pages names a tracked brand. Most others are some rival's own. */
function takingOthersIn(pages: ThirdParty[]): ThirdParty[] {
  const proven = new Set(
    pages.filter((page) => page.names_brand || page.competitors.length > 0).map(({ url }) => hostOf(url)),
  );
  return pages.filter(({ kind, url }) => isApproachable(kind) || proven.has(hostOf(url)));
}
