import { z } from "zod";
import { didYouMean, list } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import {
  type Brand,
  type Location,
  type Milestone,
  type Provider,
  type SiteKind,
  siteKinds,
} from "../core/types.ts";
import { isoDay } from "../input/dates.ts";
import {
  countryCode,
  languageCode,
  type ParsedValue,
  pageAddress,
  textSchema,
} from "../input/parse-values.ts";
import { engines, findEngine, providerDefaults } from "../providers/registry.ts";

export type PromptInput = {
  text: string;
  tags: string[];
  location?: Location;
  page?: string;
  volume?: number;
};

export type ConfigInput = {
  brand: Brand;
  competitors: Brand[];
  prompts: PromptInput[];
  prompts_file?: string;
  env_file?: string;
  removed_prompts: string[];
  providers: (Omit<Provider, "web_search"> & { web_search?: boolean })[];
  samples_per_prompt: number;
  concurrency_per_provider?: number;
  budget_usd?: number;
  location?: Location;
  milestones: Milestone[];
  ignore: string[];
  facts: string[];
  sites: Record<string, SiteKind>;
  fetch: { allow_private: string[] };
  report?: { by?: string; logo?: string; language?: string };
};

export const usualSamples = 3;

const words = z.string().trim().min(1);
const promptText = words.max(limits.promptCharacters);
const withLetter = (text: z.ZodString): z.ZodString =>
  text.regex(/[\p{L}\p{N}]/u, "needs at least one letter or digit.");
const name = withLetter(words.max(limits.nameCharacters));
const tags = z.array(words).default([]).describe("Labels for --tag.");
const count = (max: number): z.ZodInt => z.int().min(1).max(max);

/** Lets a bare string stand for `{ [key]: string }`. */
function withStringShorthand<Output>(key: string, schema: z.ZodType<Output>): z.ZodType<Output> {
  return z.preprocess((value) => (typeof value === "string" ? { [key]: value } : value), schema);
}

const brand = z.strictObject({
  name: name.describe("The name as people write it."),
  aliases: z
    .array(name)
    .max(limits.aliases)
    .default([])
    .describe("Other names, and sites such as example.com."),
  exclude: z.array(name).max(limits.aliases).default([]).describe("Phrases that never count as a mention."),
});

const timezone = (text: string): ParsedValue => {
  try {
    new Intl.DateTimeFormat("en", { timeZone: text }).format(0);
    return text;
  } catch {
    return { problem: `"${text}" is not a time zone. Write it like "Europe/Berlin".` };
  }
};

const locationSchema: z.ZodType<Location> = z.strictObject({
  country: textSchema(countryCode).optional().describe("A two-letter code such as US."),
  region: words.optional(),
  city: words.optional(),
  timezone: textSchema(timezone).optional().describe("Such as Europe/Berlin."),
  language: textSchema(languageCode).optional().describe("Such as de. Only some engines take one."),
});

export const promptSchema: z.ZodType<PromptInput> = z.strictObject({
  text: promptText.describe("The question, as a buyer would type it."),
  tags,
  location: locationSchema
    .optional()
    .describe("Where this prompt is asked from, in place of the general location."),
  page: textSchema(pageAddress).optional().describe("Your page that should win this prompt."),
  volume: z.number().min(0).optional().describe("How often it is searched for. It orders the advice."),
});

const providerId = (text: string): ParsedValue => {
  const ids = engines.map((engine) => engine.id);
  const id = text.toLowerCase();
  const byLabel = engines.find((engine) => engine.label.toLowerCase().replace(" api", "") === id)?.id;
  return findEngine(id)
    ? id
    : { problem: `there is no provider "${text}".${didYouMean(byLabel ?? id, ids)}` };
};

