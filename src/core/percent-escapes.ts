/** One character in UTF-8: a byte of ASCII, or a first byte and those that continue it. */
const escapedCharacter = /%[0-7][\da-f]|%[89a-f][\da-f](?:%[89ab][\da-f])*/gi;

/** Writes out the escaped characters of an address that are `allowed`. The others stay, in capitals: "%2f" is "%2F". */
export function unescaped(address: string, allowed: RegExp): string {
  return address.replace(escapedCharacter, (escaped) => {
    const character = Buffer.from(escaped.replaceAll("%", ""), "hex").toString();
    return allowed.test(character) ? character : escaped.toUpperCase();
  });
}

/** One form for a path: "A_%28b%29" is "A_(b)". */
export function withoutNeedlessEscapes(path: string): string {
  return unescaped(path, /[\w.~!'()*,:@-]/);
}
