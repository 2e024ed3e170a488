import { siteOwner } from "../citations/sites/brand-sites.ts";
import { parseSite } from "../core/parse-site.ts";
import { isSamePrompt, promptKey } from "../core/series-id.ts";
import { nameKey, wordKeys } from "./name-shape.ts";
import { isNamedAfter } from "./site-names.ts";

export type IgnoreList = {
  hasName(name: string): boolean;
  hasHost(host: string): boolean;
  hasPrompt(text: string): boolean;
};

/**
 * The config's `ignore`. A name also covers its longer forms, and a site its subdomains.
 * An entry that is the text of one of `prompts` is neither a name nor a site.
 */
export function ignoreList(entries: string[], prompts: string[] = []): IgnoreList {
  const [entryKeys, promptKeys] = [new Set(entries.map(promptKey)), new Set(prompts.map(promptKey))];
  const others = entries.filter((entry) => !promptKeys.has(promptKey(entry)));
  const ownerOf = siteOwner([{ name: "", aliases: others, exclude: [] }]);
  const names = others.map(nameKey);
  const namesInWords = others.filter((entry) => !parseSite(entry)).map(wordKeys);
  return {
    hasName: (name) =>
      wordKeys(name).some((_, index, words) => names.includes(words.slice(0, index + 1).join(""))),
    hasHost: (host) =>
      ownerOf(host) !== undefined || namesInWords.some((words) => isNamedAfter(host, words, 1)),
    hasPrompt: (text) => entryKeys.has(promptKey(text)),
  };
}

/** Only a name has other spellings. "best CRM?" is not the prompt "best CRM", and a-b.example is not ab.example. */
export function isSameEntry(first: string, second: string, prompts: string[]): boolean {
  const isName = (entry: string): boolean =>
    !parseSite(entry) && !prompts.some((prompt) => isSamePrompt(prompt, entry));
  return (
    isSamePrompt(first, second) || (nameKey(first) === nameKey(second) && isName(first) && isName(second))
  );
}
