// What each invented rival's pages do well, and a simulated model that notices it.

import { plainReply, type Reply } from "./api-responses.ts";
import type { Asked } from "./engine.ts";
import { rivals } from "./market.ts";

type Strength = { html: string; quote: string; gap: string; advice: string };

/** `markup` has the quote in place of its `@`. */
function strength(markup: string, quote: string, gap: string, advice: string): Strength {
  return { html: markup.replace("@", () => quote), quote, gap, advice };
}

const pages: { why: string; strengths: Strength[] }[] = [
  {
    why: "Their page gives its plans and limits as short facts that an assistant can repeat. Yours asks for a call.",
    strengths: [
      strength(
        "<h2>Plans and prices</h2><p>@.</p><table><tr><th>Plan<th>Price<tr><td>Starter<td>$29<tr><td>Growth<td>$58</table>",
        "Plans start at $29 per user a month, with no set-up fee",
        "They state a starting price, where you ask buyers to request a quote.",
        "Try a table of plans with prices, in place of the request for a quote.",
      ),
      strength(
        "<h2>Results from customers</h2><p>@.</p>",
        "A four-person studio cut its weekly admin from six hours to two",
        "They show a result for a business of the buyer's size.",
        "Try one customer's story, with the size of the team and a figure.",
      ),
    ],
  },
  {
    why: "Their page answers the worry behind the question: how much work it is to start. Yours never mentions it.",
    strengths: [
      strength(
        "<h3>How long does it take to move in?</h3><p>@.</p>",
        "Most teams import their contacts and are working within one afternoon",
        "They say how long moving in takes.",
        "Try timing a real set-up, and opening the page with that time.",
      ),
      strength(
        "<h3>Do I need a consultant?</h3><p>@.</p>",
        "There are three steps: connect your inbox, upload a spreadsheet and invite the team",
        "They list the steps, so the claim can be checked.",
        "Try a numbered list of your own first steps, from sign-up to the first proposal.",
      ),
    ],
  },
  {
    why: "Their page is about this one feature, and says what it includes. The nearest page of yours is a general one.",
    strengths: [
      strength(
        "<h2>Calls from the contact page</h2><p>@.</p>",
        "Every call is recorded, written out and filed under the deal",
        "They describe what happens on a call.",
        "Try a page that says plainly whether you have calling, or which phone tools you connect to.",
      ),
      strength(
        "<h2>What is included</h2><p>@.</p>",
        "Each seat comes with 500 minutes a month and a local number in 40 countries",
        "They give the limits in figures.",
        "If calling is not your strength, try saying who is better served by you, and why.",
      ),
    ],
  },
];

export function strengthsOf(name: string): Strength[] {
  return pages[rivals.findIndex((rival) => rival.name === name) % pages.length]?.strengths ?? [];
}

/** Once it makes a quote up, to show what happens to those. */
export function simulatedAdvice({ prompt }: Asked): Reply {
  const page = pages.find(({ strengths }) => strengths.some(({ quote }) => prompt.includes(quote)));
  const strengths = page?.strengths ?? [];
  const invented = { gap: "They cite an award.", quote: "Voted the best CRM of the year by our users" };
  return plainReply(
    JSON.stringify({
      why: page?.why ?? "Their page is closer to the question than yours.",
      gaps: [
        ...strengths.map(({ gap, quote }) => ({ gap, quote })),
        ...(page === pages[0] ? [invented] : []),
      ],
      recommendations: strengths.map(({ advice }) => advice),
    }),
  );
}
