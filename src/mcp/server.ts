// Serves the tools over stdio, in every revision of the protocol that the SDK speaks.

import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { version } from "../../package.json";
import type { Project } from "../app/project.ts";
import { FilterError } from "../app/validate-filters.ts";
import { messageOf } from "../core/errors.ts";
import { inQuotes, shortList } from "../core/format.ts";
import { visible } from "./fit-result.ts";
import { tools } from "./tools.ts";

const instructions = [
  "These are one brand's stored results from asking AI assistants its buyers' questions.",
  "Rates are fractions, with `low` and `high` as the 95% interval. Null means unknown, not zero.",
  'Call something a change only if its verdict is "up" or "down", or it is among `movers`; "noise" and "insufficient" have no cause to explain.',
  "An engine may hide its sources, which `notes` then says. Its lists of sources are empty for that reason.",
  "A verdict says that visibility moved, not why. A milestone can show that its prompts rose more than the others. Say that they rose after the work, and not because of it.",
].join(" ");

/** Resolves when the client has gone. */
export async function serve(project: Project): Promise<void> {
  const server = serveStdio(() => createServer(project));
  await new Promise((resolve) => process.stdin.once("end", resolve).once("close", resolve));
  await server.close();
}

function createServer(project: Project): McpServer {
  const server = new McpServer({ name: "openllmrank", version }, { instructions });
  // Two calls at once would wait for each other's lock on the database.
  let previous: Promise<unknown> = Promise.resolve();
  for (const [name, { description, schema, run }] of Object.entries(tools)) {
    const annotations = { readOnlyHint: true, openWorldHint: false };
    server.registerTool(name, { description, inputSchema: schema, annotations }, (args) => {
      const result = previous.then(() => run(project, args)).then(asResult, asError);
      previous = result;
      return result;
    });
  }
  return server;
}

/** Some clients read only the text, and others only the structure. */
function asResult(result: object): CallToolResult {
  return { content: [{ type: "text", text: JSON.stringify(result) }], structuredContent: { ...result } };
}

function asError(error: unknown): CallToolResult {
  // The use cases speak of flags, which are arguments here.
  const text =
    error instanceof FilterError
      ? filterMessage(error.filter)
      : messageOf(error).replace(/--(?=since|until|provider|tag|country)/g, "");
  return { content: [{ type: "text", text: visible(text) }], isError: true };
}

function filterMessage({ name, given, choices }: FilterError["filter"]): string {
  const valid = shortList(
    choices.map((choice) => inQuotes(choice)),
    30,
  );
  return `No ${name} matches ${inQuotes(given)}. ${valid ? `The valid ones are ${valid}.` : "There are none: leave this argument out."}`;
}
