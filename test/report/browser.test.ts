// The HTML report in a real browser.

import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromiumPath, launchBrowser } from "../../bench/browser.ts";
import { createDemo } from "../../src/app/demo.ts";
import { project } from "../support/project.ts";
import { serve } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

if (!chromiumPath)
  console.warn(
    "Chromium was not found, so the browser tests are skipped. Set OPENLLMRANK_CHROMIUM to its path.",
  );

const [demo, small, hostile] = ["demo/gap-report.html", "small.html", "hostile.html"];
const labels = ["Overview", "Prompts", "Rivals", "Sources", "Answers", "Method"];
const hebrew = "זורבקס";

async function writeSmall(path) {
  using here = terminalIn({ competitors: ["Zorvex", hebrew] });
  await here.store(
    [
      ["best CRM", "openai", "Quillbase suits a café."],
      ["best CRM", "anthropic", "Zorvex suits a zebra farm."],
      ["cheap CRM", "openai", `Zorvex and ${hebrew} are cheap.`],
      ["cheap CRM", "anthropic", `Try ${hebrew} on a farm.`],
    ].map(([prompt_text, provider, response_text]) => ({ prompt_text, provider, response_text })),
  );
  await here.type(`report --html --output "${path}"`);
}

async function writeHostile(path, markup, url) {
  const long = "w".repeat(150);
  const rival = `<b>"Evil" ${long}`;
  using here = terminalIn({
    competitors: ["Zorvex", rival],
    milestones: [{ date: "2026-03-02", label: markup }],
  });
  const response_text = [
    `# ${markup}`,
    `**Zorvex**, ${rival} and _Quillbase_ ([quillbase.example](https://quillbase.example/)).`,
    `![image](${url}/b) [click](javascript:alert(1)) [](${url}/c) <a href="data:text/html,x">x</a>`,
    `| ${long} | b |\n|---|---|\n| \`Zorvex\` | ${long} |`,
  ].join("\n\n");
  const sources = [
    { url: `${url}/${long}`, title: markup },
    { url: "javascript:alert(1)", title: "x" },
  ];
  const shared = { sources, tags: [markup], provider: `<i>${long}`, search_queries: [markup + long] };
  await here.store(
    [1, 8].flatMap((day) =>
      [
        { prompt_text: `${markup} ${long}`, response_text: response_text.replace(/quillbase/gi, "other") },
        { prompt_text: "best CRM", response_text },
      ].map((row) => ({ ...row, ...shared, run_id: `${day}`, ts: `2026-03-0${day}` })),
    ),
  );
  await here.type(`report --html --since all --output "${path}"`);
}

