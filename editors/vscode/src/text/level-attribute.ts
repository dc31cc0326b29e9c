export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** The edit that makes a file choose `level`: its own attribute is rewritten, or one is put on the first line. */
export function setLevelAttribute(text: string, level: string): Replacement {
  const attribute = `[@@@level "${level}"]`;
  const token = /\s+|;;|\(\*|\[@@@\s*(level\b)?[^\]\n]*\]/y;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[1]) return { start: match.index, end: token.lastIndex, text: attribute };
    if (match[0] === "(*") token.lastIndex = endOfComment(text, token.lastIndex);
  }
  return { start: 0, end: 0, text: `${attribute}\n\n` };
}

/** Comments nest, and a string inside one hides the comment marks that it holds. */
function endOfComment(text: string, from: number): number {
  const token = /\(\*|\*\)|'\\?"'|"(?:[^"\\]|\\[^])*"/g;
  token.lastIndex = from;
  let depth = 1;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === "(*") depth += 1;
    if (match[0] === "*)") depth -= 1;
    if (depth === 0) return token.lastIndex;
  }
  return text.length;
}
