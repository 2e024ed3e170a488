// Twelve weeks in the invented market, in which a few prompts are won after a milestone and one is lost with its page.

import { seededRandom } from "../core/random.ts";
import { composeAnswer } from "./answers.ts";
import type { SimulatedReply } from "./api-responses.ts";
import type { Asked } from "./engine.ts";
import { appPublishers, demoTopics, missingPage, ownProduct, publishers, rivals, shifts } from "./market.ts";

export const weeks = 12;

/** The first week after the comparison pages went live, counting from 0. */
export const shiftWeek = 8;
/** The first week in which the app is asked too. */
export const appWeek = 5;
export const shiftedTag = "alternatives";

/** The same answers for the same week, in whatever order the calls arrive. */
export function weekOfAnswers(week: number): (asked: Asked) => SimulatedReply {
  const timesAsked = new Map<string, number>();
  return ({ api, prompt }) => {
    const key = `${week} ${api} ${prompt}`;
    timesAsked.set(key, (timesAsked.get(key) ?? 0) + 1);
    const topic = demoTopics.find(({ text }) => text === prompt);
    const shift = shifts[topic?.subject ?? ""];
    const chance = shift && week >= shift.week ? shift.chance : (topic?.chance ?? ownProduct.fame);
    // Each engine has lasting tastes of its own.
    const taste = (name: string): number => 0.55 + 0.8 * seededRandom(`${api} ${prompt} ${name}`)();
    const others = rivals.map((product, index) => ({
      product,
      chance:
        index === topic?.owner
          ? 0.93
          : product.fame * taste(product.name) * ((topic?.chance ?? 0) > 0.5 ? 0.6 : 1),
    }));
    const own = {
      // One engine still quotes last year's price, and a prompt that was won cites the new page.
      product: {
        ...ownProduct,
        ...(api === "anthropic" && { price: 14 }),
        ...(shift && chance > 0.5 && { fame: 0.9 }),
      },
      chance: chance * (api === "openai" ? 1 : 0.9),
    };
    const reply = composeAnswer(
      seededRandom(`${key} ${timesAsked.get(key)}`),
      topic?.subject ?? "small business",
      [own, ...others],
      0,
      api === "app" ? appPublishers : publishers,
    );
    const isPageGone = shift && week >= shift.week && topic?.subject === missingPage.subject;
    return isPageGone ? withoutPage(reply, missingPage.url) : reply;
  };
}

function withoutPage(reply: SimulatedReply, url: string): SimulatedReply {
  return {
    ...reply,
    passages: reply.passages.map((passage) => (passage.page?.url === url ? { text: passage.text } : passage)),
    retrieved: reply.retrieved.filter((page) => page.url !== url),
  };
}
