// Step 4: decides which possible mentions count, using the rest of the answer.
import { isCapitalised } from "../language/characters.ts";
import { listJoiner, maxJoinerLength } from "../language/word-classes.ts";
import type { Span } from "../outline/prose-builder.ts";
import type { NameMatch } from "./find-names.ts";
import type { Verdict } from "./mention-context.ts";

export type Mention = Span & { brand: number; verdict: Verdict };

/** Drops what lies inside one of its own brand's `exclude` phrases, and sorts by start, longest first. */
export function withoutExcluded(mentions: Mention[], excluded: NameMatch[]): Mention[] {
  mentions.sort((first, second) => first.start - second.start || second.end - first.end);
  const reach = new Map<number, number>();
  let next = 0;
  return mentions.filter((mention) => {
    for (let phrase = excluded[next]; phrase && phrase.start <= mention.start; phrase = excluded[++next]) {
      reach.set(phrase.form.brand, Math.max(reach.get(phrase.form.brand) ?? 0, phrase.end));
    }
    return (reach.get(mention.brand) ?? 0) < mention.end;
  });
}

/** Weighs the doubtful words against the rest of the answer, and lets the longest of overlapping names win. */
export function resolveMentions(mentions: Mention[], prose: string, cited: Set<number>): Mention[] {
  const possible = mentions.filter((mention) => mention.verdict !== "word");
  // A word listed together with a brand is a brand too: "Zorvex, Close and Copper".
  for (const order of [possible, possible.toReversed()]) {
    for (const [index, mention] of order.entries()) {
      const other = order[index - 1];
      if (mention.verdict !== "doubtful" || !other || other.brand === mention.brand) continue;
      const [from, to] = [Math.min(other.end, mention.end), Math.max(other.start, mention.start)];

      const joint = prose.slice(from, Math.min(to, from + maxJoinerLength));
      // Two tracked names, each a whole phrase by itself, are no coincidence: "Anchor or Harbor".
      const isPair =
        /^(\/| or | and | vs\.? )$/.test(joint) &&
        [other, mention].every((span) => isLoneCapital(prose, span));
      if (isPair || (other.verdict === "brand" && to - from < maxJoinerLength && listJoiner.test(joint))) {
        mention.verdict = "brand";
      }
    }
  }
  const established = new Set([
    ...cited,
    ...possible.filter(({ verdict }) => verdict === "brand").map(({ brand }) => brand),
  ]);
  const counted: Mention[] = [];
  for (const mention of possible.filter(({ brand }) => established.has(brand))) {
    const last = counted.at(-1);
    if (!last || last.end <= mention.start) counted.push(mention);
    else if (mention.end - mention.start > last.end - last.start) counted[counted.length - 1] = mention;
  }
  return counted;
}

function isLoneCapital(prose: string, { start, end }: Span): boolean {
  const [before, after] = [prose.slice(Math.max(0, start - 20), start), prose.slice(end, end + 2)];
  return isCapitalised(prose.charAt(start)) && !/\p{Lu}\p{L}* ?$/u.test(before) && !/^ ?\p{Lu}/u.test(after);
}
