// The shape of a language's table. English gives the keys, and each sentence's placeholders.

import type { english } from "./languages/english.ts";

type Sentences = typeof english.sentences;
type Placeholders<Sentence> = Sentence extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

export type SentenceKey = keyof Sentences;

/** A sentence without placeholders takes no values. */
export type ValuesFor<Key extends SentenceKey> = [Placeholders<Sentences[Key]>] extends [never]
  ? []
  : [Record<Placeholders<Sentences[Key]>, string>];

export type Forms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export type Messages = {
  forms: Record<keyof typeof english.forms, Forms>;
  betweenSentences: string;
  sentences: Record<SentenceKey, string>;
};

/** "2 answers", or "21st" */
export function inForm(
  { forms }: Messages,
  locale: string,
  form: keyof Messages["forms"],
  amount: number,
): string {
  const rules = new Intl.PluralRules(locale, { type: form === "place" ? "ordinal" : "cardinal" });
  return (forms[form][rules.select(amount)] ?? forms[form].other).replace("#", amount.toLocaleString(locale));
}
