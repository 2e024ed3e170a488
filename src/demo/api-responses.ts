// A reply in the response shape of each API that the simulated engine speaks.

import { hostOf } from "../core/host.ts";

export type SimulatedPage = { url: string; title: string };

/** `passages` make up the text, each backed by at most one cited page. */
export type SimulatedReply = {
  passages: { text: string; page?: SimulatedPage }[];
  retrieved: SimulatedPage[];
  queries: string[];
};

function tokens({ passages, queries }: SimulatedReply): { input_tokens: number; output_tokens: number } {
  const length = passages.reduce((sum, passage) => sum + passage.text.length, 0);
  return { input_tokens: 60 + queries.length * 8400, output_tokens: Math.ceil(length / 4) };
}

function allPages({ passages, retrieved }: SimulatedReply): SimulatedPage[] {
  return [...passages.flatMap((passage) => passage.page ?? []), ...retrieved];
}

/** OpenAI writes each citation into the text, as a chip. */
export function openaiResponse(reply: SimulatedReply, model: string): Record<string, unknown> {
  let text = "";
  const annotations = reply.passages.flatMap(({ text: words, page }) => {
    text += words;
    if (!page) return [];
    const url = `${page.url}${page.url.includes("?") ? "&" : "?"}utm_source=openai`;
    const start_index = text.length + 1;
    text += ` ([${hostOf(url)}](${url}))`;
    return { type: "url_citation", url, title: page.title, start_index, end_index: text.length };
  });
  const sources = allPages(reply).map(({ url }) => ({ type: "url", url }));
  const searches = reply.queries.map((query) => ({
    type: "web_search_call",
    status: "completed",
    action: { type: "search", query, sources },
  }));
  const message = {
    type: "message",
    role: "assistant",
    status: "completed",
    content: [{ type: "output_text", text, annotations }],
  };
  const tool_usage = { web_search: { num_requests: searches.length } };
  return {
    id: "resp_simulated",
    object: "response",
    status: "completed",
    model,
    output: [...searches, message],
    tool_usage,
    usage: tokens(reply),
  };
}

/** Anthropic narrates before it searches, and splits the text at each citation. */
export function anthropicMessage(reply: SimulatedReply, model: string): Record<string, unknown> {
  const results = allPages(reply).map((page) => ({
    type: "web_search_result",
    ...page,
    encrypted_content: "c2ltdWxhdGVk",
  }));
  const searches = reply.queries.flatMap((query, index) => [
    { type: "text", text: "Let me look that up." },
    { type: "server_tool_use", id: `srvtoolu_${index}`, name: "web_search", input: { query } },
    { type: "web_search_tool_result", tool_use_id: `srvtoolu_${index}`, content: results },
  ]);
  const passages = reply.passages.map(({ text, page }) => ({
    type: "text",
    text,
    ...(page && {
      citations: [{ type: "web_search_result_location", ...page, cited_text: text.slice(0, 80) }],
    }),
  }));
  const usage = { ...tokens(reply), server_tool_use: { web_search_requests: reply.queries.length } };
  return {
    id: "msg_simulated",
    type: "message",
    role: "assistant",
    model,
    content: [...searches, ...passages],
    stop_reason: "end_turn",
    usage,
  };
}

export function plainReply(text: string): SimulatedReply {
  return { passages: [{ text }], retrieved: [], queries: [] };
}
