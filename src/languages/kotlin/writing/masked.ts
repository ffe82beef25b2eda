const PLAIN_STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const COMMENT_OR_LITERAL = new RegExp(
  String.raw`//.*|/\*[\s\S]*?\*/|"""[\s\S]*?"""|"(?:\$\{(?:[^"}\n]|${PLAIN_STRING})*\}|[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60\n]*\x60`,
  "g",
);

/**
 * The code with its comments blanked, and its literals and quoted names filled with quotes. Every character keeps its
 * place, so what a pattern finds here can be edited in the original, and is never a user's text.
 */
export function masked(code: string): string {
  return code.replace(COMMENT_OR_LITERAL, (text) => text.replace(/[^\n]/g, text.startsWith("/") ? " " : '"'));
}

/** Masked code with what its brackets hold filled in too, so that a pattern sees only the outermost level. */
export function outermost(bare: string): string {
  const open: string[] = [];
  return bare.replace(/[\s\S]/g, (character, at: number) => {
    // Only a comparison has a space before its "<", bar the type parameters of a function.
    const opensTypes = character === "<" && /(\w|fun )$/.test(bare.slice(Math.max(0, at - 4), at));
    const closesTypes = character === ">" && open.at(-1) === "<" && bare[at - 1] !== "-";
    if (")]}".includes(character) || closesTypes) open.pop();
    const shown = open.length > 0 && character !== "\n" ? "_" : character;
    if ("([{".includes(character) || opensTypes) open.push(character);
    return shown;
  });
}

/** Where the brace at `start` closes. `bare` is masked. */
export function closingBrace(bare: string, start: number): number {
  let at = start;
  for (let depth = 0; at < bare.length; at++) {
    if (bare[at] === "{") depth++;
    if (bare[at] === "}" && --depth === 0) break;
  }
  return at;
}
