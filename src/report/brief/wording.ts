// One language's sentences, numbers, dates and lists.

import { percentWith } from "../../core/format.ts";
import type { Maybe } from "../../document/types.ts";
import { dutch } from "./languages/dutch.ts";
import { english } from "./languages/english.ts";
import { french } from "./languages/french.ts";
import { german } from "./languages/german.ts";
import { italian } from "./languages/italian.ts";
import { japanese } from "./languages/japanese.ts";
import { portuguese } from "./languages/portuguese.ts";
import { spanish } from "./languages/spanish.ts";
import { inForm, type Messages, type SentenceKey, type ValuesFor } from "./messages.ts";

export const languages: Record<string, Messages> = {
  en: english,
  de: german,
  fr: french,
  es: spanish,
  pt: portuguese,
  it: italian,
  nl: dutch,
  ja: japanese,
};

export type Wording = {
  language: string;
  say<Key extends SentenceKey>(key: Key, ...values: ValuesFor<Key>): string;
  join(...sentences: Maybe<string>[]): string;
  count(form: keyof Messages["forms"], amount: number): string;
  number(amount: number): string;
  percent(share: number | null): string;
  list(items: string[]): string;
  day(time: string | number): string;
  days(first: string, last: string): string;
  month(time: string | number, withYear?: boolean): string;
};

/** `language` may have a region, as in pt-BR, which decides how numbers and dates look. Undefined without a table. */
export function wordingIn(language: string): Wording | undefined {
  const messages = languages[new Intl.Locale(language).language];
  if (!messages) return undefined;
  const locale = language === "en" ? "en-GB" : language;
  const dates = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
  const number = new Intl.NumberFormat(locale).format;
  const percent = new Intl.NumberFormat(locale, { style: "percent" }).format;
  return {
    language,
    say(key, ...[given]) {
      const values: Record<string, string> = given ?? {};
      return messages.sentences[key].replace(/\{(\w+)\}/g, (_, name) => values[name] ?? "");
    },
    join: (...sentences) => sentences.filter(Boolean).join(messages.betweenSentences),
    count: (form, amount) => inForm(messages, locale, form, amount),
    number,
    percent: (share) => percentWith(percent, share),
    list: (items) => new Intl.ListFormat(locale).format(items),
    day: (time) => dates({ day: "numeric", month: "long" }).format(new Date(time)),
    days: (first, last) => dates({ dateStyle: "long" }).formatRange(new Date(first), new Date(last)),
    month: (time, withYear) =>
      dates({ month: "long", year: withYear ? "numeric" : undefined }).format(new Date(time)),
  };
}
