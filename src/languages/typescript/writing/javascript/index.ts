// JavaScript is written from TypeScript's templates: what only the compiler reads moves into JSDoc comments.
import { parse } from "@babel/parser";
import { badInput } from "../../../../model/errors.js";
import { moveAnnotations } from "./annotations.js";
import { Draft } from "./draft.js";
import { type Loading, withModules } from "./modules.js";
import { writeTypedefs } from "./typedefs.js";

const NO_COUNTERPART = /^(TS(EnumDeclaration|ModuleDeclaration|ParameterProperty|ExportAssignment)|Decorator)$/;

export function toJavaScript(code: string, loading: Loading, isPlain = false): string {
  const { program, comments } = parse(code, {
    sourceType: "module",
    plugins: ["typescript", "decorators-legacy"],
    attachComment: false,
    errorRecovery: true,
  });
  const draft = new Draft(code, comments ?? [], !isPlain);
  const kept = writeTypedefs(program.body, draft);
  const running = kept.flatMap((statement) => moveAnnotations(statement, draft));
  const foreign = running.find(({ type }) => NO_COUNTERPART.test(type));
  if (foreign) {
    throw badInput(
      `JavaScript has nothing like "${draft.textOf(foreign).slice(0, 40)}".`,
      "Leave it out, or pass --lang typescript.",
    );
  }
  return withModules(kept, running, draft, loading);
}
