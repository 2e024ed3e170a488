import type { Prompt, Provider } from "../core/types.ts";
import { describeProvider, engineOf, shutdownWarning } from "../providers/registry.ts";
import { isPriced } from "./budget.ts";

/** What the user should know about how an engine will be asked. */
export function engineWarnings(provider: Provider, prompts: Prompt[], now: Date): string[] {
  const engine = engineOf(provider);
  const { id, model, web_search } = provider;
  const ignoresLocation = (!engine.takesLocation || !web_search) && prompts.some((prompt) => prompt.location);
  const notices = [
    shutdownWarning(provider, now),
    !web_search &&
      engine.searchOffBecause &&
      `${id} is asked without web search: ${engine.searchOffBecause}. If your own terms allow it, set "web_search": true.`,
    web_search && engine.searchNotice?.(model),
    ignoresLocation &&
      `${id} cannot take a location${engine.takesLocation ? " without web search" : ""}, so it is asked without one.`,
    !isPriced(provider) &&
      `The price of ${describeProvider(provider)} is unknown, so its cost is not counted. Check the model's name, or set "price".`,
  ];
  return notices.filter((notice) => typeof notice === "string");
}
