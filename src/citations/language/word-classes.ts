// Small closed classes of words that show what role a name plays in its sentence. No brand belongs here.
import { anyOf, inOrder } from "../../core/patterns.ts";

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

/** Verbs whose subject is typically a company or a product. */
export const subjectVerbs: Set<string> =
  wordSet(`is was has had does did can could will would may might should isn't
  doesn't won't can't hasn't also still now only often usually generally typically currently recently consistently just
  even tends offers provides gives lets allows makes works comes costs charges starts begins runs uses supports includes
  integrates connects syncs handles covers focuses specializes specialises targets suits fits wins beats leads lags
  excels shines stands remains stays keeps helps takes gets goes does sells ships delivers pays earns adds brings
  combines bundles pairs requires needs lacks feels looks seems sounds deserves ranks scores tops edges sits falls
  operates serves owns builds built launched added offered dropped raised acquired became becomes boasts features
  relies claims says advertises publishes stores hosts flies accepts waives limits caps locks sends tracks automates
  prices bills treats puts sets holds wraps sleeps performs competes matches undercuts trails dominates appeals aims
  emphasizes prioritizes continues carries stocks manages generates scales deploys encrypts insures writes leans
  acts cleans launches rewards boosts promises specialized pioneered introduced invented owned started began made
  remained rounds packs strikes nails suffers struggles benefits comes earns gets lives ties undercut rivals`);

/** The same in other languages, kept apart because some are English words of another kind. */
export const foreignVerbs: Set<string> =
  wordSet(`  ist hat bietet kostet punktet überzeugt gilt bleibt liegt eignet verlangt lohnt setzt liefert gehört zählt
  est a propose offre reste coûte dispose couvre facture séduit
  es tiene ofrece cuesta destaca cobra cuenta é tem oferece custa possui lidera è ha propone costa resta
  heeft biedt kost scoort är har erbjuder kostar ligger er tilbyr tilbyder koster tarjoaa
  jest ma oferuje kosztuje je má nabízí sunuyor sunar предлагает остаётся остается имеет подходит работает пропонує має`);

/** Words that, right after a capitalised word, show it to be a verb or an adjective. */
export const objectOpeners: Set<string> =
  wordSet(`the a an your our their his her its my this that these those all any
  each every some more most it them you we they up out off down over to of from at in into on with about through enough
  que de la el los las le les des un una um uma o os as di il lo che der die das den dem ein eine dass att at`);

export const functionWords: Set<string> =
  wordSet(`a an the on in at to of for if or and but so as by with from when while
  then than that this it we you my our all any some no not yes one two three now here there next very just also`);

/** "Try X", "Choose X": what follows is the thing recommended. */
export const choosingWords: Set<string> =
  wordSet(`try choose pick use consider get buy avoid skip prefer why both unlike
  like than versus vs neither either`);

/** What follows a maker's name in the name of a product or a company. */
export const productWords: Set<string> =
  wordSet(`pro plus mini max ultra lite air go play one elite premium premier prime basic
  standard classic original hybrid essential essentials business enterprise team teams personal starter free cloud online
  app software suite platform labs studio mobile wireless bank banking finance financial insurance health airlines
  airways motors group payroll accounting payments pay vpn crm hr ai pos`);

/** How a sentence begins that goes on about a company. */
export const thisCompany: RegExp =
  /^(?:This|The) (?:\p{Ll}+ )?(?:company|platform|tool|app|service|firm|agency)\b/u;