const provider = z
  .strictObject({
    id: textSchema(providerId).meta({ enum: engines.map((engine) => engine.id) }),
    model: words.meta({ examples: engines.map((engine) => engine.recommendedModel) }),
    web_search: z.boolean().optional().describe("On unless the provider is google."),
    max_searches: count(100)
      .default(providerDefaults.max_searches)
      .describe("The most searches in one answer, if the engine supports a limit."),
    max_output_tokens: count(1_000_000).optional(),
    requests_per_minute: z.number().positive().optional(),
    timeout_seconds: z.number().positive().max(3600).default(providerDefaults.timeout_seconds),
    price: z
      .strictObject({
        input: z.number().min(0).optional().describe("Dollars per million input tokens."),
        output: z.number().min(0).optional().describe("Dollars per million output tokens."),
        search: z.number().min(0).optional().describe("Dollars per search, or per answer from an app."),
      })
      .optional(),
  })
  .superRefine(({ id, model, web_search }, context) => {
    const engine = findEngine(id);
    if (engine?.models && !engine.models.includes(model)) {
      context.addIssue({ code: "custom", path: ["model"], message: `must be ${list(engine.models, "or")}.` });
    }
    if (engine?.alwaysSearches && web_search === false) {
      context.addIssue({
        code: "custom",
        path: ["web_search"],
        message: `${id} always searches. Remove this key.`,
      });
    }
  });

const hostAndPort = words.regex(
  /^(\[[\da-f:.]+\]|[^\s:/]+):\d{1,5}$/i,
  'must be a host and port, such as "127.0.0.1:8080".',
);

const fetchSchema: z.ZodType<ConfigInput["fetch"]> = z
  .strictObject({
    allow_private: z.array(hostAndPort).default([]).describe("Private host:port pairs that may be fetched."),
  })
  .default({ allow_private: [] });

const milestone = z.strictObject({
  date: textSchema(isoDay).describe("Such as 2026-11-02."),
  label: words,
  tags,
  prompts: z
    .array(promptText)
    .max(limits.prompts)
    .optional()
    .describe("The whole text of each prompt that the work was for."),
});

export const configSchema: z.ZodType<ConfigInput> = z.strictObject({
  $schema: z.string().optional(),
  brand: withStringShorthand("name", brand).describe("Your brand."),
  competitors: z.array(withStringShorthand("name", brand)).max(limits.brands).default([]),
  prompts: z
    .array(withStringShorthand("text", promptSchema))
    .max(limits.prompts)
    .default([])
    .describe("What buyers ask."),
  prompts_file: words.optional().describe("More prompts: one a line, or a table with a prompt column."),
  env_file: words.optional().describe("A file of keys that several brands share, relative to the config."),
  removed_prompts: z
    .array(words)
    .max(limits.prompts)
    .default([])
    .describe("Prompts of an import or the prompt file that are not asked, and are in no report."),
  providers: z.array(provider).max(50).default([]).describe("The engines to ask."),
  samples_per_prompt: count(limits.samples)
    .default(usualSamples)
    .describe("How often each engine is asked each prompt in a run."),
  concurrency_per_provider: count(limits.concurrency)
    .optional()
    .describe("A fixed limit on calls in progress."),
  budget_usd: z.number().min(0).optional().describe("The most that one run may spend."),
  location: locationSchema.optional().describe("Where prompts are asked from."),
  milestones: z
    .array(milestone)
    .max(200)
    .default([])
    .describe("Things you shipped, each tested for a change."),
  ignore: z
    .array(withLetter(promptText))
    .max(limits.prompts)
    .default([])
    .describe(
      "Names and sites that are never offered as rivals or for outreach, and prompts that get no advice.",
    ),
  sites: z
    .record(words, z.enum(siteKinds))
    .default({})
    .describe("The kind of each cited site. It wins over every guess."),
  facts: z
    .array(words.max(limits.promptCharacters))
    .max(200)
    .default([])
    .describe("True sentences about your brand, for review and suggest."),
  fetch: fetchSchema,
  report: z
    .strictObject({
      by: z.string().trim().optional().describe("Who made the brief, such as your agency."),
      logo: z.string().trim().optional().describe("A picture's path, from the config's folder."),
      language: z.string().trim().optional().describe("The brief's language, such as de."),
    })
    .optional()
    .describe("For report --brief."),
});

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** For editors, and for naming the keys that are allowed at a place. */
export function jsonSchema(): JsonSchema {
  const schema = z.toJSONSchema(configSchema, {
    io: "input",
    target: "draft-7",
    override: ({ jsonSchema: part }) => {
      if (part.required?.length === 1 && ["name", "text"].includes(part.required[0] ?? "")) {
        Object.assign(part, { type: ["string", "object"] });
      }
    },
  });
  return { title: "openllmrank config", allowComments: true, allowTrailingCommas: true, ...schema };
}
