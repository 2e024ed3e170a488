// An invented market: no brand, site or figure here is real.

import type { SiteKind } from "../core/types.ts";

export type Product = {
  name: string;
  site: string;
  price: number;
  strength: string;
  weakness: string;
  fame: number;
};

function product(name: string, price: number, fame: number, strength: string, weakness: string): Product {
  return { name, site: `${name.toLowerCase()}.example`, price, fame, strength, weakness };
}

export const ownProduct: Product = product(
  "Quillbase",
  18,
  0.3,
  "proposals, retainers and the pipeline in one place",
  "it has fewer integrations than the big suites",
);

export const ownFacts: string[] = [
  "Plans start at $18 per user a month.",
  "Contacts can be imported from any spreadsheet.",
];

export const rivals: Product[] = [
  product(
    "Zorvex",
    29,
    0.68,
    "a generous free plan and a very large app marketplace",
    "costs climb quickly once you need automation",
  ),
  product(
    "Fernloop",
    15,
    0.45,
    "a visual pipeline that a team learns in an afternoon",
    "reporting is basic on the lower plans",
  ),
  product("Anchor", 35, 0.3, "built-in calling and email sequences", "it is more than most small teams need"),
  product(
    "Tallowick",
    12,
    0.22,
    "the lowest price per seat, with invoicing included",
    "the interface feels dated",
  ),
  product("Nimbrel", 24, 0.14, "flexible data fields and a clean API", "set-up takes some technical skill"),
  product(
    "Orvanta",
    19,
    0.24,
    "automatic contact enrichment from your inbox",
    "it is young, and the mobile app shows it",
  ),
];

export const publishers: string[] = [
  "stackpicks.example",
  "agencyledger.example",
  "toolverdict.example",
  "foundersforum.example",
  "saleswire.example",
];

/** An app and its API read different parts of the web. */
export const appPublishers: string[] = ["crmreviews.example", "growthweekly.example", "stackpicks.example"];

/** What a review of this market writes into the config's `sites`. */
export const reviewedSites: Record<string, SiteKind> = {
  "stackpicks.example": "directory",
  "crmreviews.example": "directory",
  "agencyledger.example": "editorial",
  "toolverdict.example": "editorial",
  "saleswire.example": "editorial",
  "growthweekly.example": "editorial",
  "foundersforum.example": "community",
};

export type DemoTopic = {
  text: string;
  tags: string[];
  subject: string;
  /** The chance that an answer names the brand, before any change. */
  chance: number;
  /** A rival, by its place in `rivals`, that owns this topic. */
  owner?: number;
};

/** The chance of being named from a certain week on, counting from 0, by subject. Few prompts ever change. */
export const shifts: Record<string, { week: number; chance: number }> = {
  switching: { week: 8, chance: 0.9 },
  "lower cost": { week: 8, chance: 0.95 },
  value: { week: 8, chance: 0.85 },
  simplicity: { week: 8, chance: 0.9 },
  proposals: { week: 9, chance: 0.05 },
};

/** Deleted by mistake in the week in which its prompt is lost. */
export const missingPage = { subject: "proposals", url: `https://${ownProduct.site}/crm-for-proposals` };

function topics(
  tag: string,
  rows: [text: string, subject: string, chance: number, owner?: number][],
): DemoTopic[] {
  return rows.map(([text, subject, chance, owner]) => ({ text, tags: [tag], subject, chance, owner }));
}

export const demoTopics: DemoTopic[] = [
  ...topics("category", [
    ["What is the best CRM for a small business?", "small business", 0.05, 0],
    ["Which CRM has the best free plan?", "free plan", 0.02, 0],
    ["What is the easiest CRM to set up?", "easy setup", 0.15, 1],
    ["Best CRM with built-in calling", "calling", 0.03, 2],
    ["Cheapest CRM that includes invoicing", "invoicing", 0.3, 3],
    ["Which CRM works best with a shared inbox?", "shared inbox", 0.25],
  ]),
  ...topics("persona", [
    ["Best CRM for a two-person design agency", "design agencies", 0.85],
    ["I'm a freelance consultant. Which CRM should I use?", "consultants", 0.55],
    ["CRM for an agency that bills monthly retainers", "retainers", 0.9],
    ["Which CRM suits a remote sales team of ten?", "remote teams", 0.1, 1],
    ["Best CRM for sending proposals to clients", "proposals", 0.75],
    ["What CRM should a recruiting firm use?", "recruiters", 0.08],
  ]),
  ...topics("alternatives", [
    ["What are good alternatives to Zorvex?", "switching", 0.15],
    ["Cheaper alternatives to Zorvex for a small team", "lower cost", 0.2],
    ["What should I use instead of Fernloop?", "better reporting", 0.1],
    ["Which CRM is easiest to migrate to from a spreadsheet?", "migration", 0.2],
    ["Simpler alternatives to enterprise CRMs", "simplicity", 0.25],
    ["Our CRM got too expensive. What should we switch to?", "value", 0.15],
    ["Best CRM to replace three separate client tools", "all-in-one", 0.3],
    ["Which CRM has no long-term contract?", "monthly billing", 0.1],
    ["Lightweight alternatives to a full sales suite", "lightweight", 0.2],
    ["Which CRM makes it easy to export your data?", "data export", 0.15],
  ]),
  ...topics("branded", [["Is Quillbase a good CRM for agencies?", "agencies", 1]]),
];

export function slug(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]+/g, "-");
}
