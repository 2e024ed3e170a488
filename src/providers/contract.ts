import { oneLine } from "../core/format.ts";
import { isNotice } from "../core/notices.ts";
import type { ErrorCode, Location, Source } from "../core/types.ts";

export type Connection = { key: string; baseUrl: string; timeoutMs: number; workspace?: string };

export type Question = {
  prompt: string;
  model: string;
  webSearch: boolean;
  location: Location | null;
  maxSearches: number;
  maxOutputTokens?: number;
};

/** A request for JSON that fits `schema`, made without search. */
export type Task = {
  model: string;
  instructions: string;
  input: string;
  schema: Record<string, unknown>;
};

/** What one request is billed for. `input` includes the cached tokens; an unknown count is null. */
export type Usage = {
  input: number | null;
  output: number | null;
  cacheRead?: number;
  cacheWrite?: number;
  searches: number;
  /** The provider's own figure, in dollars. */
  cost?: number;
};

/** What came back, whether or not it was an answer. */
export type Receipt = {
  /** One entry a paid request, since price tiers apply per request. */
  usage: Usage[];
  servedModel: string | null;
  raw: unknown[];
};

export type Answer = Receipt & {
  ok: true;
  text: string;
  sources: Source[];
  searched: boolean;
  queries: string[];
};

export type Failure = Receipt & {
  ok: false;
  code: ErrorCode;
  message: string;
  retryAfterMs?: number;
  /** We stopped waiting, and the engine may have answered and billed all the same. */
  mayBeBilled?: boolean;
  /** The request may have arrived, though its reply did not. */
  isReplyLost?: boolean;
  /** The request's country was refused, so the same question may be answered without it. */
  refusesCountry?: boolean;
  /** Retries only the step that failed, so that the steps already paid for are not paid for again. */
  retryStep?: () => Promise<Outcome>;
};

export type Outcome = Answer | Failure;

/** `models` is what the key may use, where the API says. */
export type KeyCheck = { ok: true; models?: string[] } | Failure;

/** Wherever `usage` is given for a job, it is the job's whole cost, and not an addition. */
export type JobState =
  | { state: "waiting"; id: string; usage: Usage[] }
  | { state: "ended"; outcome: Outcome }
  /** The request failed, which says nothing about the job. */
  | { state: "unknown"; outcome: Failure };

/** For a vendor that answers minutes after it is asked. */
export type JobApi = {
  /** The most requests in progress at once, over all of the vendor's models. */
  maxRequests: number;
  /** Set where repeated 429s get the user's address blocked. */
  blocksAddress?: boolean;
  /** `reference` is our name for the job. */
  submit(question: Question, reference: string, connection: Connection): Promise<JobState>;
  /** Free, and can be repeated. */
  collect(id: string, model: string, connection: Connection): Promise<JobState>;
  /** The ids of finished, uncollected jobs by our reference. */
  listFinished?(
    model: string,
    connection: Connection,
  ): Promise<{ ok: true; ids: Map<string, string>; usage: Usage[] } | Failure>;
};

/** An adapter never throws and never retries: each call ends as an answer or as a failure with a code. */
export type Engine = EngineFacts &
  (
    | { ask(question: Question, connection: Connection): Promise<Outcome>; jobs?: never }
    | { jobs: JobApi; ask?: never }
  );

type EngineFacts = {
  id: string;
  /** What people call it. */
  label: string;
  /** What its answers are, for someone who is choosing. */
  about: string;
  /** The first is the documented one. */
  keyVariables: [string, ...string[]];
  /** For keys that must say which of the account's workspaces pays. */
  workspaceVariable?: string;
  baseUrlVariable: string;
  defaultBaseUrl: string;
  keysPage: string;
  recommendedModel: string;
  /** Set where `model` is one of a fixed few. */
  models?: string[];
  /** Published shutdown dates, by model. */
  shutdowns?: Record<string, string>;
  takesLocation: boolean | "country";
  /** The models that take a language. */
  takesLanguage?: (model: string) => boolean;
  /** Of those, the models whose series had no language in an earlier release. */
  tookNoLanguage?: (model: string) => boolean;
  /** The most characters in a prompt, where the vendor has published a limit. */
  maxPromptLength?: (model: string) => number;
  /** Why search is off unless the user turns it on. */
  searchOffBecause?: string;
  /** Set where every answer comes from a search. */
  alwaysSearches?: boolean;
  /** Set for models that search even when they are told not to. */
  ignoresSearchOff?: (model: string) => boolean;
  /** What to tell the user once a run about this model with search on. */
  searchNotice?: (model: string) => string | undefined;
  pricing: {
    /** The provider's id in the price list. */
    list?: string;
    /** Dollars a search, where the list has no figure. */
    search?: number;
    /** Responses state their own cost. */
    reported?: boolean;
    /** Dollars an answer, for models that are not priced by the token. */
    typical?: Record<string, number>;
    /** Dollars an answer, by model, where answers have a fixed price. */
    perAnswer?: Record<string, number>;
  };
  complete?(task: Task, connection: Connection): Promise<Outcome>;
  /** Tries the key in the cheapest way that the API allows. */
  checkKey?(connection: Connection): Promise<KeyCheck>;
  /** The codes of the languages that a model takes, from a free endpoint. Empty if they cannot be read. */
  listLanguages?(model: string, connection: Connection): Promise<string[]>;
};

export function failure(code: ErrorCode, message: string, receipt?: Receipt): Failure {
  return { usage: [], servedModel: null, raw: [], ...receipt, ok: false, code, message };
}

/** An answer, or the `empty` failure when there is no text, or only a notice. */
export function answer(fields: Omit<Answer, "ok" | keyof Receipt>, receipt: Receipt): Outcome {
  if (fields.text.trim() === "") return failure("empty", "The response held no answer.", receipt);
  if (isNotice(fields.text))
    return failure("empty", `The engine gave no answer: ${oneLine(fields.text)}`, receipt);
  const queries = [...new Set(fields.queries.map((query) => query.trim()).filter(Boolean))];
  return { ...receipt, ...fields, queries, ok: true };
}

export function noOverview(receipt: Receipt): Failure {
  return failure("no_overview", "Google showed no AI Overview.", receipt);
}

export function truncated(receipt: Receipt): Failure {
  return failure("truncated", "The answer was cut off. Raise max_output_tokens for this provider.", receipt);
}
