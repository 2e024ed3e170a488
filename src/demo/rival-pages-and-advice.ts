// What each invented rival's pages do well, and a simulated model that notices it.

import { plainReply, type SimulatedReply } from "./api-responses.ts";
import type { Asked } from "./engine.ts";
import { rivals } from "./market.ts";

/** A section of the rival's page, and the section of the brief that meets it. */
type Strength = { markup: string; quote: string; gap: string; heading: string; content: string };

type Play = {
  why: string;
  title: string;
  opening: string;
  /** The brief's first section, for which the engines' first search is the evidence. */
  first: { heading: string; content: string };
  strengths: Strength[];
  questions: string[];
};

// `markup` has the quote in place of its `@`.
const plays: Play[] = [
  {
    why: "Their page gives its plans and limits as short facts that an assistant can repeat. Yours asks for a call.",
    title: "The CRM for a small business that lives on client work",
    // The second figure is made up, to show what happens to those.
    opening:
      "Quillbase is a CRM for a small business that sells to clients. It keeps proposals, retainers and the pipeline in one place, from $18 per user a month. It is used by 4,000 small teams.",
    first: {
      heading: "Which small businesses is Quillbase best for?",
      content:
        "Rewrite “Made for a small business”. Name the kinds of team that it suits, and one that it does not.",
    },
    strengths: [
      {
        markup:
          "<h2>Plans and prices</h2><p>@.</p><table><tr><th>Plan<th>Price<tr><td>Starter<td>$29<tr><td>Growth<td>$58</table>",
        quote: "Plans start at $29 per user a month, with no set-up fee",
        gap: "They state a starting price, where you ask buyers to request a quote.",
        heading: "What does it cost?",
        content:
          "Add a table of plans in place of the request for a quote. Lead with $18, which is below their $29.",
      },
      {
        markup: "<h2>Results from customers</h2><p>@.</p>",
        quote: "A four-person studio cut its weekly admin from six hours to two",
        gap: "They show a result for a business of the buyer's size.",
        heading: "What changed for one small team",
        content:
          "Add one customer's story in two paragraphs, with the size of the team and a measured result.",
      },
    ],
    questions: [
      "What does each plan cost and include, and is there a set-up fee?",
      "Which small customer may be named, and what result did they measure?",
    ],
  },
  {
    why: "Their page answers the worry behind the question: how much work it is to start. Yours never mentions it.",
    title: "An easy CRM to set up: from spreadsheet to first proposal",
    opening:
      "You can set up Quillbase in [set-up time]. Import your contacts from any spreadsheet, and your proposals, retainers and pipeline are in one place.",
    first: {
      heading: "What makes a CRM easy to set up?",
      content: "Give three things that a buyer can test in a trial, and say how Quillbase does on each.",
    },
    strengths: [
      {
        markup: "<h3>How long does it take to move in?</h3><p>@.</p>",
        quote: "Most teams import their contacts and are working within one afternoon",
        gap: "They say how long moving in takes.",
        heading: "How long does set-up take?",
        content:
          "Time a real set-up, and give that time in the first sentence. Say what makes it take longer.",
      },
      {
        markup: "<h3>Do I need a consultant?</h3><p>@.</p>",
        quote: "There are three steps: connect your inbox, upload a spreadsheet and invite the team",
        gap: "They list the steps, so the claim can be checked.",
        heading: "Set-up, step by step",
        content: "Write a numbered list from sign-up to the first proposal, with a picture for each step.",
      },
    ],
    questions: ["How long did your last five customers take to set up?", "Is help with the import free?"],
  },
  {
    why: "Their page is about this one feature, and says what it includes. The nearest page of yours is a general one.",
    title: "Calling clients from your CRM: how it works with Quillbase",
    opening:
      "With Quillbase, you call clients through [built-in calling, or the phone tools it connects to]. Every conversation, proposal and renewal is on one timeline.",
    first: {
      heading: "Does Quillbase have built-in calling?",
      content: "Answer yes or no in the first sentence. If no, list the phone tools that it connects to.",
    },
    strengths: [
      {
        markup: "<h2>Calls from the contact page</h2><p>@.</p>",
        quote: "Every call is recorded, written out and filed under the deal",
        gap: "They describe what happens on a call.",
        heading: "What happens after a call",
        content: "Follow one call from dialling to the note on the client's timeline, in one paragraph.",
      },
      {
        markup: "<h2>What is included</h2><p>@.</p>",
        quote: "Each seat comes with 500 minutes a month and a local number in 40 countries",
        gap: "They give the limits in figures.",
        heading: "Minutes, countries and cost",
        content:
          "Give the limits in a small table. Say plainly if a team that calls all day needs another tool.",
      },
    ],
    questions: [
      "Does Quillbase have calling of its own? If not, which phone tools does it connect to?",
      "Are calls recorded, and what do they cost in which countries?",
    ],
  },
];

export function sectionsOf(name: string): string {
  const play = plays[rivals.findIndex((rival) => rival.name === name) % plays.length];
  return play?.strengths.map(({ markup, quote }) => markup.replace("@", () => quote)).join("") ?? "";
}

/** Once it makes a quote up, to show what happens to those. */
export function simulatedAdvice({ prompt }: Asked): SimulatedReply {
  const play = plays.find(({ strengths }) => strengths.some(({ quote }) => prompt.includes(quote)));
  if (!play) return plainReply(JSON.stringify({ why: "Their page is closer to the question than yours." }));
  const { first, strengths, ...written } = play;
  const search = /searches:\n.*\n(.*)/.exec(prompt)?.[1] ?? "";
  const invented = { gap: "They cite an award.", quote: "Voted the best CRM of the year by our users" };
  return plainReply(
    JSON.stringify({
      ...written,
      outline: [
        { ...first, evidence: [search] },
        ...strengths.map(({ heading, content, quote }) => ({ heading, content, evidence: [quote] })),
      ],
      gaps: [
        ...strengths.map(({ gap, quote }) => ({ gap, quote })),
        ...(play === plays[0] ? [invented] : []),
      ],
      recommendations: strengths.map(({ content }) => content),
    }),
  );
}
