// As the vendors documented them in November 2026. Only Google-Extended was read on its vendor's own page.

/** `search` builds the index that answers draw on, `user` fetches a page during a chat, `training` feeds models. */
export type Crawler = { agent: string; role: "search" | "user" | "training"; product: string };

const byRole: Record<Crawler["role"], Record<string, string>> = {
  search: {
    "OAI-SearchBot": "ChatGPT",
    "Claude-SearchBot": "Claude",
    PerplexityBot: "Perplexity",
    Googlebot: "Google AI Overviews",
    // It governs grounding as well as training.
    "Google-Extended": "Gemini",
    Bingbot: "Bing and Copilot",
    Applebot: "Siri",
    "meta-webindexer": "Meta AI",
    "Amzn-SearchBot": "Alexa",
    "MistralAI-Index": "Le Chat",
  },
  user: {
    "ChatGPT-User": "ChatGPT",
    "Claude-User": "Claude",
    "Perplexity-User": "Perplexity",
    "Google-Agent": "Gemini",
    "Gemini-Deep-Research": "Gemini",
    "Google-GeminiNotebook": "Gemini Notebook",
    "Google-NotebookLM": "NotebookLM",
    "meta-externalfetcher": "Meta AI",
    "Amzn-User": "Alexa",
    DuckAssistBot: "DuckDuckGo",
    "MistralAI-User": "Le Chat",
  },
  training: {
    GPTBot: "OpenAI",
    ClaudeBot: "Anthropic",
    "Applebot-Extended": "Apple",
    "meta-externalagent": "Meta",
    CCBot: "Common Crawl",
    Bytespider: "ByteDance",
  },
};

export const crawlers: Crawler[] = (["search", "user", "training"] as const).flatMap((role) =>
  Object.entries(byRole[role]).map(([agent, product]) => ({ agent, role, product })),
);

/** "GPTBot (OpenAI)" */
export function crawlerName({ agent, product }: Crawler): string {
  return `${agent} (${product})`;
}
