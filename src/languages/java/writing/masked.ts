const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/**
 * The code with its comments blanked and its literals filled with quotes. Every character keeps its place, so what a
 * pattern finds here can be edited in the original, and is never a user's text.
 */
export function masked(code: string): string {
  return code.replace(COMMENT_OR_LITERAL, (text) => text.replace(/[^\n]/g, text.startsWith("/") ? " " : '"'));
}

/** Where the innermost bracket that is still open at `end` stands, or -1. `bare` is masked. */
export function openBracket(bare: string, end: number): number {
  for (let at = end - 1, depth = 0; at >= 0; at--) {
    const character = bare.charAt(at);
    if (")]}".includes(character)) depth++;
    else if ("([{".includes(character) && depth-- === 0) return at;
  }
  return -1;
}
