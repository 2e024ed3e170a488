// A review: a model or the user says who the rivals are and what the cited sites are, and the config records it.

import { dirname, join } from "node:path";
import type { Config } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { pathBesideUser } from "../core/folder.ts";
import { plural } from "../core/format.ts";
import { jsonText } from "../core/json.ts";
import { nextCommand } from "../core/next-command.ts";
import type { Claim } from "../core/types.ts";
import { configuredKinds } from "../discovery/source-kinds.ts";
import { readText } from "../input/decode.ts";
import { discoverIn } from "../landscape/window-discovery.ts";
import { askForJson, jsonIn, pastedText } from "../llm/structured-output.ts";
import { withProposals } from "../review/apply.ts";
import type { Dropped } from "../review/check-companies.ts";
import { saidAbout } from "../review/claims.ts";
import { latestBatches, type Market } from "../review/market.ts";
import { type Proposal, proposalId, proposalsFrom } from "../review/proposals.ts";
import { acceptedReply, askedReply, type ReviewReply } from "../review/reply.ts";
import { type ReviewRequest, reviewRequest } from "../review/request.ts";
import { replaceClaims } from "../store/findings.ts";
import { addReviewed, type Reviewed, readReviewed } from "../store/review.ts";
import { withDatabase, withDatabaseIfAny } from "./database.ts";
import { editConfig } from "./edit-config.ts";
import { brandsOf, loadConfig } from "./load-config.ts";
import { costSentence, howToSetModelKey, modelToAsk } from "./model-to-ask.ts";
import type { Project } from "./project.ts";
import { allAnswers, withAnswers } from "./select-answers.ts";

export type ReviewOptions = { reply?: string; provider?: string; model?: string };

export type Review = {
  /** The answers that the counts are of. */
  answers: number;
  proposals: Proposal[];
  dropped: Dropped[];
  cost_usd: number | null;
  /** What counts as reviewed once the user has chosen. */
  seen: Pick<Reviewed, "names" | "hosts" | "said">;
  /** Earlier claims that still hold. Undefined if the reply had no word on claims. */
  confirmed?: Claim[];
};

export async function printedRequest(project: Project): Promise<string> {
  return pastedText(reviewRequest(await readMarket(project, await loadConfig(project))));
}

/** Changes neither the config nor what is remembered. */
export async function proposeReview(project: Project, options: ReviewOptions): Promise<Review> {
  const config = await loadConfig(project);
  const given = options.reply === undefined ? undefined : readReply(options.reply);
  const market = await readMarket(project, config);
  const request = reviewRequest(market);
  const { reply, cost } = given
    ? { reply: given, cost: 0 }
    : hasUnreviewed(request, market)
      ? await askModel(project, config, request, options)
      : { reply: { companies: [], sites: [], unreadable: 0 } as ReviewReply, cost: 0 };
  if (reply.unreadable > 0)
    project.listener.warn(
      `${plural(reply.unreadable, "entry of the reply is", "entries of the reply are")} not in the shape asked for, and left out.`,
    );
  const { proposals, dropped, names, confirmed } = proposalsFrom(reply, market);
  // A reply need not list what is no company. One that lists nothing true has not judged the names at all.
  const seen = {
    names: names.length > 0 ? [...names, ...request.names, ...request.shownOften] : [],
    hosts: reply.sites.length > 0 ? request.hosts : [],
    said: [request.saidKey],
  };
  return {
    answers: market.answers.length,
    proposals,
    dropped,
    cost_usd: cost,
    seen,
    confirmed: reply.claims && confirmed,
  };
}

