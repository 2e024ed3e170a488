// Puts the steps together: an answer and the brand list in, mentions and cited sites out.

import { hostOf } from "../core/host.ts";
import { memoize, once } from "../core/memoize.ts";
import { parseSite } from "../core/parse-site.ts";
import { linkedSource, resolveSource, resolveSources } from "../core/redirects.ts";
import type { Brand, Call, Citation, Score, Source } from "../core/types.ts";
import { fold, isLowerCase } from "./language/characters.ts";
import { detectLanguage, type Language } from "./language/detect-language.ts";
import { classifyMatch } from "./names/brand-or-word.ts";
import { buildNameTree, findNames, type NameMatch, namesOf, nameTree } from "./names/find-names.ts";
import type { AnswerContext } from "./names/mention-context.ts";
import { type Mention, resolveMentions, withoutExcluded } from "./names/resolve-mentions.ts";
import { placeNamesContaining } from "./names/spellings.ts";
import { isAdClick } from "./outline/ads.ts";
import { type Outline, readOutline } from "./outline/outline.ts";
import { lastAtOrBefore } from "./outline/prose-builder.ts";
import { siteOwner, sitesOf } from "./sites/brand-sites.ts";

/** Raise this whenever a rule changes what is found: stored answers are then scored again. */
export const matcherVersion = 7;

export type AnswerScore = Score & {
  /** Every address in the answer's text. */
  urls: string[];
};

export type Scorer = {
  score(text: string, sources?: readonly Source[]): AnswerScore;
  /** The brands, by place in the list, that a prompt itself names. */
  brandsInPrompt(prompt: string): number[];
};

// "alternatives to anchor", "anchor pricing"
const comparesWithNext =
  /\b(alternatives? (to|for)|vs\.?|versus|than|instead of|similar to|switch(ing)? from|replace)\s+$/i;
const comparesPrevious = /^\s+(alternatives?|competitors?|vs|versus|reviews?|pricing|worth it|any good)\b/i;

