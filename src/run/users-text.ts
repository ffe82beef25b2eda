import type { UsersText } from "../model/plan.js";
import type { Complaint } from "../model/step.js";

// Formatters move the user's code about, so it is known by its words and not by its place.

const TOKEN = /[\p{ID_Continue}$]+|\S/gu;
/** What a template puts around the user's statements. */
const AROUND = new Set(["return", "await", "final"]);

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/** Whether a complaint lies in a line of the user's statements, or inside the parameters or result of a signature. */
export function isUsersOwn(
  { line, column }: Pick<Complaint, "line" | "column">,
  text: string,
  { statements, signatures }: UsersText,
): boolean {
  const code = text.split("\n")[line - 1] ?? "";
  const isStatement = (part: string) => {
    const words = wordsIn(part).filter((word) => !AROUND.has(word));
    return words.length > 0 && statements.some((each) => words.every((word) => wordsIn(each).includes(word)));
  };
  // In Kotlin, the user's expression is the body of our function, on the same line.
  const head = /^.*?\bfun create\(.*?\): .*? = /.exec(code)?.[0].length ?? 0;
  if (isStatement(code.slice(head)) && (column === undefined || column > head)) return true;

  const tokens = Array.from(code.matchAll(TOKEN));
  const at = tokens.findIndex(({ index }) => index + 1 === column);
  const pair = ` ${tokens[at - 1]?.[0]} ${tokens[at]?.[0]} `;
  // A parameter's name is left out: that it is unused is the scaffold's doing.
  const isType = at > 0 && /^[:<|&[]$/.test(tokens[at - 1]?.[0] ?? "");
  return isType && signatures.some((each) => ` ${each.match(TOKEN)?.join(" ")} `.includes(pair));
}
