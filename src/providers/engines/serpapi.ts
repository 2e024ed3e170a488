import { z } from "zod";
import { hostOf } from "../../core/host.ts";
import { answer, type Connection, type Engine, failure, type Outcome, type Receipt } from "../contract.ts";
import { httpFailure } from "../failures.ts";
import { exchange, items, maybeText, optional, request, type Send, tryKey } from "../http.ts";
import { collectSources, type Listed } from "../sources.ts";

export const serpapi: Engine = {
  id: "serpapi",
  label: "Google AI",
  keyVariables: ["SERPAPI_API_KEY"],
  baseUrlVariable: "SERPAPI_BASE_URL",
  defaultBaseUrl: "https://serpapi.com",
  keysPage: "https://serpapi.com/manage-api-key",
  recommendedModel: "ai-overview",
  models: ["ai-overview", "ai-mode"],
  takesLocation: true,
  alwaysSearches: true,
  // A credit on the smallest paid plan.
  pricing: { search: 0.025 },

  ask({ prompt, model, location }, connection) {
    const parameters = {
      engine: model === "ai-mode" ? "google_ai_mode" : "google",
      q: prompt,
      // Repeats within an hour would otherwise be one answer, counted several times.
      no_cache: "true",
      ...(location?.country && { gl: location.country.toLowerCase() }),
      ...((location?.city || location?.region) && {
        location: [location.city, location.region, countryName(location.country)].filter(Boolean).join(", "),
      }),
    };
    return search(connection, parameters);
  },

  checkKey: (connection) => tryKey(connection, get(connection, "account.json", {})),
};

type Block = {
  type?: string;
  title?: string;
  snippet?: string;
  code?: string;
  snippet_links: { link: string }[];
  reference_indexes: number[];
  table: string[][];
  list: Block[];
  text_blocks: Block[];
};

const block: z.ZodType<Block> = z.lazy(() =>
  z.object({
    type: maybeText,
    title: maybeText,
    snippet: maybeText,
    code: maybeText,
    snippet_links: items(z.object({ link: z.string() })),
    reference_indexes: items(z.number()),
    table: items(z.array(z.coerce.string())),
    list: items(block),
    text_blocks: items(block),
  }),
);

const overview = z.object({
  error: maybeText,
  page_token: maybeText,
  text_blocks: items(block),
  references: items(z.object({ index: optional(z.number()), link: z.string(), title: maybeText })),
});

// AI Mode has its blocks at the top level.
const response = overview
  .extend({ search_metadata: optional(z.object({ status: maybeText })), ai_overview: optional(overview) })
  .refine((body) => body.search_metadata ?? body.ai_overview ?? body.text_blocks.length > 0);

async function search(connection: Connection, parameters: Record<string, string>): Promise<Outcome> {
  const result = await exchange(connection, response, get(connection, "search.json", parameters));
  if (!result.ok) return result;
  const { body } = result;
  const status = body.search_metadata?.status ?? "Success";
  if (/^(error|processing|queued)$/i.test(status))
    return httpFailure(200, body.error ?? `The search ended as "${status}".`);
  const receipt: Receipt = {
    usage: [{ input: null, output: null, searches: 1 }],
    servedModel: null,
    raw: [result.raw],
  };
  const shown = parameters.engine === "google_ai_mode" ? body : body.ai_overview;

  if (shown?.text_blocks.length) return read(shown, receipt);
  if (shown?.page_token && parameters.engine === "google") {
    const page = { engine: "google_ai_overview", page_token: shown.page_token, no_cache: "true" };
    // The token lasts a minute, so a retry of this step starts again from the search.
    const second = await search(connection, page);
    return { ...second, usage: [...receipt.usage, ...second.usage], raw: [...receipt.raw, ...second.raw] };
  }
  if (body.error && !/hasn't returned any results/i.test(body.error)) return httpFailure(200, body.error);
  if (parameters.engine !== "google")
    return failure("empty", "Google's answer came back without text.", receipt);
  // "Try again later" is a fault, which says nothing of whether this search has an overview.
  if (shown?.error && /try again/i.test(shown.error)) return failure("empty", shown.error, receipt);
  return failure("no_overview", "Google showed no AI Overview.", receipt);
}

function read({ text_blocks, references }: z.infer<typeof overview>, receipt: Receipt): Outcome {
  const blocks = flatten(text_blocks);
  const used = new Set(blocks.flatMap((part) => part.reference_indexes));
  const referenced = references.filter(({ index }, order) => used.size === 0 || used.has(index ?? order));
  const cited = [...referenced, ...blocks.flatMap((part) => part.snippet_links)];
  const text = text_blocks.map(markdown).filter(Boolean).join("\n\n");
  const sources = collectSources(cited.map(pageOf), references.map(pageOf));
  return answer({ text, sources, searched: true, queries: [] }, receipt);
}

function flatten(blocks: Block[]): Block[] {
  return blocks.flatMap((part) => [part, ...flatten([...part.list, ...part.text_blocks])]);
}

function markdown(part: Block): string {
  const words = [part.title && `**${part.title}**`, part.snippet ?? part.code].filter(Boolean).join(" ");
  const rows = part.table.map((row) => `| ${row.join(" | ")} |`);
  if (part.table[0]) rows.splice(1, 0, `|${" --- |".repeat(part.table[0].length)}`);
  return [
    part.type === "heading" ? `### ${words}` : words,
    ...part.list.map((item) => `- ${markdown(item).replaceAll("\n", "\n  ")}`),
    ...rows,
    ...part.text_blocks.map(markdown),
  ]
    .filter(Boolean)
    .join("\n");
}

/** Google's viewer and redirect links hide the real site, and must not count as citing Google. */
function pageOf({ link, title }: { link: string; title?: string }): Listed {
  return { url: link, title, ...(/^google\.(com?\.)?[a-z]+$/.test(hostOf(link) ?? "") && { host: null }) };
}

function countryName(code: string | undefined): string | undefined {
  return code && new Intl.DisplayNames("en", { type: "region" }).of(code);
}

function get(connection: Connection, path: string, parameters: Record<string, string>): Send {
  return request(
    `${connection.baseUrl}/${path}?${new URLSearchParams({ ...parameters, api_key: connection.key })}`,
    {},
  );
}