export function createScorer(
  brands: Brand[],
  languageOf: (prose: string) => Language = detectLanguage,
): Scorer {
  const names = nameTree(brands);
  const exclusions = buildNameTree(
    brands.map((brand) => [...brand.exclude, ...placeNamesContaining(namesOf(brand))]),
  );
  const ownerOf = siteOwner(brands);
  const sites = brands.map(sitesOf);
  const hosts = sites.map((own) => own.map((site) => site.host.replaceAll("-", "")).join(" "));
  const siteNames = new Set(brands.filter((brand) => parseSite(brand.name)).map((brand) => fold(brand.name)));
  const isBrandName = (site: string): boolean => siteNames.has(fold(site));

  /** A link to one of Google's viewers has no target. It cites only a brand whose alias is its path, such as a map. */
  const brandBehind = (url: string, target: Source | undefined): number | undefined => {
    if (target) return ownerOf(target.host, target.url);
    const [ofPath, ofSite] = [ownerOf(hostOf(url), url), ownerOf(hostOf(url))];
    return ofPath === ofSite ? undefined : ofPath;
  };

  /** A bare site is a mention. With a path that its alias lacks, it is an address. */
  const readBareSites = ({ prose, bareSites, locate, urls }: Outline): Mention[] =>
    bareSites.flatMap((span) => {
      const written = prose.slice(span.start, span.end);
      const url = `https://${written}`;
      const host = hostOf(url);
      const brand = ownerOf(host, url);
      const path = written.replace(/^[^/]*|\/$/g, "").toLowerCase();
      const isAlias = brand !== undefined && sites[brand]?.some((site) => site.path === path);
      if (path !== "" && !isAlias) urls.push({ ...locate(span), url });
      else if (brand !== undefined) return { ...span, brand, verdict: "brand" };
      return [];
    });

  const read = (text: string, sources: readonly Source[]) => {
    const outline = readOutline(text, { titles: sources.map((source) => source.title), isBrandName });
    const { prose, bareSites } = outline;
    const language = once(() => languageOf(prose));
    const leadStarts = once(() => outline.leads().map((lead) => lead.start));
    const siteStarts = bareSites.map((site) => site.start);
    // A name inside somebody's domain is not a mention, unless the brand has no configured site.
    const outsideSites = (hit: NameMatch): boolean => {
      const site = bareSites[lastAtOrBefore(siteStarts, hit.end - 1)];
      if (!site || site.end <= hit.start || (hit.start <= site.start && hit.end >= site.end)) return true;
      return (
        hit.start === site.start &&
        sites[hit.form.brand]?.length === 0 &&
        /^\.[a-z.]+$/.test(prose.slice(hit.end, site.end))
      );
    };
    // Words on either side of an address are neighbours in the prose, but make no name.
    const urlStarts = outline.urls.map((url) => url.start);
    const isUnbroken = (hit: NameMatch): boolean => {
      if (!prose.slice(hit.start, hit.end).includes(" ")) return true;
      const { start, end } = outline.locate(hit);
      return (urlStarts[lastAtOrBefore(urlStarts, end - 1)] ?? -1) < start;
    };
    const hits = findNames(names, prose, language).filter((hit) => outsideSites(hit) && isUnbroken(hit));
    const plainHits = once(() => hits.filter((hit) => !isLowerCase(prose.slice(hit.start, hit.end))));
    const starts = once(() => new Set(plainHits().map((hit) => hit.start)));
    const ends = once(() => new Set(plainHits().map((hit) => hit.end)));
    const answer: AnswerContext = {
      prose,
      language,
      leadAt(offset) {
        const lead = outline.leads()[lastAtOrBefore(leadStarts(), offset)];
        return lead && offset < lead.end ? lead : undefined;
      },
      nameStartsAt: (offset) => starts().has(offset),
      nameEndsAt: (offset) => ends().has(offset),
      hostsOf: (brand) => hosts[brand] ?? "",
    };
    const classified = hits.map((hit) => ({
      start: hit.start,
      end: hit.end,
      brand: hit.form.brand,
      verdict: classifyMatch(hit, answer),
    }));
    const excluded = exclusions.next.length > 0 ? findNames(exclusions, prose, language) : [];
    const mentions = withoutExcluded([...readBareSites(outline), ...classified], excluded);
    return { outline, mentions };
  };

  return {
    score(text, sources = []) {
      const { outline, mentions } = read(text, sources);
      const nameOf = (brand: number): string => brands[brand]?.name ?? "";
      const cited = new Set<number>();
      const citing: Citation[] = [];
      for (const { start, end, url } of outline.urls) {
        const brand = brandBehind(url, linkedSource(url));
        if (brand === undefined) continue;
        cited.add(brand);
        citing.push({ brand: nameOf(brand), matched_text: text.slice(start, end), kind: "url", start, end });
      }
      const grounded: Citation[] = [];
      for (const source of sources) {
        const brand = source.cited ? brandBehind(source.url, resolveSource(source)) : undefined;
        if (brand === undefined || isAdClick(source.url)) continue;
        cited.add(brand);
        grounded.push({ brand: nameOf(brand), matched_text: source.url, kind: "grounded_source" });
      }
      const counted = resolveMentions(mentions, outline.prose, cited);
      const naming = counted.map((mention): Citation => {
        const { start, end } = outline.locate(mention);
        return {
          brand: nameOf(mention.brand),
          matched_text: text.slice(start, end),
          kind: "name",
          start,
          end,
        };
      });
      return {
        mentioned: [...new Set(naming.map((citation) => citation.brand))],
        cited: [...cited].map(nameOf),
        citations: [
          ...[...naming, ...citing].sort((first, second) => (first.start ?? 0) - (second.start ?? 0)),
          ...grounded,
        ],
        urls: outline.urls.map((address) => address.url),
      };
    },

    brandsInPrompt(prompt) {
      const { outline, mentions } = read(prompt, []);
      const { prose } = outline;
      // People type prompts in lower case, so there the words of comparison have to show a brand.
      const promoted = mentions.map((mention): Mention => {
        const isCompared =
          comparesWithNext.test(prose.slice(0, mention.start)) ||
          comparesPrevious.test(prose.slice(mention.end));
        return isCompared ? { ...mention, verdict: "brand" } : mention;
      });
      const linked = outline.urls.flatMap(({ url }) => ownerOf(hostOf(url), url) ?? []);
      return [
        ...new Set([
          ...resolveMentions(promoted, prose, new Set()).map((mention) => mention.brand),
          ...linked,
        ]),
      ];
    },
  };
}

/** An answer's sources, and the pages that its text links: pasted answers have only those. Redirects are resolved. */
export function allSources({ sources }: Pick<Call, "sources">, urls: string[]): Source[] {
  const unpaid = sources.filter(({ url }) => !isAdClick(url));
  return [...resolveSources(unpaid), ...urls.flatMap((url) => linkedSource(url) ?? [])];
}

/** The parts of one report all ask about the same brands. */
export const scorerOf: (brands: Brand[]) => Scorer = memoize((brands) => createScorer(brands), 1);

/** A stored answer's sources, as scoring saw them. */
export function scoredSources(answer: Pick<Call, "response_text" | "sources">, brands: Brand[]): Source[] {
  return allSources(answer, scorerOf(brands).score(answer.response_text, answer.sources).urls);
}
