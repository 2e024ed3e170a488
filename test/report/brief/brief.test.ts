import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { chromiumPath, launchBrowser } from "../../../bench/browser.ts";
import { isNoteTooLong } from "../../../src/report/brief/brief.ts";
import { languages } from "../../../src/report/brief/wording.ts";
import { terminalIn } from "../../support/terminal.ts";

const rivals = ["Zorvex", "Plimbo", "Drennick", "Vantoro", "Kelvio", "Mirrex"];
const logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><circle r="1"/></svg>';

/** February and March. The brand is never named on the first three prompts, and on the others from March. */
async function client(config = {}, { prompt = "質問", named = rivals } = {}) {
  const here = terminalIn({ competitors: rivals, ...config });
  const rows = ["02-10", "02-17", "02-24", "03-10", "03-17", "03-24"].flatMap((day) =>
    [0, 1, 2, 3, 4, 5].flatMap((index) =>
      ["openai", "anthropic"].map((provider) => ({
        run_id: day,
        ts: `2026-${day}`,
        provider,
        prompt_text: `${index} ${prompt}`,
        response_text: [...named, ...(index > 2 && day > "03" ? ["Quillbase"] : [])]
          .map((name, place) => `${place + 1}. **${name}**: a good CRM.`)
          .join("\n"),
      })),
    ),
  );
  await here.store(rows);
  return here;
}

test("the brief covers the latest finished month, and says what followed the work", async () => {
  const milestones = [{ date: "2026-03-01", label: "New pricing page" }];
  using here = await client({ milestones, report: { by: "Northwind" } });
  expect((await here.type('report --brief --note "See you <soon>"')).code).toBe(0);
  const text = here.read("brief-2026-03.md");
  for (const part of [
    "March 2026 · Prepared by Northwind",
    "Quillbase appears in 50% of AI answers.",
    "rose from 0% in February to 50%.",
    "> See you &lt;soon>",
    "You are 7th of 7 brands",
    "rose after this, from 0% to 50%. This may be part of a general shift.",
    "Zorvex appears in 100% of the answers, and you in 0%.",
  ])
    expect(text).toContain(part);
  expect(text).not.toMatch(/openllmrank|\$|because|interval/);
});

test("a Japanese brief has no English but names", async () => {
  const milestones = [{ date: "2026-03-01", label: "Work on: 3 質問", prompts: ["3 質問"] }];
  using here = await client({ milestones, report: { language: "ja" } });
  const { stdout } = await here.type("report --brief --output -");
  const names = [...rivals, "Quillbase", "AI", "ChatGPT", "API", "Claude"];
  expect(stdout).toContain("「3 質問」への対応");
  expect(stdout.match(/[a-z]+/gi).filter((word) => !names.includes(word))).toEqual([]);
});

test("while unreviewed names are ahead, there is no rank and none of them", async () => {
  using here = await client({ competitors: ["Zorvex"] });
  const { stdout, stderr } = await here.type("report --brief --output -");
  expect(stdout).toContain("appears in 50%");
  expect(stdout).not.toMatch(/You are|Plimbo/);
  expect(stderr).toContain("The brief has no ranking");
});

test.each([
  [{}, "--brief --language sv", 'cannot be written in "sv". Set --language to en, de,', false],
  [{ language: "Klingon" }, "--brief", 'Set "report.language"', false],
  [{ language: "Klingon", logo: "gone.png" }, "", "Wrote gap-report.md", true],
  [{ by: 5 }, "", "Wrote gap-report.md", true],
  [{ logo: "gone.png" }, "--brief --html", "there is no such file", true],
  [{ logo: "logo.psd" }, "--brief --html", "is not a picture", true],
  [{}, "--brief --month 2025-01", "no answers from January 2025", false],
  [{}, "--brief --output a.pdf", "Open a.html in a browser", true],
  [{}, "--output a.pdf", "a.pdf is not one", true],
  [{}, "--brief --json", "leave out --brief", false],
  [{}, "--note hello", "--note is for --brief", false],
])("with %j, report %s says: %s", async (report, flags, message, succeeds) => {
  using here = await client({ report });
  const { code, stderr } = await here.type(`report ${flags}`);
  expect(stderr.replace(/\s+/g, " ")).toContain(message);
  expect(code === 0).toBe(succeeds);
});

describe.skipIf(!chromiumPath)("in a browser", () => {
  let [browser, page] = [];
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
  }, 60_000);
  afterAll(() => browser.close());

  test.each([3, 0])(
    "with %d milestones and long texts, it prints on one page in every language",
    async (count) => {
      const long = "Which customer platform suits a growing company with many offices? ".repeat(4).trim();
      const note = long.repeat(3).slice(0, 700);
      const milestones = [1, 2, 3].slice(0, count).map((day) => ({ date: `2026-03-0${day}`, label: long }));
      using here = await client(
        { milestones, report: { by: "Northwind", logo: "logo.svg" } },
        { prompt: long },
      );
      writeFileSync("logo.svg", logo);
      expect([isNoteTooLong(note), isNoteTooLong(`${note}x`)]).toEqual([false, true]);
      for (const language of Object.keys(languages)) {
        const { stdout } = await here.type(
          `report --brief --html --output - --language ${language} --note "${note}"`,
        );
        await page.setContent(stdout);
        const pdf = await page.pdf({ preferCSSPageSize: true });
        const hasLogo = await page.locator("img").evaluate((image) => image.naturalWidth > 0);
        expect([language, pdf.toString("latin1").match(/\/Type \/Page\b/g).length, hasLogo]).toEqual([
          language,
          1,
          true,
        ]);
      }
    },
    60_000,
  );
});
