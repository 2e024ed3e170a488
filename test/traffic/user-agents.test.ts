import { expect, test } from "bun:test";
import { visitorOf } from "../../src/traffic/user-agents.ts";

test.each([
  ["Mozilla/5.0 (compatible; Googlebot)", "Googlebot"],
  ["Mozilla/5.0 Applebot/0.1", "Applebot"],
  ["Mozilla/5.0 ChatGPT-User", "ChatGPT-User"],
  ["Mozilla/5.0 (X) not Googlebot", "other program"],
  ["Mozilla/5.0 (Like GPTBot/1.0)", "other program"],
  ["Mozilla/5.0 (like Gecko) GPTBot/1.0", "GPTBot"],
  ["Mozilla/5.0 (Google-Extended)", "other program"],
])("%s is %s", (userAgent, name) => {
  const visitor = visitorOf(userAgent);
  expect(visitor.agent ?? visitor).toBe(name);
});
