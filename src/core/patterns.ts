// Long regular expressions, built from short parts that can each have a comment.

/** Matches any one of the parts. The parts' own flags are ignored. */
export function anyOf(parts: RegExp[], flags = ""): RegExp {
  return new RegExp(`(?:${parts.map((part) => part.source).join("|")})`, flags);
}

/** Matches the parts one after another. The parts' own flags are ignored. */
export function inOrder(parts: RegExp[], flags = ""): RegExp {
  return new RegExp(parts.map((part) => part.source).join(""), flags);
}