/** Headings of a product's attributes, and of an answer's sections. */
export const labelWords: Set<string> =
  wordSet(`price prices pricing cost costs pros cons features feature key best top
  overall why note notes tip tips summary verdict overview bottom recommendation recommendations conclusion budget value
  weight size height width length depth dimensions capacity battery storage resolution display screen speed performance
  material materials design quality durability comfort warranty coverage support security privacy integration
  integrations compatibility connectivity ease setup plan plans fee fees rating type use ideal good great strengths
  weaknesses drawbacks downside downsides benefits perks highlights limitations considerations factors things other
  alternatives alternative options option runner honorable bonus final quick comparison important additional what how
  when where which who range power brand model product tool name category trial availability scalability reliability
  preis vorteile nachteile fazit prix avantages inconvénients precio ventajas desventajas preço vantagens prezzo prijs
  pris hinta cena fiyat цена плюсы минусы ціна`);

/** A label whose value is a quality, never a name. */
export const attributeLabel: RegExp =
  /\b(colou?rs?|finish|material|shape|status|style|flavou?r|scent|size|availability|coverage|difficulty)[*_]*:[\s*_]*$/i;

/** Capitalised in English even as ordinary words. */
export const calendarWords: Set<string> =
  wordSet(`monday tuesday wednesday thursday friday saturday sunday january
  february march april may june july august september october november december`);

export const timeWords: Set<string> =
  wordSet(`on in every each next last this by until till from since before after
  through during of early late mid a cyber black`);

/** German capitalises every noun; these show that one is meant as a kind of thing. */
export const germanIndefinites: Set<string> =
  wordSet(`ein eine einen einem einer eines kein keine keinen keinem jede
  jeder jedes jeden jedem ihr ihre ihren ihrem dein deine deinen sein seine diese dieser dieses diesen viel viele mehr
  wenig pro ohne`);

export const germanArticles: Set<string> = wordSet("der die das den dem des im am zum zur vom beim ins");

export const legalForm: RegExp = anyOf([
  /& Co\.?|Inc|Incorporated|LLC|L\.L\.C|LLP|Ltd|Limited|PLC|Corp|Corporation|Co|Pty|Pte/, // English
  /GmbH|AG|SE|KG|B\.?V|N\.?V|AB|ASA?|A\/S|ApS|Oyj?/, // German, Dutch, Nordic
  /S\.?A|S\.?A\.?S|SARL|S\.?r\.?l|S\.?p\.?A|S\.?L|Ltda/, // Romance
  /K\.?K|A\.?Ş|s\.r\.o|sp\. z o\.o/, // Japanese, Turkish, Czech, Polish
]);

/** These stand on either side of a name. */
export const caselessLegalForm: RegExp = /株式会社|合同会社|有限会社|有限公司|주식회사/;

export const legalSuffix: RegExp = anyOf(
  [
    inOrder([/[ ,]+/, legalForm, /\.?$/]), // "Zorvex, Inc."
    /^(?:ООО|АО|ПАО|ТОВ) /, // Before the name
    caselessLegalForm,
  ],
  "i",
);

const conjunction = anyOf([
  /and|or|nor|vs\.?|versus/, // English
  /und|oder|en|of|och|og|eller|ja|tai/, // German, Dutch, Nordic
  /et|ou|y|e|o/, // Romance
  /i|oraz|lub|a|nebo|ve|veya|и|или|та|або/, // Slavic, Turkish
]);

const listMark = /[,;/+&、]/;
const caselessConjunction = /和|或|与|と|や|[와과] /;

/** A quick test for a text that may hold a list. */
export const anyJoiner: RegExp = anyOf(
  [listMark, inOrder([/ /, conjunction, / /]), caselessConjunction],
  "i",
);

/** Room for "** (a short remark), and **" between two names of a list. */
export const maxJoinerLength = 60;

/** What may be between two names of one list. */
export const listJoiner: RegExp = inOrder(
  [
    /^[\s*_)]*(?:\([^()\n]{0,40}\))?\s*/, // "** (free plan)"
    anyOf([listMark, inOrder([/,? ?/, conjunction, / /]), caselessConjunction]), // "," or ", and "
    /[\s*_]*$/,
  ],
  "i",
);

export function withoutLegalForm(name: string): string {
  return name.replace(legalSuffix, "").replace(legalSuffix, "").trim();
}
