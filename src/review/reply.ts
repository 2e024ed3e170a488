// The shape of a review's reply. Whether it is true is checked in the steps that follow.

import { z } from "zod";
import { listOf, readableEntries } from "../core/lenient-list.ts";
import { limits } from "../core/limits.ts";
import { type Claim, siteKinds } from "../core/types.ts";

const role = z.enum(["rival", "seller", "other"]);
const kind = z.enum(siteKinds);
const claimKind = z.enum(["objection", "wrong_fact"]);

export const askedReply: z.ZodType = z.object({
  companies: z.array(
    z.object({ name: z.string(), spellings: z.array(z.string()), site: z.string().nullable(), role }),
  ),
  sites: z.array(z.object({ host: z.string(), kind })),
  claims: z.array(z.object({ kind: claimKind, summary: z.string(), quotes: z.array(z.string()) })),
});

export type ListedCompany = {
  name: string;
  spellings: string[];
  site: string | null;
  role: z.infer<typeof role>;
};

/** `unreadable` counts the entries that were not in the shape asked for. */
export type ReviewReply = {
  companies: ListedCompany[];
  sites: { host: string; kind: z.infer<typeof kind> }[];
  /** Undefined if the reply has no such list, which leaves earlier claims as they are. */
  claims?: { kind: Claim["kind"]; summary: string; quotes: string[] }[];
  unreadable: number;
};

const word = z.string().trim().toLowerCase();
const texts = listOf(z.string()).transform((all) => all.slice(0, limits.aliases));
const company = z.object({
  name: z.string(),
  spellings: texts,
  site: z.string().nullable().catch(null),
  role: word.pipe(role),
});
const site = z.object({ host: z.string(), kind: word.pipe(kind) });
const claim = z.object({ kind: word.pipe(claimKind), summary: z.string(), quotes: texts });
const entries = z.array(z.unknown()).nullish();

/** An object with only other keys is something else. */
export const acceptedReply: z.ZodType<ReviewReply> = z
  .looseObject({ companies: entries, sites: entries, claims: entries })
  .refine(
    (reply) => Object.keys(reply).length === 0 || [reply.companies, reply.sites, reply.claims].some(Boolean),
  )
  .transform((reply) => {
    const [given, hosts] = [reply.companies ?? [], reply.sites ?? []];
    const companies = readableEntries(given, company);
    const sites = readableEntries(hosts, site);
    const claims = reply.claims ? readableEntries(reply.claims, claim) : undefined;
    const unreadable =
      [given, hosts, reply.claims ?? []].flat().length - [companies, sites, claims ?? []].flat().length;
    return { companies: companies.slice(0, limits.brands), sites, claims, unreadable };
  });
