// The one request of a review.

import { siteOwner } from "../citations/sites/brand-sites.ts";
import { mostFrequent } from "../core/counting.ts";
import { oneLine } from "../core/format.ts";
import { inTurns, linesWithin } from "../core/in-turns.ts";
import type { Brand } from "../core/types.ts";
import { collectCandidates, usualSpelling } from "../discovery/candidates.ts";
import { nameKey } from "../discovery/name-shape.ts";
import type { Briefing } from "../llm/structured-output.ts";
import { excerptsOf, type Name } from "./excerpts.ts";
import type { Market } from "./market.ts";

/** `names` and `hosts` are those that it asks about. `shownOften` are other names that its excerpts keep showing. */
export type ReviewRequest = Briefing & {
  names: string[];
  hosts: string[];
  shownOften: string[];
  /** Changes with each new answer or fact, which can bring new claims. */
  saidKey: string;
};

const maxCharacters = 120_000;
/** The excerpts get what these leave. `wrapping` is for the instructions, the labels and the warning. */
const room = { wrapping: 5000, facts: 4000, passages: 26_000, brands: 8000, names: 20_000, sites: 14_000 };
const maxNames = 500;
const maxSites = 80;
const maxPassageCharacters = 2000;
const fewAnswers = 30;

const instructions = `You help a brand to see who it competes with in the answers of AI assistants. Below are names that a program picked out of those answers, the sites that the answers cite, and excerpts. Many of the names are headings, places or ordinary phrases, and the program misses some companies. Use the excerpts and what you know.

Reply with one JSON object and nothing else. It has three lists.

"companies" has one entry for each company, the most named first, up to 80:
- name: its usual name, exactly as the answers write it, without words that only describe it. A name that is also an ordinary word is fine: the program tells them apart.
- spellings: a list of the other ways in which these answers write it: short forms, translations, its products. Give the shortest form that is still unmistakable. Never give an ordinary word or a place, or one spelling for two companies. Letter case and legal forms do not matter.
- site: its own host from the cited sites, or null if none is surely its own.
- role: "rival" if a buyer who asks these questions could choose it instead of the brand, also in another town. "seller" if it is a shop that sells such brands. "other" for the rest, such as a directory, a publisher, a customer, a supplier, or the platform that all options run on. If the questions ask for a service, the makers of the products that it uses are "other". You may leave those out.
To offer a spelling or a site for the brand or a tracked rival, add an entry with its name as listed. Nothing is replaced.

"sites" has one entry for each cited site below:
- host: as listed.
- kind: "vendor" for a company's own site, also when it has a blog or a ranking. "directory" if it lists or rates companies that can apply. "editorial" for a publisher's articles or press releases. "community" if its users write it. "reference" for an authority, an encyclopedia or research. "unknown" if you cannot tell.

"claims" has what the passages about the brand hold against it, up to 8. It is empty if they hold nothing against it:
- kind: "objection" for a drawback or a warning. "wrong_fact" only for a statement that contradicts one of the brand's facts.
- summary: the complaint in at most eight plain words, such as "Costs more than its rivals". Write it in the passages' language.
- quotes: the words that say it, copied exactly, from every passage that does. Copy one whole clause each time, and join nothing.`;

