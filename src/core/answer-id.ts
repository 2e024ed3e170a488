// A short name for one answer within one database: "a12-0".
import type { Batch } from "./types.ts";

export function answerId(batch: Pick<Batch, "id">, sample: number): string {
  return `a${batch.id}-${sample}`;
}

export function batchOfAnswer(id: string): number {
  return Number(/^a(\d+)-\d+$/.exec(id)?.[1]);
}
