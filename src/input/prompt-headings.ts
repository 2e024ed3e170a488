// The headings under which a sheet describes a prompt, in a prompt file and in an import. The best comes first.

export const promptHeadings: Record<"tags" | "country" | "language", string[]> = {
  tags: ["tags", "tag", "topic", "topics", "category", "categories", "labels"],
  country: ["country", "country_code"],
  language: ["language"],
};

/** Only an import reads these. In a prompt file they would change how a prompt is asked, which starts a new history. */
export const importHeadings: Record<"country" | "language", string[]> = {
  country: ["region", "market", "geo"],
  language: ["lang", "language_code"],
};
