import { createScorer } from "../../src/citations/score-answer.ts";

/**
 * What the matcher makes of `name` in a text where Zorvex and Harbor are tracked too: a "brand" counts by itself,
 * a "doubtful" one only if the brand's site is cited, and a "word" never.
 */
export function verdictOn(text, name = "Anchor", language = "en") {
  const aliases = ["anchor-security.example"];
  const tracked = [name, "Zorvex", "Harbor"].map((one, index) => ({
    name: one,
    aliases: index ? [] : aliases,
    exclude: [],
  }));
  const { score } = createScorer(tracked, () => language);
  const isCounted = (sources) => score(text, sources).mentioned.includes(name);
  if (isCounted([])) return "brand";
  return isCounted([{ url: `https://${aliases[0]}`, host: aliases[0], title: null, cited: true }])
    ? "doubtful"
    : "word";
}
