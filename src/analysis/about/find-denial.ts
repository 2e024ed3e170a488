// Sentences in which an engine says that it does not know the brand, or cannot find it.
import { caselessLegalForm } from "../../citations/language/word-classes.ts";
import { anyOf } from "../../core/patterns.ts";
import { splitSentences } from "../../core/split-sentences.ts";
import { marks, ownName } from "./marked-text.ts";

/** In these, "§" is the brand. Only general words may come before it: "no pricing for §" knows the brand. */
const some =
  "(?:(?:any|much|enough|the|an?|no|specific|reliable|verified|verifiable|credible|current|detailed|public|publicly|available|clear|relevant|real|such|well-known|or|and),? )*";
const thing =
  "(?:(?:information|info|details|data|knowledge|results|records?|mentions?|references?|evidence|trace|anything)(?: available)? (?:about|on|for|of|regarding|to) )?";
const called = `(?:${some}(?:[\\w-]+ ){1,4}(?:called|named|by the name(?: of)?) )?`;

const denial = anyOf(
  [
    `\\b(?:I|we|search(?:es)?)\\b[^.§]{0,20}(?:n't|not|unable to|never)(?: able to)? (?:have|find|found|locate|identify|verify|know|recogni[sz]e|heard of|familiar with|aware of|return|turn up) ${some}${thing}${called}§(?!'s| (?:pricing|prices|reviews)\\b)`,
    `\\b(?:found|have|there (?:is|are|was)|there's) no ${some}${thing}${called}§(?!'s| (?:pricing|prices|reviews)\\b)`,
    "§ (?:does ?n[o']t|not) (?:(?:appear|seem) to )?exist|§ (?:is ?n[o']t|does ?n[o']t (?:appear|seem) to be) an? (?:\\w+[ -])?(?:known|recogni[sz]ed|real)\\b|§ is (?:unknown|not familiar) to me",
    "keine (?:\\p{L}+ ){0,2}(?:Informationen|Angaben|Hinweise) (?:zu|über|auf) (?:\\p{L}+ ){0,3}§|§ (?:kenne ich|ist mir) (?:\\p{L}+ )?(?:nicht|unbekannt)|kenne § nicht|konnte § nicht finden",
    "(?:pas|aucune) (?:trouvé )?(?:d'|de )?informations? (?:\\p{L}+ )?(?:sur|concernant|à propos de) §|ne (?:connais|trouve) pas §",
    "no (?:tengo|encuentro|encontré|he encontrado|dispongo de) (?:\\p{L}+ ){0,2}información (?:\\p{L}+ )?(?:sobre|de|acerca de) §|no conozco (?:a )?§",
    "não (?:tenho|encontrei) (?:\\p{L}+ ){0,2}informaç\\p{L}+ (?:\\p{L}+ )?sobre (?:[ao] )?§|não conheço (?:[ao] )?§",
    "non ho (?:trovato )?(?:\\p{L}+ )?informazioni (?:\\p{L}+ )?(?:su|riguardo a) §|non conosco §",
    "geen (?:\\p{L}+ )?informatie (?:gevonden )?over §|§ ken ik niet|ken § niet",
    "§(?:という[^、。]{1,10}?)?(?:に(?:ついて|関する|関して)の?は?|の)、?(?:[^、。]{0,6}情報)?[はがを]?、?(?:見つか(?:りません|らな)|見つけられ(?:ません|な)|確認できません|存じ|持ち合わせて|持っていません)",
  ].map((source) => new RegExp(source, "u")),
  "iu",
);

const aroundName = anyOf([/["“”„«»「」]/, caselessLegalForm], "g");

/** The first such sentence among marked lines. */
export function denialIn(lines: string[]): string | undefined {
  return lines
    .filter((line) => line.includes(marks.own))
    .flatMap(splitSentences)
    .find((sentence) =>
      denial.test(sentence.replace(ownName, "§").replace(aroundName, "").replaceAll("’", "'")),
    );
}
