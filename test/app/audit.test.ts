import { expect, test } from "bun:test";
import { auditPages } from "../../src/app/audit.ts";
import { currentProject, refusal } from "../support/project.ts";
import { serve } from "../support/servers.ts";

test("without an address, the brand's sites and its prompts' pages are audited, each once", async () => {
  using site = serve(() => new Response("", { status: 404 }));
  const prompts = ["/pricing", "/pricing", "/"].map((path, index) => ({
    text: `CRM ${index}`,
    page: site.url + path,
  }));
  using here = currentProject({
    brand: { name: "Quillbase", aliases: [site.url] },
    prompts: [...prompts, "other"],
    fetch: { allow_private: [site.host] },
  });
  expect((await auditPages(here.app, [])).map(({ url }) => url)).toEqual([
    `${site.url}/`,
    `${site.url}/pricing`,
  ]);
  expect(here.progress).toEqual([
    [0.5, "Auditing: 50%"],
    [1, "Auditing: 100%"],
  ]);
});

test("with nothing to audit, the message says what is missing", async () => {
  using here = currentProject(null);
  expect(await refusal(auditPages(here.app, []))).toBe(
    "There is no config at openllmrank.config.json. Name a page instead: openllmrank audit example.com",
  );
  here.configure({ brand: "Quillbase" });
  expect(await refusal(auditPages(here.app, []))).toBe(
    'Quillbase has no site in openllmrank.config.json. Add one to its "aliases", or name a page: openllmrank audit example.com',
  );
});
