// An engine sometimes shows a notice in place of an answer. That is a failed call, not an answer that names nobody.

import { anyOf } from "./patterns.ts";
import { splitSentences } from "./split-sentences.ts";
import { countWords } from "./split-words.ts";
import type { Call } from "./types.ts";

export const maxNoticeLength = 300;
/** "Sorry, something went wrong here" */
const maxWordsAround = 3;

// A short answer has the same form as a notice, so the words have to tell them apart.
const response = anyOf([
  /respon|answer|repl(?:y|ies)|overview|request/,
  /antwort|übersicht|antwoord|répon|aperçu|respuesta|resposta|rispo|odpowied|ответ|yanıt|jawaban/,
  /回答|応答|概要|回复|回覆|답변|대답|응답/,
]);
const lacking = anyOf([
  /\b(?:no|not|unable|trouble|failed|error)\b|n['’]t\b|cannot/,
  /\b(?:keine?|nicht|geen|niet|pas|aucune?|impossible|não|nenhuma|non|nessuna|nie|brak|tidak)\b|ningun|не |нет |yok|madı/,
  /ません|なし|无法|無法|没有|沒有|暂无|없|못|않/,
]);
const ofTheEngine = anyOf([
  /availab|generat|trouble|right now|this search|(?:your|this|the) request/,
  /verfügbar|generier|erstell|beschikba|genere|disponi|génér|gerad|gerar|dostępn|генер|доступ|oluştur|tersedia/,
  /生成|利用でき|表示でき|この検索|可用|搜索|搜尋|생성|검색|제공/,
]);
const wentWrong = anyOf([
  /something (?:went|(?:seems to have|has) gone) wrong|an? (?:\w+ )?error (?:has )?occurred|encountered an error.*|too many requests/,
  /(?:etwas ist |ist etwas )?schiefgelaufen|(?:ist ein )?fehler aufgetreten|iets mis|пошло не так|произошла ошибка/,
  /erreur s['’]est produite|algo (?:salió|ha ido) mal|producido un error|algo deu errado|ocorreu um erro|verificato un/,
  /(?:エラー|問題)が発生|出了点问题|出错了|(?:服务器|系统)繁忙|(?:오류|문제)가 발생/,
]);
const courtesy = anyOf([
  /^(?:i['’]m |i am |we['’]re )?sorry\W*$|^(?:oops|hmm)\W*$|申し訳|抱歉|죄송/,
  /again\b|later\b|retry|persists|(?:else|another|different)(?: \w+)?\W*$|erneut|später|opnieuw|réessay|autre|de nuevo|otra|novamente|outra|riprova|altr/,
  /もう一度|お試し|重试|再试|다시|снова|повтор|ponownie|tekrar|lagi/,
]);

function isFailure(clause: string): boolean {
  if (!wentWrong.test(clause)) return [response, lacking, ofTheEngine].every((part) => part.test(clause));
  // "If something went wrong with your order, use Zorvex" is about something else.
  const rest = clause.replace(wentWrong, " ");
  const isBare = countWords(rest.replace(/\p{sc=Hiragana}/gu, "")) <= maxWordsAround;
  return isBare || response.test(rest) || courtesy.test(rest);
}

/** Every sentence must speak of the failure, so an answer that opens with an apology is still an answer. */
export function isNotice(text: string): boolean {
  if (text.length > maxNoticeLength) return false;
  const clauses = text
    .split(/\n|[:;：]|\b(?:but|however|aber|mais(?! tarde)|pero)\b/i)
    .flatMap(splitSentences)
    .map((clause) => clause.trim().toLowerCase())
    .filter((clause) => /\p{L}/u.test(clause));
  return clauses.some(isFailure) && clauses.every((clause) => isFailure(clause) || courtesy.test(clause));
}

/** A call's failure. A notice that was stored as an answer stays as it is, and is read as the failure that it was. */
export function errorCodeOf(call: Pick<Call, "error_code" | "response_text">): Call["error_code"] {
  return call.error_code ?? (isNotice(call.response_text) ? "empty" : null);
}
