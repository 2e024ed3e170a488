import { expect, test } from "bun:test";
import { readableText, withCards, withoutChips } from "../../../src/providers/apps/answer-text.ts";

const viewer = "https://www.google.com/search?ibp=oshop";

test.each([
  [
    "Zorvex CRM[Zorvex CRM](https://zorvex.example/) is good",
    "[Zorvex CRM](https://zorvex.example/) is good",
  ],
  ["Try Zorvex[Zorvex](https://zorvex.example/)", "Try [Zorvex](https://zorvex.example/)"],
  [`[ZorvexGo to product viewer dialog for this item.](${viewer}) wins`, "Zorvex wins"],
  ["[Zorvex](/goto?url=CAES) wins", "Zorvex wins"],
  [
    "One\n\n![Fernloop logo](https://a.example/x.png)\n\n[Compare with Fernloop]\n\nTwo [1]",
    "One\n\nTwo [1]",
  ],
])("%j reads as %j", (markdown, text) => {
  expect(readableText(markdown)).toBe(text);
});

test.each([
  ["- Zorvex suits large teams Fernloop.", "- Zorvex suits large teams."],
  ["Good (for most) Fernloop Blog.[[1]](https://x.example)", "Good (for most).[[1]](https://x.example)"],
  ["It suits large teams [Fernloop](https://fernloop.example/a).", "It suits large teams."],
  ["It is the largest in India Fernloop.", "It is the largest in India."],
  ["Winner Fernloop.", undefined],
  ["It suits teams. Fernloop Blog +2", "It suits teams."],
  ["Choose Zorvex or Fernloop.", undefined],
  ["We would recommend Fernloop.", undefined],
  ["Three stand out: Zorvex, Anchor, Fernloop.", undefined],
  ["1. Fernloop", undefined],
  ["Many teams say Fernloop is quick.", undefined],
])("a publisher's label is told from a mention in %j", (text, left) => {
  expect(withoutChips(text, [{ url: "https://fernloop.example/a", name: "Fernloop Blog" }])).toBe(
    left ?? text,
  );
});

test("every repeated link text and blank run goes", () => {
  expect(
    readableText(" One[One](https://a.example)\n\n\n\nTwo[Two](https://a.example)\n\n\nEnd [x] \n"),
  ).toBe("[One](https://a.example)\n\n[Two](https://a.example)\n\nEnd [x]");
});

test("a label may be the publisher's site, and never one letter", () => {
  const publishers = [{ name: "X Blog", url: "https://a.example/" }];
  expect(
    [
      "It is cheap. a.example",
      "It is cheap. X",
      "Many would Choose X Blog.",
      "It comes forthwith X Blog.",
    ].map((text) => withoutChips(text, publishers)),
  ).toEqual(["It is cheap.", "It is cheap. X", "Many would Choose X Blog.", "It comes forthwith."]);
});

test("a card is added once, without its hidden label", () => {
  const cards = ["Zorvex Go to product viewer dialog for this item.", "Zorvex", "Known"].map((title) => ({
    title,
  }));
  expect(withCards("Known", cards)).toBe("Known\n\n- **Zorvex**");
});

test("a chip goes with its count, however large", () => {
  expect(withoutChips("It is good. Reviews +12", [{ name: "Reviews" }])).toBe("It is good.");
});

test("a link without an address is its text", () => {
  expect(readableText("Try [Zorvex]() now")).toBe("Try Zorvex now");
});
