import { z } from "zod";
import { isGoogleSearch } from "../apps/app-names.ts";
import { jobFailure, readRecord } from "../apps/brightdata-answers.ts";
import { type Connection, type Engine, type Failure, failure, type JobState } from "../contract.ts";
import { bearer, exchange, maybeText, request, type Send } from "../http.ts";
import { searchLanguage } from "../language.ts";

const scrapers: Record<string, { dataset: string; url: string }> = {
  chatgpt: { dataset: "gd_m7aof0k82r803d5bjm", url: "https://chatgpt.com/" },
  gemini: { dataset: "gd_mbz66arm2mf9cu856y", url: "https://gemini.google.com/" },
  "ai-mode": { dataset: "gd_mcswdt6z2elth3zqr2", url: "https://www.google.com/" },
  "ai-overview": { dataset: "gd_mfz5x93lmsjjjylob", url: "https://www.google.com/" },
};

export const brightdata: Engine = {
  id: "brightdata",
  label: "Bright Data",
  about: "what people see, read logged out by a third party",
  keyVariables: ["BRIGHTDATA_API_KEY"],
  baseUrlVariable: "BRIGHTDATA_BASE_URL",
  defaultBaseUrl: "https://api.brightdata.com",
  keysPage: "https://brightdata.com/cp/setting/users",
  recommendedModel: "chatgpt",
  models: Object.keys(scrapers),
  takesLocation: "country",
  takesLanguage: isGoogleSearch,
  tookNoLanguage: (model) => model === "ai-overview",
  maxPromptLength: () => 4096,
  alwaysSearches: true,
  pricing: { perAnswer: Object.fromEntries(Object.keys(scrapers).map((model) => [model, 0.0015])) },

  jobs: {
    maxRequests: 4,
    blocksAddress: true,

    async submit({ prompt, model, location }, _, connection) {
      const input = {
        url: scrapers[model]?.url,
        [model === "ai-overview" ? "keyword" : "prompt"]: prompt,
        country: location?.country,
        ...(model === "chatgpt" && { web_search: true }),
        ...(model === "ai-mode" && { hl: searchLanguage(location) }),
        ...(model === "ai-overview" && { language: location?.language }),
      };
      const path = `trigger?dataset_id=${scrapers[model]?.dataset}&include_errors=true`;
      const result = await exchange(
        connection,
        z.object({ snapshot_id: z.string().min(1) }),
        to(connection, path, [input]),
      );
      // It is paid for on delivery.
      return result.ok
        ? { state: "waiting", id: result.body.snapshot_id, usage: [] }
        : { state: "unknown", outcome: result };
    },

    async collect(id, model, connection) {
      const name = encodeURIComponent(id);
      const progress = await exchange(connection, status, to(connection, `progress/${name}`));
      if (!progress.ok) return afterFailure(progress);
      if (progress.body.status !== "ready") return unfinished(id, progress.body);
      const records = z.array(z.record(z.string(), z.unknown()));
      const snapshot = await exchange(
        connection,
        records.or(status),
        to(connection, `snapshot/${name}?format=json`),
      );
      if (!snapshot.ok) return afterFailure(snapshot);
      // A snapshot can still be building after it was called ready.
      if (!Array.isArray(snapshot.body)) return unfinished(id, snapshot.body);
      const [record] = snapshot.body;
      return {
        state: "ended",
        outcome: record ? readRecord(model, record) : failure("transient", "The job gave no record."),
      };
    },
  },

  async checkKey(connection) {
    const path = `snapshots?dataset_id=${scrapers.chatgpt?.dataset}&limit=1`;
    const result = await exchange(
      connection,
      z.array(z.unknown()).or(z.object({ error: z.null().optional() })),
      to(connection, path),
    );
    return result.ok ? { ok: true } : result;
  },
};

const status = z.object({ status: z.string(), error: maybeText, error_message: maybeText });

function to(connection: Connection, path: string, body?: unknown): Send {
  return request(`${connection.baseUrl}/datasets/v3/${path}`, bearer(connection), body);
}

/** A status that we do not know is taken for waiting. */
function unfinished(id: string, job: z.infer<typeof status>): JobState {
  if (!/^(failed|cancell?ed)$/.test(job.status)) return { state: "waiting", id, usage: [] };
  const message = `The job ended as "${job.status}". ${job.error_message ?? job.error ?? ""}`;
  return { state: "ended", outcome: jobFailure(message) };
}

/** A bare 404 may come from a wrong address, and must not make us give up a job. */
function afterFailure(outcome: Failure): JobState {
  const isLost = /snapshot\b.{0,40}(not found|not exist|expired|empty)/i.test(outcome.message);
  return isLost
    ? { state: "ended", outcome: { ...outcome, code: "transient" } }
    : { state: "unknown", outcome };
}
