// Prompts whose answers will say little about who gets recommended. The patterns are for English.
import { list } from "../format.ts";

const seeking =
  /\b(best|top|which|recommend\w*|alternatives?|options?|tools?|software|apps?|platforms?|services?|providers?|vendors?|products?|brands?|compan(y|ies)|should (i|we) (use|buy|get|choose|pick)|choose|pick|find|buy|cheapest|instead|switch)\b/i;
const comparing = /\b(vs\.?|versus|compared? (to|with)|difference between|better than)(?=\s)/i;
const howTo =
  /^\W*(how (do|does|can|should|would|to)\b|steps to\b|what (is|are) (an?|the meaning)\b|what does\b|explain\b|guide to\b)/i;
const objection =
  /^\W*(is|are|isn't|aren't|why (is|are|do|does)|do (i|we) (really|even|actually)|can (i|we) trust)\b.*\b(worth|safe|secure|legit|scam|trust\w*|reliable|expensive|overpriced|overkill|waste|risky|bad|slow|hard|difficult|complicated|need|necessary)\b|\b(downsides|drawbacks|risks|problems|complaints) (of|with|about)\b/i;

/** `named` are the tracked brands that the prompt names. Undefined for a prompt that looks useful. */
export function weakness(text: string, named: string[], brand: string): string | undefined {
  const asksWidely = /\b(alternatives?|others?|else|instead|besides|similar)\b/i.test(text);
  if (
    (comparing.test(text) || named.length > 1) &&
    !asksWidely &&
    (named.length > 0 || /\p{Lu}\S* (vs\.?|versus) \p{Lu}/u.test(text))
  ) {
    return `is a named comparison, so the answer will keep to ${list(named) || "those names"}. Ask for the best of the category, or for alternatives.`;
  }
  if (named.includes(brand))
    return `names ${brand}, so answers only echo it and it is left out of your visibility. Ask without the name.`;
  if (objection.test(text) && !/\b(which|best|recommend\w*|alternatives?)\b/i.test(text)) {
    return "is a pure objection, which gets reassurance and few brand names. Ask which option avoids the problem.";
  }
  if (howTo.test(text) && !seeking.test(text))
    return "is a pure how-to, which gets steps and few brand names. Ask which tool or service to use for it.";
  return undefined;
}

/** Prompts with the same key differ only in punctuation and little words. */
export function nearKey(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}+#$€£]+/gu) ?? [];
  return words.filter((word) => !/^(a|an|the|what|which|is|are|s|please)$/.test(word)).join(" ");
}
