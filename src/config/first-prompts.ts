// Prompts to start with, built on what the user sells. None names the brand, and each asks for a recommendation.
// None says who is asking: only the category can tell whether that is a restaurant, a bank or a family.
import { capitalise } from "../core/format.ts";
import { wordings } from "./first-prompts-translations.ts";

export type Offer = {
  /** As a buyer would say it: "payroll software for clinics", "running shoes", "Zahnarzt". */
  category: string;
  language: string;
  /** Set for a business that serves one place. */
  town?: string;
  rival?: string;
};

type ByTag = Record<string, (string | false | undefined)[]>;

const businessSoftware = /\b(software|platforms?|saas|apis?|CRMs?|ERPs?|CMS|LMS|ATS)\b/i;

/** What is sold online has no town. */
export function isSoftware(category: string): boolean {
  return businessSoftware.test(category) || /\b(apps?|tool|plugins?)\b/i.test(category);
}

const opening =
  /^((we (sell|make|offer|are)|wir (verkaufen|bieten|sind)|nous (vendons|sommes)|vendemos|somos)( |$))?(an? |the |eine? |une? |des )?(best )?/i;

/** "We are a plumber in Leeds." gives "plumber" and "Leeds". */
export function readCategory(typed: string): Pick<Offer, "category" | "town"> {
  const text = typed
    .trim()
    .replace(opening, "")
    .replace(/( near me)?[.!]?$/i, "");
  const [, category, town] =
    /^(.+?)(?<!made|grown|\p{L}[^e\s]ed) (?:in|near|à|en|a|em) (\p{Lu}.*)$/u.exec(text) ?? [];
  return category && !isSoftware(category) ? { category, town } : { category: text };
}

export function firstPrompts(offer: Offer): { text: string; tags: string[] }[] {
  const byTag = offer.language === "en" ? inEnglish(offer) : inOtherLanguage(offer);
  return Object.entries(byTag).flatMap(([tag, texts]) =>
    texts.flatMap((text) => (text ? { text: capitalise(text), tags: [tag] } : [])),
  );
}

function inEnglish({ category: whole, town, rival }: Offer): ByTag {
  const alternatives = rival && `What are the best alternatives to ${rival}${town ? ` in ${town}` : ""}?`;
  // Without an article, these fit "plumber", "roof repair" and "dentists" alike.
  if (town)
    return {
      category: [
        `Best ${whole} in ${town}`,
        `Top-rated ${whole} near ${town}`,
        `Affordable ${whole} in ${town} with good reviews`,
      ],
      alternatives: [alternatives],
      persona: [
        `Most reliable ${whole} in ${town}`,
        `Who do people in ${town} recommend when it comes to ${asTopic(whole)}?`,
      ],
      choice: [`${whole} in ${town}: give me a shortlist of three, and pick one.`],
    };
  // In "CRM software for small businesses", the verb agrees with "software".
  const [, thing = whole] = /^(.+?) (?:for|with|made|in|that) .+$/.exec(whole) ?? [];
  const isPlural = /[^su]s$/.test(thing) && !/(ics|aas|is)$/i.test(thing);
  const [is, gives, has] = isPlural ? ["are", "give", "have"] : ["is", "gives", "has"];
  if (!businessSoftware.test(whole))
    return {
      category: [
        `What ${is} the best ${whole}?`,
        `Which ${whole} ${gives} the best value for money?`,
        `Which ${whole} ${has} the best reviews?`,
      ],
      alternatives: [alternatives, `Which lesser-known ${whole} ${is} worth a look?`],
      persona: [`Best ${whole} on a tight budget`, `Price is no object. What ${is} the best ${whole}?`],
      choice: [
        `Which ${whole} do experts recommend?`,
        `${whole}: give me a shortlist of three, and pick a winner.`,
      ],
    };
  return {
    category: [
      `What ${is} the best ${whole}?`,
      `Which ${whole} ${gives} the best value for money?`,
      `What ${is} the easiest ${whole} to get started with?`,
    ],
    alternatives: [
      alternatives ?? `What are good alternatives to the best-known ${whole}?`,
      `My current ${whole} ${has} become too expensive. What should I switch to?`,
    ],
    persona: [
      `Which ${whole} ${has} the best support?`,
      `Our budget is tight. Which ${whole} should we use?`,
      `We need something that we can rely on for years. Which ${whole} do you recommend?`,
    ],
    choice: [
      isPlural
        ? `Of all the ${whole}, which one would you recommend?`
        : `If you could recommend only one ${whole}, which would it be?`,
      `${whole}: give me a shortlist of three, and pick a winner.`,
    ],
  };
}

/** One "plumber" becomes "plumbers", and "roof repair" stays. */
function asTopic(thing: string): string {
  return /(er|or|ist|ian|ant|shop|studio|clinic|school|firm|salon|gym)$/.test(thing)
    ? `${thing}s`
    : thing.replace(/(agenc|compan|baker)y$/, "$1ies");
}

/** In a language without wordings, the category alone is still something that buyers type. */
function inOtherLanguage({ category, town, rival, language }: Offer): ByTag {
  const wording = wordings[language];
  if (!wording) return { category: [[category, town].filter(Boolean).join(" ")] };
  const placed = (thing: string): string =>
    town ? wording.where.replace(/[#@]/g, (mark) => (mark === "#" ? thing : town)) : thing;
  const texts = wording[town ? "local" : "anywhere"].map((text) => text.replace("#", () => placed(category)));
  return {
    category: texts.slice(0, 3),
    alternatives: [rival && wording.alternatives.replace("#", () => placed(rival))],
    persona: texts.slice(3, 4),
    choice: texts.slice(4),
  };
}
