// Repairs the syntax errors in a config that have only one possible fix.

import { keysAt, type Path } from "./error-messages.ts";
import { parseConfigText } from "./load.ts";

type Token = { before: string; text: string };
type Frame = { closer: "}" | "]"; path: Path; key?: string };

const trivia = /(?:\s|[\u200b\ufeff]|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/)*/y;
// A quote closes its text only where the text can end, which tells it from an apostrophe.
const canEnd = String.raw`(?=[ \t\u00a0]*(?:[:,\]}\r\n]|//|/\*|$)|[ \t]+["“„'‘{[])`;
const strings = [
  new RegExp(String.raw`"((?:\\.|[^"\\\r\n])*)"${canEnd}`, "y"),
  new RegExp(String.raw`["“”„«]((?:\\.|[^"\\\r\n])*?)["“”»]${canEnd}`, "y"),
  new RegExp(String.raw`['‘’]((?:\\.|[^\\\r\n])*?)['‘’]${canEnd}`, "y"),
];
const bare = /[{}[\]:,]|[^\s{}[\]:,"]+/y;

/** The repaired text, or undefined if the fix is not certain. Line numbers stay as they are. */
export function repairConfig(text: string): string | undefined {
  const tokens = tokenise(text);
  if (!tokens) return undefined;
  const repaired = restructure(tokens)
    .map((token) => token.before + token.text)
    .join("");
  const { tree, errors } = parseConfigText(repaired);
  return tree?.type === "object" && errors.length === 0 ? repaired : undefined;
}

/** Every text comes out in double quotes. The last token is empty, and holds what trails the config. */
function tokenise(source: string): Token[] | undefined {
  const tokens: Token[] = [];
  let index = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = index;
    const found = pattern.exec(source);
    index += found?.[0].length ?? 0;
    return found;
  };
  for (;;) {
    const before = (take(trivia)?.[0] ?? "").replace(/[^\S\r\n\t]/g, " ").replaceAll("\u200b", "");
    if (index >= source.length) return [...tokens, { before, text: "" }];
    const inner = strings.reduce<string | undefined>(
      (found, pattern) => found ?? take(pattern)?.[1],
      undefined,
    );
    const word = inner === undefined ? take(bare)?.[0] : undefined;
    if (inner !== undefined)
      tokens.push({
        before,
        text: `"${inner.replace(/\\.|"/g, (found) => ({ "\\'": "'", '"': '\\"' })[found] ?? found)}"`,
      });
    else if (word)
      tokens.push({
        before,
        text: /^[\w$]+$/.test(word) && /^\s*:/.test(source.slice(index, index + 20)) ? `"${word}"` : word,
      });
    else return undefined;
  }
}

function restructure(tokens: Token[]): Token[] {
  const surplus = (open: string, close: string): number =>
    tokens.filter(({ text }) => text === open).length - tokens.filter(({ text }) => text === close).length;
  const unclosed = { "}": surplus("{", "}"), "]": surplus("[", "]") };
  const output: Token[] = [];
  const frames: Frame[] = [];
  /** A bracket is only ever added where the file has one too few of its kind. */
  const closeWhile = (isMisplaced: (frame: Frame) => boolean): void => {
    for (
      let frame = frames.at(-1);
      frame && unclosed[frame.closer] > 0 && isMisplaced(frame);
      frame = frames.at(-1)
    ) {
      output.splice(output.length - (output.at(-1)?.text === "," ? 1 : 0), 0, {
        before: frame.closer === "}" ? " " : "",
        text: frame.closer,
      });
      unclosed[frame.closer]--;
      frames.pop();
    }
  };

  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    const previous = output.at(-1)?.text;
    if (text === "") closeWhile(() => true);
    else if (text === "}" || text === "]") {
      closeWhile((frame) => frame.closer !== text);
      frames.pop();
    } else if (text !== "," && text !== ":" && previous !== ":") {
      const key = tokens[index + 1]?.text === ":" ? text.slice(1, -1) : undefined;
      const fits = (frame: Frame): boolean => frame.closer === "}" && keysAt(frame.path).includes(key ?? "");
      // A key cannot stand in a list, nor an item in an object, and the schema says which object a key belongs to.
      closeWhile((frame) =>
        key === undefined
          ? frame.closer === "}"
          : frame.closer === "]" || (!fits(frame) && frames.some(fits)),
      );
      if (!["{", "[", ",", undefined].includes(output.at(-1)?.text)) output.push({ before: "", text: "," });
      Object.assign(frames.at(-1) ?? {}, { key });
    }
    const parent = frames.at(-1);
    if (text === "{" || text === "[")
      frames.push({
        closer: text === "{" ? "}" : "]",
        path: parent ? [...parent.path, parent.key ?? 0] : [],
      });
    const isDoubled = text === "," && previous === "," && !/[\r\n/]/.test(token.before);
    if (!isDoubled) output.push(token);
  }
  return output;
}
