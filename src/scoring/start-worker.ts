import { isCompiled } from "../core/program-stamp.ts";
import type { Brand } from "../core/types.ts";
import type { ScoreRows, StaleBatch } from "../store/scores.ts";

export type ScoringWorker = { score(batches: StaleBatch[]): Promise<ScoreRows[]>; stop(): Promise<unknown> };

/** In the binary this file is part of the entry point, and the worker is an entry point of its own. */
const script = isCompiled ? "./scoring/score-worker.js" : "./score-worker.ts";

/** A thread that scores batches of the database at `path`, in the order given. */
export async function startWorker(path: string, brands: Brand[]): Promise<ScoringWorker> {
  // Loaded here, because most commands need no worker.
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(new URL(script, import.meta.url), { workerData: { path, brands } });
  const waiting: PromiseWithResolvers<ScoreRows[]>[] = [];
  let failure: unknown;
  worker.on("message", (rows: ScoreRows[]) => waiting.shift()?.resolve(rows));
  worker.on("error", (error) => {
    failure = error;
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return {
    score(batches) {
      if (failure) return Promise.reject(failure);
      const result = Promise.withResolvers<ScoreRows[]>();
      waiting.push(result);
      worker.postMessage(batches);
      return result.promise;
    },
    stop: () => worker.terminate(),
  };
}
