// Sites that engines cite in many markets. Each is known by its label, so that one entry covers every country's domain.

import { parse } from "tldts";
import { isEnglish } from "../citations/language/detect-language.ts";
import { isSuffix } from "../core/parse-site.ts";

const labels = {
  directory: `
    g2 capterra getapp softwareadvice trustradius gartner sourceforge alternativeto producthunt saasworthy crozdesk
    trustpilot sitejabber consumeraffairs provenexpert yelp tripadvisor foursquare mapquest yellowpages yell gelbeseiten
    pagesjaunes bbb manta angi angieslist homeadvisor thumbtack houzz porch bark checkatrade expertise threebestrated
    clutch.co designrush goodfirms upcity sortlist themanifest crunchbase zoominfo glassdoor indeed upwork fiverr
    healthgrades zocdoc vitals doctolib avvo justia findlaw superlawyers martindale zillow realtor opentable theknot
    weddingwire booking expedia amazon ebay etsy walmart bestbuy idealo kakaku`,
  editorial: `
    nytimes wsj washingtonpost theguardian bbc cnn cnbc reuters bloomberg forbes fortune businessinsider usatoday usnews
    bizjournals entrepreneur fastcompany techcrunch theverge wired cnet zdnet pcmag pcworld techradar tomsguide engadget
    rtings consumerreports goodhousekeeping nerdwallet bankrate investopedia healthline eater timeout thisoldhouse
    bobvila heise lemonde nikkei itmedia`,
  community: `
    reddit quora stackoverflow stackexchange ycombinator github youtube facebook instagram tiktok linkedin twitter x
    threads pinterest medium substack nextdoor discord mumsnet gutefrage zhihu tistory qiita`,
  reference: "wikipedia wikidata wiktionary britannica arxiv statista archive",
} as const;

/** Named in answers as places to look or to ask, rather than as options. */
const searchTools = new Set(
  "google bing duckduckgo baidu yandex chatgpt openai claude gemini perplexity copilot betterbusinessbureau".split(
    " ",
  ),
);

const kindByLabel = new Map(
  Object.entries(labels).flatMap(([kind, list]) =>
    list
      .trim()
      .split(/\s+/)
      .map((label) => [label, kind as keyof typeof labels] as const),
  ),
);

const listedNames = new Set([...kindByLabel.keys()].map((entry) => entry.split(".")[0]));

/** A country's ending, unless it is sold worldwide. */
const usualEnding = /^(com|org|net|(\w+\.)?(?!co|io|ai|me|tv)[a-z]{2})$/;

export function wellKnownKind(host: string): keyof typeof labels | undefined {
  const { domain, domainWithoutSuffix: label, publicSuffix } = parse(host);
  const kind = kindByLabel.get(label ?? "");
  if (!kind) return kindByLabel.get(domain ?? "");
  // Under another ending, an ordinary word is some other company: bark.co is not bark.com.
  return usualEnding.test(publicSuffix ?? "") || !isEnglish(label ?? "") ? kind : undefined;
}

export function isSearchTool(host: string): boolean {
  return searchTools.has(parse(host).domainWithoutSuffix ?? "");
}

/** "Yelp", "G2.com", "Google Maps". `words` are folded. */
export function isWellKnownName(words: string[]): boolean {
  const [first = ""] = words;
  const isListed = (key: string): boolean => listedNames.has(key) || searchTools.has(key);
  // "Porch Light Dental" only starts like one.
  return (
    isListed(words.join("")) ||
    searchTools.has(first) ||
    (isListed(first) && (!isEnglish(first) || words.slice(1).every(isSuffix)))
  );
}
