import { expect, test } from "bun:test";
import { skippedSleeps } from "../../support/clock.ts";
import { html, serve } from "../../support/servers.ts";
import { terminalIn } from "../../support/terminal.ts";

test("the named pages are audited, as text without control codes or as JSON", async () => {
  using site = serve(() => html("<title>Home\x1b[2J</title>"));
  using here = terminalIn({ fetch: { allow_private: [site.host] } });
  using _ = skippedSleeps();
  expect((await here.json(`audit ${site.url}/a ${site.url}/b`)).pages.map(({ url }) => url)).toEqual([
    `${site.url}/a`,
    `${site.url}/b`,
  ]);
  const { code, stdout } = await here.type(`audit ${site.url}`);
  expect([code, stdout.includes(site.url), stdout.startsWith("{"), stdout.includes("\x1b")]).toEqual([
    0,
    true,
    false,
    false,
  ]);
});
