// Every name that the answers list, with what speaks for and against its being a company.

import { withoutLegalForm } from "../citations/language/word-classes.ts";
import { increment, mostCounted } from "../core/counting.ts";
import { memoize } from "../core/memoize.ts";
import { listsIn } from "./listed-names.ts";
import { hasLegalForm, wordKeys } from "./name-shape.ts";

/** One list of one answer. An item that is not written like a name is undefined. */
export type List = { answer: number; members: (Candidate | undefined)[] };

export type Candidate = {
  key: string;
  words: string[];
  /** How often each spelling was listed. */
  spellings: Map<string, number>;
  /** The answers that list it, and those in which it is prominent, by their place in the input. */
  listedIn: Set<number>;
  prominentIn: Set<number>;
  lists: List[];
  /** Keys given in brackets after it, and how often. */
  bracketed: Map<string, number>;
  hasLegalForm: boolean;
};

export function collectCandidates(texts: string[]): Map<string, Candidate> {
  const candidates = new Map<string, Candidate>();
  const wordsOfName = memoize(wordKeys);
  const add = (name: string, answer: number, isProminent: boolean): Candidate => {
    const words = wordsOfName(name);
    const key = words.join("");
    const candidate = candidates.get(key) ?? {
      key,
      words,
      spellings: new Map(),
      listedIn: new Set(),
      prominentIn: new Set(),
      lists: [],
      bracketed: new Map(),
      hasLegalForm: false,
    };
    candidates.set(key, candidate);
    increment(candidate.spellings, withoutLegalForm(name));
    candidate.listedIn.add(answer);
    if (isProminent) candidate.prominentIn.add(answer);
    candidate.hasLegalForm ||= hasLegalForm(name);
    return candidate;
  };
  for (const [answer, text] of texts.entries()) {
    for (const items of listsIn(text)) {
      const members = items.map(({ name, also, isProminent }) => {
        const candidate = name ? add(name, answer, isProminent) : undefined;
        if (candidate && also) increment(candidate.bracketed, wordsOfName(also).join(""));
        return candidate;
      });
      for (const member of new Set(members)) member?.lists.push({ answer, members });
    }
  }
  return candidates;
}

export function usualSpelling({ spellings }: Candidate): string {
  return mostCounted(spellings);
}
