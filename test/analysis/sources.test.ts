import { expect, test } from "bun:test";
import { project, runRows } from "../support/project.ts";

test("pages and sites are counted once an answer, and ranked", async () => {
  using here = project();
  const citing = (prompt, text, ...urls) =>
    runRows(1, [prompt], text, { sources: urls, search_queries: ["Best  CRM", "best crm"] });
  const read = (url) => ({ url, cited: false });
  await here.store([
    ...citing(
      "a",
      "Zorvex.",
      "https://list.example/top",
      "https://list.example/top?utm_source=x",
      "https://zorvex.example/",
    ),
    ...citing("b", "Fernloop.", "https://list.example/top", read("https://quillbase.example/p")),
    ...citing(
      "b",
      "Fernloop.",
      "https://list.example/top",
      "https://list.example/other",
      read("https://quillbase.example/p"),
    ),
    ...citing("c", "Quillbase and Zorvex.", "https://list.example/top", "https://quillbase.example/p"),
    ...citing("c", "Nobody.", "https://none.example/", read("https://read.example/")),
    ...citing("d", "Nobody.", read("https://list.example/top")),
  ]);
  const report = await here.report();
  expect(report.sources.map(({ host, answers, owner }) => [host, answers, owner])).toEqual([
    ["list.example", 4, "third_party"],
    ["none.example", 1, "third_party"],
    ["quillbase.example", 1, "yours"],
    ["zorvex.example", 1, "competitor"],
  ]);
  expect(report.source_gaps).toMatchObject([
    {
      page: "list.example/top",
      answers: 4,
      gap_answers: 3,
      prompts: 3,
      prompt: "b",
      competitors: ["Fernloop"],
    },
    { page: "list.example/other", gap_answers: 1 },
  ]);
  expect(report.retrieved_not_cited).toMatchObject([
    { page: "quillbase.example/p", retrieved: 2, answers: 1 },
  ]);
  expect(report.search_queries).toEqual([{ query: "best crm", answers: 6 }]);
});
