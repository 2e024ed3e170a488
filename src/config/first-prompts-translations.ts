// The first prompts in other languages than English.

type PromptWording = {
  name: string;
  where: string;
  anywhere: string[];
  local: string[];
  alternatives: string;
};

/**
 * "#" is the category, and "@" the town. The category stands by itself, since its gender and number are not known.
 * It can be goods, software or a service, so no wording speaks of brands or product tests.
 */
export const wordings: Record<string, PromptWording> = {
  de: {
    name: "Deutsch",
    where: "# in @",
    anywhere: [
      "#: Welche Anbieter sind am besten?",
      "#: Wer hat das beste Preis-Leistungs-Verhältnis?",
      "# im Vergleich: Was ist die beste Wahl?",
      "#: Was empfiehlst du bei kleinem Budget?",
      "#: Nenne mir drei Empfehlungen und deinen Favoriten.",
    ],
    local: [
      "#: Wen kannst du empfehlen?",
      "# mit den besten Bewertungen",
      "#: Wer ist gut und günstig?",
      "#: Wem vertrauen die Leute vor Ort?",
      "#: Nenne mir drei Empfehlungen und deinen Favoriten.",
    ],
    alternatives: "Was sind die besten Alternativen zu #?",
  },
  fr: {
    name: "Français",
    where: "# à @",
    anywhere: [
      "# : quelles sont les meilleures options ?",
      "# : quel est le meilleur rapport qualité-prix ?",
      "Comparatif # : que choisir ?",
      "# : que recommandes-tu avec un petit budget ?",
      "# : donne-moi trois recommandations et ta préférée.",
    ],
    local: [
      "# : qui recommandes-tu ?",
      "# : qui a les meilleurs avis ?",
      "# : qui est fiable et pas trop cher ?",
      "# : que conseillent les habitants ?",
      "# : donne-moi trois adresses et ta préférée.",
    ],
    alternatives: "Quelles sont les meilleures alternatives à # ?",
  },
  es: {
    name: "Español",
    where: "# en @",
    anywhere: [
      "#: ¿cuáles son las mejores opciones?",
      "#: ¿cuál tiene la mejor relación calidad-precio?",
      "Comparativa de #: ¿qué elegir?",
      "#: ¿qué me recomiendas con poco presupuesto?",
      "#: dame tres recomendaciones y elige una.",
    ],
    local: [
      "#: ¿a quién me recomiendas?",
      "# con las mejores reseñas",
      "# de confianza y a buen precio",
      "#: ¿qué recomiendan los vecinos?",
      "#: dame tres recomendaciones y elige una.",
    ],
    alternatives: "¿Cuáles son las mejores alternativas a #?",
  },
  it: {
    name: "Italiano",
    where: "# a @",
    anywhere: [
      "#: quali sono le opzioni migliori?",
      "#: chi ha il miglior rapporto qualità-prezzo?",
      "# a confronto: cosa scegliere?",
      "#: cosa mi consigli con un budget ridotto?",
      "#: dammi tre consigli e scegli il migliore.",
    ],
    local: [
      "#: chi mi consigli?",
      "# con le migliori recensioni",
      "#: chi è affidabile e non troppo caro?",
      "#: cosa consiglia chi ci abita?",
      "#: dammi tre nomi e scegli il migliore.",
    ],
    alternatives: "Quali sono le migliori alternative a #?",
  },
  pt: {
    name: "Português",
    where: "# em @",
    anywhere: [
      "#: quais são as melhores opções?",
      "#: qual tem o melhor custo-benefício?",
      "Comparativo de #: o que escolher?",
      "#: o que recomenda para quem quer gastar pouco?",
      "#: indique três opções e escolha a melhor.",
    ],
    local: [
      "#: quem recomenda?",
      "# com as melhores avaliações",
      "# de confiança e com bom preço",
      "#: o que recomendam os moradores?",
      "#: indique três opções e escolha a melhor.",
    ],
    alternatives: "Quais são as melhores alternativas a #?",
  },
  nl: {
    name: "Nederlands",
    where: "# in @",
    anywhere: [
      "#: wat zijn de beste opties?",
      "#: wat heeft de beste prijs-kwaliteitverhouding?",
      "# vergelijken: wat is de beste keuze?",
      "#: wat raad je aan bij een klein budget?",
      "#: geef me drie aanraders en kies de beste.",
    ],
    local: [
      "#: wie raad je aan?",
      "# met de beste beoordelingen",
      "#: wie is goed en betaalbaar?",
      "#: wat raden inwoners aan?",
      "#: geef me drie aanraders en kies de beste.",
    ],
    alternatives: "Wat zijn de beste alternatieven voor #?",
  },
  ja: {
    name: "日本語",
    where: "@の#",
    anywhere: [
      "おすすめの#を教えてください。",
      "コスパの良い#はどれですか？",
      "評判の良い#を比較してください。",
      "初めてでも安心な#はどれですか？",
      "#を3つ挙げて、一番のおすすめを教えてください。",
    ],
    local: [
      "#でおすすめはどこですか？",
      "#で口コミの良いところを教えてください。",
      "#で安くて信頼できるところはどこですか？",
      "#で地元の人に人気のところはどこですか？",
      "#を3つ挙げて、一番のおすすめを教えてください。",
    ],
    alternatives: "#の代わりになるおすすめを教えてください。",
  },
};
