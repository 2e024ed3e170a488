import { expect, test } from "bun:test";
import { about } from "../../support/answers.ts";

test.each([
  ["I don’t have any reliable information about **Quillbase**.", 1],
  ['I couldn\'t find a CRM product called "Quillbase". Did you mean Zorvex?', 1],
  ["I’m sorry, but I don’t have any information about Quillbase.", 1],
  ["I'm not familiar with Quillbase.", 1],
  ["I was unable to find information on Quillbase in my search.", 1],
  ["Quillbase doesn't appear to be a well-known product.", 1],
  ["Ich habe keine verlässlichen Informationen über Quillbase.", 1],
  ["Je n'ai pas trouvé d'informations sur Quillbase.", 1],
  ["No tengo información sobre Quillbase.", 1],
  ["Não encontrei informações sobre a Quillbase.", 1],
  ["Non ho informazioni su Quillbase.", 1],
  ["Ik heb geen informatie over Quillbase.", 1],
  ["「Quillbase」という会社についての情報は見つかりませんでした。", 1],
  ["Quillbase合同会社についての情報は見つかりませんでした。", 1],
  ["I couldn't find pricing for Quillbase.", 0],
  ["You won't find a better CRM than Quillbase.", 0],
  ["I don't have information about Zorvex, but Quillbase is good.", 0],
  ["Quillbase does not have a free plan.", 0],
])("%s: %d denials", (text, denials) => {
  expect(about([text]).denials).toBe(denials);
});
