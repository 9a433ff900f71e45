/** Tells code from the comments and literals in it, even in text that does not compile. */

const CHARACTER = /'(?:[^\\'\n]|\\(?:\d{3}|x\w\w|o\d{3}|.))'/y;
const STRING = /"(?:[^"\\]+|\\[^])*"?/y;
const QUOTED_STRING_OPENING = /\{([a-z_]*)\|/y;
const WORD = /[A-Za-z_][\w']*/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The length of the literal that starts at `at`, or 0. */
function literalLength(text: string, at: number): number {
  const quoted = matchAt(QUOTED_STRING_OPENING, text, at);
  if (quoted === null) {
    return (matchAt(STRING, text, at) ?? matchAt(CHARACTER, text, at))?.[0].length ?? 0;
  }
  const closing = `|${quoted[1]}}`;
  const end = text.indexOf(closing, at + quoted[0].length);
  return (end < 0 ? text.length : end + closing.length) - at;
}

/** The same text at the same offsets, with comments as spaces and literals as `"` throughout. */
export function maskedCode(text: string): string {
  let masked = '';
  let depth = 0;
  while (masked.length < text.length) {
    const at = masked.length;
    const literal = literalLength(text, at);
    if (literal > 0) {
      masked += (depth > 0 ? ' ' : '"').repeat(literal);
    } else if (text.startsWith('(*', at) || (depth > 0 && text.startsWith('*)', at))) {
      depth += text[at] === '(' ? 1 : -1;
      masked += '  ';
    } else {
      // A word is taken whole, so that the prime of `x'` opens no character literal.
      const piece = matchAt(WORD, text, at)?.[0] ?? text[at];
      masked += depth > 0 ? ' '.repeat(piece.length) : piece;
    }
  }
  return masked;
}
