// The code of a scoring thread. It has its own connection, so no answer is copied between threads.

import { parentPort, workerData } from "node:worker_threads";
import { connect } from "../store/connect.ts";
import type { StaleBatch } from "../store/scores.ts";
import { batchScorer } from "./score-batches.ts";

const store = connect(workerData.path, { readonly: true, strict: true });
const score = batchScorer(store, workerData.brands);

parentPort?.on("message", (batches: StaleBatch[]) => parentPort?.postMessage(score(batches)));
