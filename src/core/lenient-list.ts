// One bad entry must not cost a paid reply.

import { z } from "zod";

export function readableEntries<Item>(entries: unknown[], item: z.ZodType<Item>): Item[] {
  return entries.map((entry) => item.safeParse(entry).data).filter((entry) => entry !== undefined);
}

/** An entry that cannot be read is left out, and a list that is missing is empty. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(z.unknown())
    .transform((entries) => readableEntries(entries, item))
    .catch([]);
}
