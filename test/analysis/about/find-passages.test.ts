import { expect, test } from "bun:test";
import { about } from "../../support/answers.ts";

test.each([
  [
    "1. **Zorvex** – big.\n2. **Quillbase** – made for agencies. ([a.example](https://a.example/x))[2]\n3. **Fernloop** – easy.",
    "Quillbase – made for agencies.",
  ],
  [
    "### 2. Quillbase\n- **Fit:** agencies\n- **Cost:** low\n\n### 3. Anchor\n- **Fit:** calls",
    "Quillbase · Fit: agencies · Cost: low",
  ],
  [
    "### Quillbase\n- **Fit:** small agencies\n\nMost vendors have a trial.",
    "Quillbase · Fit: small agencies",
  ],
  [
    "**Quillbase**\nIt suits small agencies.\n\n**Anchor**\nIt suits callers.",
    "Quillbase · It suits small agencies.",
  ],
  [
    "- Best value: Quillbase, for retainers\n  - Easy to learn\n- Best overall: Anchor",
    "Best value: Quillbase, for retainers · Easy to learn",
  ],
  [
    "| Tool | Fit |\n|---|---|\n| Zorvex | Large teams |\n| Quillbase | Small agencies |",
    "Quillbase · Small agencies",
  ],
  [
    "| | Zorvex | Quillbase |\n|---|---|---|\n| Fit | Large teams | Agencies |\n| API | Yes | No |",
    "Quillbase · Fit: Agencies · API: No",
  ],
  [
    "Zorvex is big. In St. Louis, Quillbase is what agencies pick. It is cheap. Anchor is not.",
    "In St. Louis, Quillbase is what agencies pick. It is cheap.",
  ],
  ["Many teams shortlist Zorvex, Fernloop and Quillbase when they start out.", undefined],
  ["## About Quillbase\n**Overview**\n| a | b |", undefined],
  [
    "Quillbase\nIt suits small agencies.\nThey bill by the seat.\n\nMost have a trial.",
    "Quillbase · It suits small agencies. They bill by the seat.",
  ],
  ["Quillbase suits the smallest agencies.\nMost have a trial.", "Quillbase suits the smallest agencies."],
  ["1. Quillbase suits small agencies.\nMost have a trial.", "Quillbase suits small agencies."],
  [
    "1. **Quillbase**\n- Suits small agencies\n2. **Anchor**\n- Suits callers",
    "Quillbase · Suits small agencies",
  ],
  ["- **Quillbase** for agencies\nMost have a trial", "Quillbase for agencies"],
  [
    "- **Quillbase** for agencies\n  and their clients\n- Anchor for callers",
    "Quillbase for agencies · and their clients",
  ],
  [
    "- Tools\n  - **Quillbase** for agencies\n    - Cheap\n  - Anchor for callers",
    "Quillbase for agencies · Cheap",
  ],
  [
    "## Quillbase\n### Overview\n**Strengths:**\n- Suits small agencies\n## Anchor",
    "Quillbase · Suits small agencies",
  ],
  ["### Quillbase\n**Fit:** small agencies\n\n**Cost**: low", "Quillbase · Fit: small agencies · Cost: low"],
  ["**Quillbase**: for small agencies\n**Anchor**: for callers", "Quillbase: for small agencies"],
  ["### Quillbase\n- Suits small agencies\n---\n- Most have a trial", "Quillbase · Suits small agencies"],
  ["### Quillbase\n- Suits small agencies\n| Plan | Seats |", "Quillbase · Suits small agencies"],
  ["### Quillbase\n- Cheaper than Zorvex\n- **Zorvex** suits callers", "Quillbase · Cheaper than Zorvex"],
  [
    "### Quillbase\n- a1\n- b2\n\n- c3\n- d4\n- e5\n- f6\n- g7\n- h8\n- i9",
    "Quillbase · a1 · b2 · c3 · d4 · e5 · f6 · g7 · h8",
  ],
  ["- Quillbase or Zorvex for small agencies\n  - Has an API", "Quillbase or Zorvex for small agencies"],
  ["- The Quillbase app\n  - Suits small agencies", "The Quillbase app · Suits small agencies"],
  [
    "- Cheap tools such as Quillbase suit agencies\n  - Most have a trial",
    "Cheap tools such as Quillbase suit agencies",
  ],
  [
    "- Zorvex: Quillbase is its closest rival today\n  - Suits callers",
    "Zorvex: Quillbase is its closest rival today",
  ],
  [
    "1. **Quillbase** suits the smallest agencies 2. **Anchor** suits callers 3. **Plimsol** suits shops",
    "Quillbase suits the smallest agencies",
  ],
  [
    "Many agencies like Quillbase for retainers.\n- **Quillbase** – cheap and simple",
    "Quillbase – cheap and simple",
  ],
  ["Small agencies often pick Quillbase. Most say that It works.", "Small agencies often pick Quillbase."],
  ["Small agencies often pick Quillbase. It beats Zorvex.", "Small agencies often pick Quillbase."],
  ["Small agencies pick Quillbase over Zorvex. It is slow.", "Small agencies pick Quillbase over Zorvex."],
  ["Many like Quillbase a lot.", undefined],
  ["Would you like to hear more about Quillbase?", undefined],
  ["- **Quillbase** – a, b, c, d, e!", undefined],
  ["- **Quillbase**：中小企業向け", "Quillbase：中小企業向け"],
  ["### Quillbase\n中小企業に強く、\n導入支援\nを提供。", "Quillbase · 中小企業に強く、導入支援を提供。"],
  ["  | 1 | Quillbase | Small agencies. | Cheap |  ", "Quillbase · Small agencies. · Cheap"],
  ["| | Quillbase |\n|---|---|\n| Fit | Small agencies |\nA note | aside", "Quillbase · Fit: Small agencies"],
  ["| Quillbase | Small agencies |\n|---|---|\n| Anchor | Callers |", "Quillbase · Small agencies"],
  ["| Need | Zorvex | Fernloop |\n|---|---|---|\n| Import | Quillbase | Spreadsheets only |", undefined],
  ["| Zorvex | Quillbase | Suits large teams |", undefined],
  ["| Anchor | Callers | Quillbase | Suits large teams |", undefined],
  ["| Anchor | Cheaper than Quillbase | Suits large teams |", undefined],
  ["| Quillbase | Cheaper than Zorvex | **Fernloop** | Shops |", "Quillbase · Cheaper than Zorvex"],
])("the passage in %j", (text, passage) => {
  expect(about([text]).passages[0]?.text).toBe(passage);
});

test("each table has its own header and its own rows", () => {
  const byColumn = "| | Quillbase | Zorvex |\n|---|---|---|\n| Fit | Small agencies | Large firms |";
  const byRow = "| Tool | Fit |\n|---|---|\n| Quillbase | Made for small agencies |";
  const other = "| | Fernloop | Zorvex |\n|---|---|---|\n| Speed | Slow | Quick |";
  expect(
    [`${byColumn}\n\n${other}`, `${other}\n\n${byRow}`].map((text) => about([text]).passages[0]?.text),
  ).toEqual(["Quillbase · Fit: Small agencies", "Quillbase · Made for small agencies"]);
});
