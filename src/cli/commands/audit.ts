import { existsSync } from "node:fs";
import { auditPage } from "../../audit/audit.ts";
import { renderAudit } from "../../audit/render.ts";
import { siteAddresses } from "../../citations/sites.ts";
import { UserError } from "../../errors.ts";
import { percent, printable } from "../../format.ts";
import { createReader } from "../../web/reader.ts";
import { type Command, command as define } from "../command.ts";
import { configFlag, webAddress } from "../flags.ts";
import { allowedPrivate, loadConfig } from "../project.ts";
import { print, printJson, progress, showStatus } from "../terminal.ts";

export const command: Command = define({
  examples: ["audit", "audit https://example.com/pricing --json"],
  variadic: true,
  args: {
    url: {
      type: "positional",
      required: false,
      description: "Pages to audit (default: your sites and your prompts' pages)",
    },
    json: { type: "boolean", description: "Print the findings and each page's text as JSON" },
    ...configFlag,
  },
  async run({ args }) {
    const urls = args._.length > 0 ? args._.map(webAddress) : ownPages(args.config);
    const reader = createReader({ allowPrivate: allowedPrivate(args.config) });
    const show = progress();
    let done = 0;
    const audited = urls.map((url) =>
      auditPage(url, reader).finally(() =>
        show(++done / urls.length, () => `Auditing: ${percent(done / urls.length)}`),
      ),
    );
    const pages = await Promise.all(audited);
    showStatus("");
    return args.json ? printJson({ pages }) : print(printable(renderAudit(pages)));
  },
});

function ownPages(path: string): string[] {
  if (!existsSync(path))
    throw new UserError(`There is no config at ${path}. Name a page instead: openllmrank audit example.com`);
  const { brand, prompts } = loadConfig(path);
  const urls = [...new Set([...siteAddresses(brand), ...prompts.flatMap(({ page }) => page ?? [])])];
  if (urls.length > 0) return urls;
  throw new UserError(
    `${brand.name} has no site in ${path}. Add one to its "aliases", or name a page: openllmrank audit example.com`,
  );
}
