// Seeded answers in the styles that engines write: numbered lists, headings with labels, tables and chips.

import type { SimulatedPage, SimulatedReply } from "./api-responses.ts";
import { type Product, publishers, slug } from "./market.ts";

export type Contender = { product: Product; chance: number };

export function composeAnswer(
  random: () => number,
  subject: string,
  picks: Contender[],
  length = 0,
  sites: string[] = publishers,
): SimulatedReply {
  const choose = <Item>(items: Item[]): Item => items[Math.floor(random() ** 1.6 * items.length)] as Item;
  const named = picks
    .filter(({ chance }) => random() < chance)
    .map(({ product, chance }) => ({ product, order: random() - chance }))
    .sort((first, second) => first.order - second.order)
    .map(({ product }) => product);
  const roundup = (): SimulatedPage => {
    const [site, about] = [choose(sites), random() < 0.5 ? subject : "small business"];
    return {
      url: `https://www.${site}/best-crm-${slug(about)}`,
      title:
        [
          `The best CRMs for ${about}, tested`,
          `9 CRMs compared: ${about}`,
          `Our verdict on CRMs for ${about}`,
          `Which CRM do you use for ${about}?`,
          `A buyer’s guide to CRMs: ${about}`,
        ][sites.indexOf(site)] ?? site,
    };
  };
  const ownPage = ({ name, site }: Product): SimulatedPage =>
    random() < 0.7
      ? { url: `https://${site}/crm-for-${slug(subject)}`, title: `${name} for ${subject}` }
      : { url: `https://${site}/pricing`, title: `${name} pricing` };
  const backing = (product: Product): SimulatedPage =>
    random() < product.fame ? ownPage(product) : roundup();

  const usesHeadings = random() < 0.4;
  const passages: SimulatedReply["passages"] = [
    {
      text: choose([
        `If ${subject} is what matters, these CRMs come up most often in recent reviews.`,
        `It depends on team size and budget, but here’s a shortlist with ${subject} in mind.`,
      ]),
    },
    ...named.map((product, index) => {
      const { name, strength, weakness, price } = product;
      const text = usesHeadings
        ? `\n\n### ${index + 1}. ${name}\n- **Why it fits:** ${strength}\n- **Pricing:** from $${price} per user a month\n- **Watch out:** ${weakness}.`
        : `\n\n${index + 1}. **${name}** – offers ${strength}. Plans start at $${price} per user a month, though ${weakness}.`;
      return { text, page: backing(product) };
    }),
  ];
  if (named.length > 2 && random() < 0.35) {
    passages.push({
      text: `\n\n| Tool | From | Stands out for |\n|---|---|---|\n${named.map(({ name, price, strength }) => `| ${name} | $${price} | ${strength} |`).join("\n")}`,
    });
  }
  const tips = [
    "Anchor your choice in the way your team already sells, rather than in a feature list.",
    "Most vendors have a 14-day trial, so import real contacts and run a week of work through it.",
    "Check what an export holds before you commit, since notes and attachments are often left out.",
    "Compare the annual price at the size you expect to be next year, not at the size you are today.",
  ];
  do passages.push({ text: `\n\n${choose(tips)}`, page: random() < 0.25 ? roundup() : undefined });
  while (passages.reduce((sum, { text, page }) => sum + text.length + (page ? 100 : 0), 0) < length);
  if (named[0])
    passages.push({
      text: `\n\n**Bottom line:** I’d start with ${named[0].name}${named[1] ? `, and try ${named[1].name} alongside it` : ""}.`,
    });

  const retrieved = [
    roundup(),
    ...picks
      .slice(0, 2)
      .filter(() => random() < 0.35)
      .map(({ product }) => ownPage(product)),
  ];
  const queries = [
    choose([`best CRM ${subject} 2026`, `CRM for ${subject} reviews`]),
    ...(random() < 0.3 ? ["small business CRM pricing comparison"] : []),
  ];
  return { passages, retrieved, queries };
}
