// The code of a scoring thread. It has its own connection, so no answer is copied between threads.

import { Database } from "bun:sqlite";
import { parentPort, workerData } from "node:worker_threads";
import type { StaleBatch } from "../store/scores.ts";
import { batchScorer } from "./score-batches.ts";

const store = new Database(workerData.path, { readonly: true, strict: true });
store.run("PRAGMA busy_timeout = 5000");
const score = batchScorer(store, workerData.brands);

parentPort?.on("message", (batches: StaleBatch[]) => parentPort?.postMessage(score(batches)));