export function reviewRequest(market: Market): ReviewRequest {
  const [own, ...rivals] = market.brands.map(described);
  const brief = [
    `The brand: ${own}`,
    "Tracked rivals:",
    ...linesWithin(room.brands, rivals.length > 0 ? rivals : ["none"]),
    "The brand's facts:",
    ...linesWithin(
      room.facts,
      market.facts.length > 0 ? market.facts.map((fact) => oneLine(fact, 500)) : ["none given"],
    ),
  ];
  const candidates = [
    ...collectCandidates(market.answers.map(({ response_text }) => response_text)).values(),
  ].map((candidate) => ({ spelling: oneLine(usualSpelling(candidate)), listedIn: candidate.listedIn }));
  const names = newNames(candidates, market);
  const nameLines = linesWithin(
    room.names,
    names.map(({ spelling, listedIn }) => `${spelling} (${listedIn.size})`),
  );
  const sites = newSites(market);
  const siteLines = linesWithin(room.sites, sites.map(siteLine));
  const passages = linesWithin(
    room.passages,
    new Set(market.said.map(({ text }) => `${text.slice(0, maxPassageCharacters)}\n`)),
  );
  const used = [...brief, ...passages, ...nameLines, ...siteLines].join("\n").length;
  const excerpts = excerptsOf(market.answers, names, maxCharacters - room.wrapping - used).join("\n");
  return {
    instructions,
    brief: brief.join("\n"),
    pages: [
      {
        label: `Names, with how many of ${market.answers.length} answers list each`,
        text: nameLines.join("\n"),
      },
      {
        label: "Cited sites, with how many answers cite each, and sample addresses",
        text: siteLines.join("\n"),
      },
      { label: "Passages about the brand, one for each answer", text: passages.join("\n").trim() },
      { label: "Excerpts of answers", text: excerpts.trim() },
    ],
    maxPageCharacters: maxCharacters,
    saidKey: Bun.hash([...market.facts, market.answers.length, market.answers.at(-1)?.ts].join()).toString(
      36,
    ),
    names: names.slice(0, nameLines.length).map(({ spelling }) => spelling),
    shownOften: candidates
      .map(({ spelling }) => spelling)
      .filter((name) => excerpts.split(name, 3).length > 2),
    hosts: sites.slice(0, siteLines.length).map(({ host }) => host),
  };
}

function described({ name, aliases }: Brand): string {
  return oneLine(aliases.length > 0 ? `${name} (${aliases.join(", ")})` : name, 400);
}

/**
 * The most listed first. Those that hold back the report's rank are among them, and so are each prompt's own most
 * listed. A name that has come up only once can wait for a later review.
 */
function newNames(candidates: Name[], { answers, brands, doubted, reviewed, ignore }: Market): Name[] {
  const known = new Set(
    [...brands.flatMap(({ name, aliases }) => [name, ...aliases]), ...reviewed.names].map(nameKey),
  );
  const texts = answers.map(({ response_text }) => response_text);
  const urgent = doubted.map((spelling) => ({
    spelling: oneLine(spelling),
    listedIn: new Set(texts.keys().filter((index) => texts[index]?.includes(spelling))),
  }));
  for (const name of doubted) known.add(nameKey(name));
  const names = candidates
    .filter(({ listedIn }) => listedIn.size > 1 || answers.length < fewAnswers)
    .filter(({ spelling }) => !known.has(nameKey(spelling)) && !ignore.hasName(spelling))
    .sort(byListings);
  const listings = names.flatMap((name) => [...name.listedIn].map((index) => ({ name, index })));
  const byPrompt = [...Map.groupBy(listings, ({ index }) => answers[index]?.prompt_text).values()].map(
    (its) => mostFrequent(its.map(({ name }) => name)).values(),
  );
  return [...urgent, ...new Set(inTurns([names.values(), inTurns(byPrompt)]))]
    .slice(0, maxNames)
    .sort(byListings);
}

function byListings(first: Name, second: Name): number {
  return second.listedIn.size - first.listedIn.size;
}

function newSites({ sites, brands, configuredKind, reviewed, ignore }: Market): Market["sites"] {
  const ownerOf = siteOwner(brands);
  const known = new Set(reviewed.hosts);
  return sites
    .filter(
      ({ host }) =>
        ownerOf(host) === undefined && !known.has(host) && !configuredKind(host) && !ignore.hasHost(host),
    )
    .slice(0, maxSites);
}

function siteLine({ host, answers, pages }: Market["sites"][number]): string {
  return [`${host} (${answers})`, ...pages.slice(0, 2).map(({ page }) => oneLine(page, 80))].join("  ");
}
