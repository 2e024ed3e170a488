// One line for each engine. The registry reads them.
export { anthropic } from "./anthropic.ts";
export { brightdata } from "./brightdata.ts";
export { dataforseo } from "./dataforseo.ts";
export { google } from "./google.ts";
export { openai } from "./openai.ts";
export { openrouter } from "./openrouter.ts";
export { perplexity } from "./perplexity.ts";
export { serpapi } from "./serpapi.ts";
export { xai } from "./xai.ts";
