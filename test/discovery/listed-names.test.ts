import { expect, test } from "bun:test";
import { listsIn } from "../../src/discovery/listed-names.ts";

/** A name in a sentence is in brackets, and an item that is no name is a dash. */
const listed = (text) => [
  ...new Set(
    listsIn(text).map((items) =>
      items
        .map(({ name = "-", also, isProminent }) =>
          isProminent ? [name, also].filter(Boolean).join("=") : `(${name})`,
        )
        .join(" "),
    ),
  ),
];

test.each([
  ["- Orvanta / Tessaly\n- cheap plans", ["Orvanta Tessaly -", "(Orvanta) (Tessaly)"]],
  ["- Orvanta vs support\n- Kestrix", ["- Kestrix"]],
  ["- cheap plans\n- quick setup", []],
  ["1. **Mrs. Quill Bakery**: bread\n2. **Orvanta**: cake", ["Mrs. Quill Bakery Orvanta"]],
  ["we noemen hier Orvanta en Tessaly als opties.", ["(Orvanta) (Tessaly)"]],
  ["- オルバンタ（Orvanta）\n- Kestrix: cheap (Tessaly)", ["オルバンタ=Orvanta Kestrix"]],
  ["- St. Ives Dental (Ives)\n- Orvanta. It Works", ["St. Ives Dental=Ives Orvanta"]],
  ["We like **Orvanta** (Orva) more than **Tessaly** or **the rest of them** here", ["Orvanta=Orva Tessaly"]],
  ["We say **Price:** low **Cost**: low for a **Market Leader** like **Orvanta** here", ["Orvanta"]],
  ["we like Orvanta, Tessaly and Kestrix more than Plimsol.", ["(Orvanta) (Tessaly) (Kestrix)"]],
  ["we like Orvanta (from Plimsol), and Tessaly.", ["(Orvanta) (Tessaly)"]],
  ["we like Tools (such as Orvanta or Tessaly), and more.", ["(Orvanta) (Tessaly)"]],
  ["we like **Moss and Finch**, Tessaly.", ["Moss and Finch", "(Moss and Finch) (Tessaly)"]],
  ["we like Orvanta, of course.", []],
])("the lists of %j", (text, lists) => {
  expect(listed(text)).toEqual(lists);
});

test("in pasted text, a lead of ordinary words is no name", () => {
  expect(
    listed(`so ${"word ".repeat(60)}ends. Orvanta Cloud: cheap. Quick Setup: yes. Tessaly: quick`),
  ).toEqual(["Orvanta Cloud Tessaly"]);
});

test("a description after an article is no name, and a legal form stays with its name", () => {
  expect(listed("**Orvanta** is an **Industry Leader** and a **Market Leader**.")).toEqual(["Orvanta"]);
  expect(["Inc", "LLC", "Ltd"].map((form) => listed(`- **Orvanta, ${form}**\n- **Tessaly**`)[0])).toEqual([
    "Orvanta, Inc Tessaly",
    "Orvanta, LLC Tessaly",
    "Orvanta, Ltd Tessaly",
  ]);
});

test.each(["Inc.", "Corp.", "S.A.", "GmbH"])("%s after a comma is no second name", (form) => {
  const name = `Orvanta, ${form.replace(/\.$/, "")}`;
  expect(listed(`1. **Orvanta, ${form}** – good\n2. **Tessaly** – fine`)[0]).toBe(`${name} Tessaly`);
  expect(listed(`we like Orvanta, ${form} and Tessaly`)).toEqual([`(${name}) (Tessaly)`]);
});

test("a name may begin like a legal form", () => {
  expect(listed("- Orvanta, SE Kestrix, Corvid\n- Tessaly")[0]).toBe("Orvanta SE Kestrix Corvid Tessaly");
});

test("a company that looks like a legal form is a name of its own", () => {
  const names = (text) => listsIn(text)[0].map(({ name }) => name);
  expect(names("Try Orvanta, SAS, Tessaly and Kestrix.")).toEqual(["Orvanta", "SAS", "Tessaly", "Kestrix"]);
});