/** Writes what was accepted, and remembers the rest. */
export async function applyReview(
  project: Project,
  { proposals, seen, confirmed }: Review,
  accepted: Proposal[],
): Promise<void> {
  const edit = (text: string, config: Partial<Config>) => ({
    text: withProposals(text, brandsOf(config), accepted),
    message: "",
  });
  await editConfig(project, edit, { keepsBackup: true });
  const declined = proposals.filter((proposal) => !accepted.includes(proposal));
  const aliases = declined.flatMap((proposal) => ("alias" in proposal ? proposal.alias : []));
  const claims = accepted
    .filter((proposal) => proposal.type === "claim")
    .map(({ type: _, doubt: __, ...claim }) => claim);
  await withDatabase(project, (store) => {
    if (confirmed) replaceClaims(store, [...confirmed, ...claims], new Date().toISOString());
    addReviewed(store, {
      said: seen.said,
      hosts: [...seen.hosts, ...aliases],
      names: [...seen.names, ...aliases],
      declined: declined.map(proposalId),
    });
  });
}

async function readMarket(project: Project, config: Config): Promise<Market> {
  const reviewed = await withDatabaseIfAny(project, (store) => store && readReviewed(store));
  return withAnswers(project, config, allAnswers(new Date()), (input) => {
    const batches = latestBatches(input.window.batches);
    const { totals, figures, unreviewed, ignore } = discoverIn(batches, input);
    return {
      brands: input.brands,
      answers: batches.flatMap((batch) => [...input.answersOf(batch)]),
      sites: totals.sites,
      pages: totals.pages,
      configuredKind: configuredKinds(config.sites),
      discovered: figures.discovered,
      guesses: figures.missing_aliases,
      doubted: [...new Set(unreviewed.names.map(({ name }) => name))],
      ignore,
      said: saidAbout(batches, input),
      facts: config.facts,
      claims: input.claims ?? [],
      reviewed: reviewed ?? { names: [], hosts: [], declined: [], said: [] },
    };
  });
}

function hasUnreviewed({ names, hosts, saidKey }: ReviewRequest, { said, reviewed }: Market): boolean {
  return names.length + hosts.length > 0 || (said.length > 0 && !reviewed.said.includes(saidKey));
}

function readReply(path: string): ReviewReply {
  const reply = jsonIn(readText(path), acceptedReply);
  if (reply) return reply;
  throw new UserError(
    `${path} holds no whole reply: a JSON object with the lists "companies" and "sites". Copy all of the model's reply, or ask it again if it was cut off. Nothing was changed.`,
  );
}

async function askModel(
  project: Project,
  config: Config,
  request: ReviewRequest,
  options: ReviewOptions,
): Promise<{ reply: ReviewReply; cost: number | null }> {
  const { info, warn } = project.listener;
  const provider = modelToAsk(project, config.providers, options);
  if (!provider) throw new UserError(withoutKey(project, options));

  info(
    `Asking ${provider.model} about ${plural(request.names.length, "name")} and ${plural(request.hosts.length, "site")}. This can take a minute.`,
  );
  const result = await askForJson(
    { ...request, asked: askedReply, accepted: acceptedReply },
    provider,
    project.environment(),
  );
  const cost = costSentence(result.cost);
  if (!result.ok) throw new UserError(`The review failed, and nothing was changed. ${result.reason} ${cost}`);
  if (result.result.companies.length === 0 && request.names.length > 0)
    warn(
      "The model's reply lists no company, so no name was reviewed. Try again, or choose another model with --model.",
    );
  // The user may cancel the list, or want to see it again, without paying twice.
  const kept = join(dirname(project.db), "review-reply.json");
  info(`The model has replied. ${cost}`);
  try {
    writeFile(kept, jsonText({ ...result.result, unreadable: undefined }));
    info(`To use this reply again, for free: ${nextCommand(project, ["review", "--reply", kept])}`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
  }
  return { reply: result.result, cost: result.cost };
}

function withoutKey(project: Project, options: ReviewOptions): string {
  return [
    `There is no key for a model to review your market. ${howToSetModelKey(project, options)} Or use any chat, with no key:`,
    `  1. ${nextCommand(project, ["review", "--print-request"])} > request.txt`,
    "  2. Paste or attach request.txt in the chat, and save its reply as reply.txt.",
    `  3. ${replyCommand(project)}`,
  ].join("\n");
}

/** The user saves the chat's reply where they stand, also under `--dir`. */
export function replyCommand(project: Project): string {
  return nextCommand(project, ["review", "--reply", pathBesideUser("reply.txt")]);
}
