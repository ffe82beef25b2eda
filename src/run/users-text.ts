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
export function isUsersOwn({ line, column }: Complaint, text: string, { statements, signatures }: UsersText): boolean {
  const code = text.split("\n")[line - 1] ?? "";
  const words = wordsIn(code).filter((word) => !AROUND.has(word));
  const hasAll = (statement: string) => words.every((word) => wordsIn(statement).includes(word));
  if (words.length > 0 && statements.some(hasAll)) return true;

  const tokens = Array.from(code.matchAll(TOKEN));
  const at = tokens.findIndex(({ index }) => index + 1 === column);
  const pair = ` ${tokens[at - 1]?.[0]} ${tokens[at]?.[0]} `;
  // A parameter's name is left out: that it is unused is the scaffold's doing.
  const isType = at > 0 && /^[:<|&[]$/.test(tokens[at - 1]?.[0] ?? "");
  return isType && signatures.some((each) => ` ${each.match(TOKEN)?.join(" ")} `.includes(pair));
}
