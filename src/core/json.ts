/** Undefined if the text is not JSON, or is little else than brackets. */
export function parseJson(text: string): unknown {
  if (isMostlyBrackets(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const harmlessBrackets = 500_000;
/** Data has a key or a value in nearly every list and object. */
const leastCharactersPerBracket = 30;

/** Parsing takes up to 80 bytes of memory for each list or object, however empty it is. */
function isMostlyBrackets(text: string): boolean {
  if (text.length <= harmlessBrackets) return false;
  let allowed = harmlessBrackets + text.length / leastCharactersPerBracket;
  let inString = false;
  for (let at = 0; at < text.length && allowed >= 0; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (!inString && (character === "[" || character === "{")) allowed--;
  }
  return allowed < 0;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** As files and `--json` have it: indented, and ending in a line break. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** One value on one line, spaced as people write it. */
export function inline(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/\[\n\s*/g, "[")
    .replace(/\n\s*\]/g, "]")
    .replace(/\n\s*/g, " ");
}
