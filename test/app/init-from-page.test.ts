import { expect, test } from "bun:test";
import { draftFromPage } from "../../src/app/init-from-page.ts";
import { currentProject } from "../support/project.ts";
import { engine, html, serve } from "../support/servers.ts";

const reply = {
  brand: "Quillbase",
  competitors: [{ name: "Zorvex", site: "" }],
  prompts: ["best CRM", "cheap CRM"].map((text) => ({ text, kind: "category" })),
};
const about = `<main><p>${"A CRM for agencies. ".repeat(4)}</p></main>`;

/** The draft, or the reason that there is none, with the site's address as SITE. */
async function drafted({
  page = about,
  status = 200,
  given = {},
  answer = JSON.stringify(reply),
  hasKey = true,
}) {
  using site = serve(() => html(page, status));
  await using model = engine(() => answer);
  using here = currentProject({ fetch: { allow_private: [site.host] } }, hasKey ? model.environment : {});
  const draft = await draftFromPage(here.app, site.url, given, { providers: ["xai"] }).catch(
    ({ message }) => message,
  );
  return JSON.parse(JSON.stringify({ draft, messages: here.messages }).replaceAll(site.host, "SITE"));
}

test("the draft has the model's lists, the page's site and the starter's engines", async () => {
  expect(await drafted({})).toEqual({
    draft: {
      providers: ["xai"],
      brand: { name: "Quillbase", aliases: ["http://SITE"] },
      competitors: [{ name: "Zorvex", aliases: [] }],
      prompts: [
        { text: "best CRM", tags: ["category"] },
        { text: "cheap CRM", tags: ["category"] },
      ],
      fetch: { allow_private: ["SITE"] },
    },
    messages: [
      "Asking claude-haiku-5-5 for competitors and prompts.",
      "Drafted 1 competitor and 2 prompts, for you to review. It cost under $0.0001.",
    ],
  });
});

test("a brand and a site that were given beat the model's", async () => {
  expect((await drafted({ given: { brand: "QB", site: "qb.example" } })).draft.brand).toEqual({
    name: "QB",
    aliases: ["qb.example"],
  });
});

test("a page's description is enough text", async () => {
  const page = `<meta name="description" content="${"A CRM for agencies. ".repeat(4)}"><p>Hi</p>`;
  expect((await drafted({ page })).draft.prompts).toHaveLength(2);
});

test.each([
  [{ hasKey: false }, "Put ANTHROPIC_API_KEY=… or OPENAI_API_KEY=… in the file .env."],
  [{ status: 404 }, "could not be read: .*404"],
  [{ page: "<p>Loading</p>" }, "has almost no text"],
  [{ answer: "No JSON" }, "not in the shape asked for. It cost "],
  [
    { answer: JSON.stringify({ ...reply, prompts: [{ text: "Is Quillbase good?", kind: "category" }] }) },
    "no usable prompt. It cost ",
  ],
])("%j gives no draft", async (setting, cause) => {
  expect((await drafted(setting)).draft).toMatch(new RegExp(`${cause}.*Nothing was written`));
});