describe.skipIf(!chromiumPath)("the HTML report", () => {
  let [browser, pages, here, outside, markup] = [];
  beforeAll(async () => {
    here = project(null);
    outside = serve(() => new Response(""));
    markup = `</title></style><img src="${outside.url}/a"><script>console.error(1)</script>$&`;
    await writeSmall(here.path(small));
    await writeHostile(here.path(hostile), markup, outside.url);
    await createDemo(here.path("demo"), here.app.listener);
    browser = await launchBrowser();
    // A new page costs more than most tests, so they share these.
    pages = { scripted: await browser.newPage(), plain: await browser.newPage({ javaScriptEnabled: false }) };
  }, 60_000);
  afterAll(async () => {
    await browser.close();
    here[Symbol.dispose]();
    outside[Symbol.dispose]();
  });

  /** Closing it checks that the page made no request and logged nothing. */
  async function open(
    file,
    { width = 1280, height = 900, colorScheme = "light", javaScriptEnabled = true } = {},
  ) {
    const page = javaScriptEnabled ? pages.scripted : pages.plain;
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ media: "screen", colorScheme });
    const events = [];
    page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    await page.goto(pathToFileURL(here.path(file)).href);
    return {
      page,
      go: (label) => page.click(`nav a:text-is("${label}")`),
      texts: (selector) => page.locator(`${selector}:visible`).allTextContents(),
      shownViews: () => page.locator(".view:visible").evaluateAll((views) => views.map(({ id }) => id)),
      async [Symbol.asyncDispose]() {
        await page.goto("about:blank");
        page.removeAllListeners();
        expect([events, outside.requests]).toEqual([[], []]);
      },
    };
  }

  test.each([true, false])(
    "each view and a prompt's page open alone, and Back returns (scripts: %p)",
    async (javaScriptEnabled) => {
      await using tab = await open(small, { javaScriptEnabled });
      expect(await tab.shownViews()).toEqual(["overview"]);
      for (const label of labels.toReversed()) {
        await tab.go(label);
        expect(await tab.shownViews()).toEqual([label.toLowerCase()]);
      }
      await tab.page.click('#overview td a:text-is("cheap CRM")');
      expect(await tab.texts("h1")).toEqual(["cheap CRM"]);
      await tab.page.click('.view:visible a[href^="#answers"]');
      expect(await tab.shownViews()).toEqual(["answers"]);
      expect(await tab.texts(".prose")).toHaveLength(javaScriptEnabled ? 2 : 4);
      expect(await tab.texts(":is(input, select)")).toHaveLength(javaScriptEnabled ? 4 : 0);
      await tab.page.goBack();
      expect(await tab.texts("h1")).toEqual(["cheap CRM"]);
      await tab.page.goBack();
      expect(await tab.shownViews()).toEqual(["overview"]);
    },
  );

  test("a search typed in another view finds every word, in any case and without accents", async () => {
    await using tab = await open(small);
    await tab.page.click("input");
    await tab.page.keyboard.type("FARM zeb");
    expect([
      await tab.page.inputValue("input"),
      await tab.texts(".prose"),
      await tab.texts("output"),
    ]).toEqual(["FARM zeb", ["Zorvex suits a zebra farm."], ["Showing 1 of 4"]]);
    await tab.page.fill("input", "cafe");
    expect([await tab.texts("h2"), await tab.texts(".prose")]).toEqual([
      ["best CRM"],
      ["Quillbase suits a café."],
    ]);
    await tab.page.goBack();
    expect(await tab.shownViews()).toEqual(["overview"]);
  });

  test("the three filters add up", async () => {
    await using tab = await open(small);
    await tab.go("Answers");
    const after = async (name, label) => {
      await tab.page.selectOption(`[name=${name}]`, { label });
      return tab.texts(".prose");
    };
    expect(await after("brand", "Quillbase is not named")).toHaveLength(3);
    expect(await after("engine", "Claude")).toHaveLength(2);
    expect(await after("prompt", "cheap CRM")).toEqual([`Try ${hebrew} on a farm.`]);
    expect(await after("brand", "Zorvex")).toEqual([]);
  });

  test("a figure's link sets the filters, and clears what was set before", async () => {
    await using tab = await open(small);
    await tab.page.fill("input", "nothing has this");
    await tab.go("Rivals");
    await tab.page.click('#rivals tr:has-text("Zorvex") a');
    expect((await tab.texts(".prose")).sort()).toEqual([
      `Zorvex and ${hebrew} are cheap.`,
      "Zorvex suits a zebra farm.",
    ]);
    await tab.go("Prompts");
    await tab.page.click('#prompts a:text-is("1/1")');
    expect(await tab.texts(".prose")).toEqual(["Quillbase suits a café."]);
  });

  test("the keyboard opens a view and sorts a table, by words and by numbers", async () => {
    await using tab = await open(demo);
    for (const key of ["Tab", "Tab", "Tab", "Enter"]) await tab.page.keyboard.press(key);
    expect(await tab.shownViews()).toEqual(["rivals"]);
    const sortedBy = async (view, heading) => {
      const button = tab.page.locator(`#${view} th button:text-is("${heading}")`).first();
      await button.press("Enter");
      return button.evaluate(({ parentNode: th }) =>
        [...th.closest("table").tBodies[0].rows].map((row) => row.cells[th.cellIndex].textContent),
      );
    };
    const names = await sortedBy("rivals", "Brand");
    expect(names).toEqual(names.toSorted());
    expect(await sortedBy("rivals", "Brand")).toEqual(names.toReversed());
    await tab.go("Prompts");
    const rates = (await sortedBy("prompts", "You")).map((text) => Number.parseFloat(text));
    expect(rates).toEqual(rates.toSorted((one, other) => other - one));
  });

  test("markup in answers, prompts, brands and tags stays text", async () => {
    await using tab = await open(hostile);
    const alien = 'img, main :is(script, style), a:not([href^="http"], [href^="#"])';
    expect(await tab.page.locator(alien).count()).toBe(0);
    const textOf = (selector) => tab.page.locator(selector).allTextContents().then(String);
    expect(await textOf("[data-under=prompts] h1")).toContain(markup);
    expect(await textOf("#prompts td small")).toContain("</title></style><img");
    expect(await textOf("#rivals td")).toContain('<b>"Evil"');
    expect(await textOf(".prose")).toContain("<script>console.error(1)</script>");
  });

  test("a right-to-left name leaves the words after it on its right", async () => {
    await using tab = await open(small);
    const sides = await tab.page.locator("#overview .rtl").evaluateAll((names) =>
      names.flatMap((name) => {
        if (!name.nextSibling?.data?.trim()) return [];
        const range = document.createRange();
        range.selectNode(name.nextSibling);
        const [own, next] = [name.getBoundingClientRect(), range.getClientRects()[0]];
        return next.left >= own.right - 1 || next.top > own.top + 5;
      }),
    );
    expect(new Set(sides)).toEqual(new Set([true]));
  });

  test("the overview has the chart on its first screen, and is short", async () => {
    await using tab = await open(demo);
    const chart = await tab.page.locator("#overview .chart").boundingBox();
    expect(chart.y + chart.height).toBeLessThan(900);
    expect(await tab.page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2.5 * 900);
    expect((await tab.page.innerText("body")).split(/\s+/).length).toBeLessThan(600);
  });

  test("printing the overview gives every listed view but the answers", async () => {
    await using tab = await open(small);
    await tab.page.emulateMedia({ media: "print" });
    expect(await tab.shownViews()).toEqual(["overview", "prompts", "rivals", "sources", "method"]);
  });

  test.each([
    [demo, 1280, "light"],
    [demo, 360, "dark"],
    [hostile, 360, "light"],
  ])(
    "%s at %d px, %s: no view scrolls sideways, and axe finds nothing",
    async (file, width, colorScheme) => {
      await using tab = await open(file, { width, height: 800, colorScheme });
      await tab.page.evaluate(axe.source);
      const findings = await tab.page.evaluate(async () => {
        // The rest are alike, and would only take time.
        for (const more of document.querySelectorAll(
          ".records > section:nth-of-type(n + 3), .view:nth-child(n + 9)",
        ))
          more.remove();
        const found = [];
        const views = [...document.querySelectorAll(".view")];
        for (const { id } of views) {
          location.hash = id;
          if (document.documentElement.scrollWidth > innerWidth) found.push(`${id} scrolls sideways`);
          const exclude = views.filter((view) => !view.checkVisibility());
          const { violations } = await window.axe.run({ exclude }, { resultTypes: ["violations"] });
          found.push(...violations.map((rule) => `${id}, ${rule.id}: ${rule.nodes[0].html}`));
        }
        return found;
      });
      expect(findings).toEqual([]);
    },
    60_000,
  );
});
