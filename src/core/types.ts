// Plain types that the folders share. Names in snake_case are part of the public contract.

export type Brand = { name: string; aliases: string[]; exclude: string[] };

export type Location = {
  country?: string;
  region?: string;
  city?: string;
  timezone?: string;
  language?: string;
};

export type Prompt = {
  text: string;
  tags: string[];
  location: Location | null;
  page: string | null;
  volume?: number;
};

export const siteKinds = ["vendor", "directory", "editorial", "community", "reference", "unknown"] as const;

export type SiteKind = (typeof siteKinds)[number];

/** Something that answers hold against the brand. `sources` are the sites that those answers cite. */
export type Claim = {
  kind: "objection" | "wrong_fact";
  summary: string;
  quotes: string[];
  answers: number;
  sources: string[];
  prompts: string[];
};

export type DatedClaim = Claim & { reviewed_at: string };

/** The work was for the prompts that have one of `tags`, and for those whose text is in `prompts`. */
export type Milestone = { date: string; label: string; tags: string[]; prompts?: string[] };

/** What keeps engines from using a page. `message` is a clause about it, such as "it gives a 404". */
export type PageProblem = {
  kind: "gone" | "error" | "robots" | "noindex" | "script_rendered" | "redirected_home";
  message: string;
};

/** The latest audit of a page. `page` is its `canonicalPage`. */
export type PageFinding = {
  page: string;
  checked_at: string;
  status: number | null;
  problem: PageProblem | null;
};

/** Dollars per million tokens, and per search. */
export type Price = { input?: number; output?: number; search?: number };

/** One entry of the config's `providers`, with its defaults filled in. */
export type Provider = {
  id: string;
  model: string;
  web_search: boolean;
  max_searches: number;
  max_output_tokens?: number;
  requests_per_minute?: number;
  timeout_seconds: number;
  price?: Price;
};

/** One prompt text asked one way. */
export type Series = {
  prompt_id: string;
  prompt_text: string;
  provider: string;
  model: string;
  web_search: boolean;
  location: Location | null;
};

/** One engine, whichever model answers. A vendor that reads several apps is an engine for each; `app` is otherwise null. */
export type EngineId = { provider: string; app: string | null };

export type Source = { url: string; host: string | null; title: string | null; cited: boolean };

export type ErrorCode =
  | "auth"
  | "quota"
  | "model"
  | "rate_limit"
  | "transient"
  | "empty"
  | "bad_request"
  | "truncated"
  | "refused"
  | "no_overview"
  | "unknown";

/** A finished call: an answer, or a failure with a code. */
export type Call = Series & {
  run_id: string;
  sample_index: number;
  ts: string;
  tags: string[];
  response_text: string;
  sources: Source[];
  searched: boolean | null;
  searches: number | null;
  search_queries: string[];
  served_model: string | null;
  latency_ms: number | null;
  tokens_in: number | null;
  tokens_out: number | null;
  cost_usd: number | null;
  error_code: string | null;
  error_message: string | null;
  /** Set on a new answer that was asked without its series' country, because the engine refuses it. */
  isCountryRefused?: boolean;
};

/** In this run, this engine's answers for this country were asked without it. */
export type RefusedCountry = { run_id: string; provider: string; model: string; country: string };

/** A call that a vendor answers later. It is stored before it is submitted, and removed when its call is stored. */
export type Job = {
  run_id: string;
  series: Series;
  tags: string[];
  sample_index: number;
  /** Our own name for it, which some vendors can look up. */
  reference: string;
  /** The vendor's id; null until the vendor has confirmed the submission. */
  job_id: string | null;
  submitted_at: string;
  /** What it has cost so far. */
  cost_usd: number;
};

/** `start` and `end` are UTF-16 offsets into the answer; a `grounded_source` has none. */
export type Citation = {
  brand: string;
  matched_text: string;
  kind: "name" | "url" | "grounded_source";
  start?: number;
  end?: number;
};

export type Score = { mentioned: string[]; cited: string[]; citations: Citation[] };

export type ScoredAnswer = Call & Score;

/** `namedIn` are answers, by their place in the input. `isGuess` if nothing shows that it is a company. */
export type NamedIn = { name: string; namedIn: number[]; isGuess?: true };

export const countModes = ["mentioned", "cited", "either"] as const;

export type CountMode = (typeof countModes)[number];

/** What the calls of one series in one run add up to. */
export type Tally = {
  answers: number;
  unsearched: number;
  /** Answers whose sources are mostly redirects, or that were asked without search. Missing means 0. */
  hiddenSources?: number;
  /** Other answers that have no source and no link. Missing means 0. */
  noSources?: number;
  /** Other answers that have links in their text, and no list of sources. Missing means 0. */
  linksOnly?: number;
  /** Of `hiddenSources`, those that name the user's brand. Missing means 0. */
  hiddenNamed?: number;
  /** Answers that show a page which was read and not cited, as only some engines do. Missing means 0. */
  showingRead?: number;
  /** Of those, the ones that read the user's site and cite none of it. Missing means 0. */
  ownOnlyRead?: number;
  /** Never stored: the answers that the report's count mode cannot count, which are then not in `answers`. */
  leftOut?: number;
  failures: Record<string, number>;
  cost: number;
  unpriced: number;
  servedModels: string[];
  /** By brand and measure; read them with `addUp`. */
  counts: number[] | string;
};

/** The bulky part of a tally, read only for the report's window. Counts are of answers. */
export type Evidence = {
  /** `gap` counts the citing answers that name a competitor and not the brand. */
  pages: [page: string, cited: number, retrieved: number, gap: number][];
  /** `withoutOwn` counts the citing answers that do not name the brand. */
  sites: [host: string, cited: number, withoutOwn: number][];
  queries: [query: string, answers: number][];
};

export type Run = {
  run_id: string;
  started_at: string;
  finished_at: string | null;
  imported: boolean;
  flags: RunFlags;
};

/** The flags that shape a run, kept so that `--resume` continues the same job. */
export type RunFlags = {
  samples?: number;
  concurrency?: number;
  budget?: number;
  providers?: string[];
  tags?: string[];
};

/** The calls of one series in one run: the unit that every figure is built from. */
export type Batch = { id: number; run: Run; series: Series; tags: string[]; tally: Tally };

/** A batch without its results. */
export type Asked = Pick<Batch, "run" | "series" | "tags">;

/** Gives what `work` gave before for the same `inputs` and scores. Both must be plain JSON. */
export type Cached = <Value>(inputs: unknown, work: () => Value) => Value;

/** UTC times; null leaves that end open. */
export type Period = {
  since: string | null;
  until: string | null;
  /** YYYY-MM, if the period was asked for as a calendar month. */
  month?: string;
};
