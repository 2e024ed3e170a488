// Whether a person's request came from an assistant.

import { isAdClick } from "../citations/outline/ads.ts";
import { anyOf } from "../core/patterns.ts";
import { outcomeOf } from "./outcomes.ts";
import { plainHost } from "./page-names.ts";
import type { LogRequest } from "./parse-line.ts";

/** Each assistant's hosts and Android app, which also serve as its `utm_source`, and its other tags. */
const marks: Record<string, string> = {
  ChatGPT: "chatgpt.com chat.openai.com com.openai.chatgpt chatgpt openai openai.com",
  Claude: "claude.ai com.anthropic.claude claude",
  Perplexity: "perplexity.ai perplexity.com ai.perplexity.app.android perplexity",
  Gemini: "gemini.google.com com.google.android.apps.bard gemini",
  NotebookLM: "notebooklm.google.com notebook.google.com",
  Copilot: "copilot.microsoft.com copilot.com copilot.cloud.microsoft copilot",
  Grok: "grok.com grok",
  DeepSeek: "chat.deepseek.com deepseek",
  "Le Chat": "chat.mistral.ai",
  Qwen: "chat.qwen.ai",
  "Meta AI": "meta.ai",
  "Duck.ai": "duck.ai",
  "You.com": "you.com",
};

const byMark = new Map(
  Object.entries(marks).flatMap(([assistant, list]) => list.split(" ").map((mark) => [mark, assistant])),
);

const paid = anyOf(
  [
    /[?&]utm_medium=(cp[cm]|ppc|paid|ads?\b|display|sponsored)/,
    /[?&](gclid|gad_source|dclid|[gw]braid|msclkid)=/, // Added to ads by Google and Microsoft
  ],
  "i",
);

export function isPaidClick({ target }: Pick<LogRequest, "target">): boolean {
  return paid.test(target) || isAdClick(target);
}

/** Of GA4's "source / medium". The medium varies, and only tells the company's own site from a tag. */
export function assistantOfSource(cell: string): string | undefined {
  const [source = "", medium] = cell.trim().toLowerCase().split(" / ");
  const mark = source.replace(/^www\./, "");
  return medium === "referral" ? assistantAt(mark) : byMark.get(mark);
}

/** openai.com is a tag, but as a referrer it is the company's own site. */
function assistantAt(host: string): string | undefined {
  return host === "openai.com" ? undefined : byMark.get(host);
}

export function isPaidSession(source: string, landingPage: string): boolean {
  return isPaidClick({ target: `${landingPage}&utm_medium=${source.split(" / ")[1] ?? ""}` });
}

function tagOf(address: string): string | undefined {
  const tag = /[?&]utm_source=(?:www\.)?([^&#?]*)/i.exec(address)?.[1];
  return tag === undefined ? undefined : byMark.get(tag.toLowerCase());
}

/** The assistant that sent a successful request. `isOwn` knows the site's own hosts. */
export function assistantOf(request: LogRequest, isOwn: (host: string) => boolean): string | undefined {
  const { method, status, target, referer } = request;
  // A 206 is a further piece of a file that is already open.
  if (method !== "GET" || status === 206 || outcomeOf(request) !== "served") return undefined;
  const host =
    referer.length > 1 ? /^[\w-]+:\/\/(?:www\.)?([^/:?#]*)/i.exec(referer)?.[1]?.toLowerCase() : undefined;
  const referring = host ? assistantAt(host) : undefined;
  const assistant = referring ?? (target.includes("?") ? tagOf(target) : undefined);
  if (!assistant) return undefined;
  // Some sites carry the tag from page to page.
  const isInternal =
    !referring && host && (tagOf(referer) || isOwn(host) || host === plainHost(request.host()));
  return isInternal ? undefined : assistant;
}
