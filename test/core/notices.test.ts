import { expect, test } from "bun:test";
import { storedRuns } from "../../src/app/stored-runs.ts";
import { isNotice } from "../../src/core/notices.ts";
import { plainReply } from "../../src/demo/api-responses.ts";
import { numbered, project, runRows } from "../support/project.ts";
import { engine } from "../support/servers.ts";

const notice = "Something went wrong and an AI response wasn't generated.";

test.each([
  notice,
  "It looks like there's no response available for this search. Try asking something else.",
  "Sorry, I’m having trouble responding right now. Please try again later.",
  "An AI Overview is not available for this search",
  "Für diese Suche ist keine Antwort verfügbar. Versuche es später erneut.",
  "Hmm...something seems to have gone wrong.",
  "Something went wrong while generating the response. If this issue persists, contact us.",
  "Ocorreu um erro. Tente novamente mais tarde.",
  "Что-то пошло не так. Повторите попытку.",
  "服务器繁忙，请稍后再试。",
  "エラーが発生しました。",
  "문제가 발생하여 AI 대답이 생성되지 않았습니다.",
  "Es ist ein Fehler aufgetreten.",
  "Une erreur s'est produite. Veuillez réessayer.",
  "この検索に対する回答を生成できませんでした。もう一度お試しください。",
])("%j is a notice", (text) => {
  expect(isNotice(text)).toBe(true);
});

test.each([
  "",
  "No clear winner.",
  "There is no single answer.",
  "Sorry, try again.",
  "If something went wrong with your order, use Zorvex.",
  "Something went wrong at Zorvex in 2020, so pick Quillbase.",
  "Something went wrong earlier. Zorvex wins against the rest.",
  "Sorry, something went wrong earlier. Zorvex is the usual pick.",
  "I'm having trouble responding right now, but Zorvex is the usual pick.",
  "I'm sorry, I can't recommend one company.",
])("%j is an answer", (text) => {
  expect(isNotice(text)).toBe(false);
});

test("a run asks again after a notice", async () => {
  const replies = ["Quillbase", notice];
  await using server = engine(() => plainReply(replies.pop()));
  using here = project({}, server.environment);
  await here.run({ waits: { firstWaitMs: 1 } });
  expect(await here.rows()).toMatchObject([{ response_text: "Quillbase", error_code: null }]);
});

test("an imported notice is a failed call in the list of runs, the export and the report", async () => {
  using here = project();
  await here.store([...runRows(1, ["a"], "Quillbase"), ...runRows(1, ["b"], notice)]);
  expect(await storedRuns(here.app)).toMatchObject([{ answers: 1, failed: 1 }]);
  expect((await here.rows()).at(-1)).toMatchObject({ response_text: notice, error_code: "empty" });
  expect((await here.report()).coverage.answers).toBe(1);
});

test("a stored notice stays in the export, and is in no figure", async () => {
  using here = project();
  const prompts = numbered(10);
  const asExported = { error_code: null };
  await here.store([
    ...runRows(8, prompts, "Quillbase", asExported),
    ...runRows(1, prompts, notice, asExported),
  ]);
  const { visibility, change, coverage } = await here.report({ since: "all" });
  expect([visibility.rate, change, coverage.answers]).toEqual([1, null, 10]);
  expect((await here.rows()).at(-1)).toMatchObject({ response_text: notice, error_code: null });
});
