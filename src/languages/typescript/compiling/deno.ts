import type { CompileError, Draft } from "../../../model/compiler.js";
import { firstLine } from "../../../model/errors.js";
import { inTemporaryFolder, runTool } from "../../../project/tools.js";
import { denoErrorsIn, NOT_THERE } from "../tsc.js";
import { castShadow } from "./shadow.js";

/** Has Deno check the drafts. It may download nothing, so code that imports a package cannot be judged. */
export function checkWithDeno(drafts: readonly Draft[], top: string): Promise<CompileError[] | string> {
  return inTemporaryFolder(async (shadow) => {
    const inShadow = castShadow(top, shadow, drafts, []);
    const files = drafts.filter(({ isJudged }) => isJudged).map(({ path }) => inShadow(path));
    const args = ["check", "--no-remote", "--no-npm", "--no-lock", ...files];
    const { failure, code, stderr } = await runTool("deno", args, { cwd: shadow });
    if (failure) return `deno gave no answer: ${failure}`;
    const errors = denoErrorsIn(stderr).flatMap((error) => {
      const draft = drafts.find(({ path }) => inShadow(path) === error.path);
      return draft ? { ...error, path: draft.path, isDoubtful: NOT_THERE.test(error.rule) } : [];
    });
    if (code === 0 || denoErrorsIn(stderr).length > 0) return errors;
    return /--no-(npm|remote)/.test(stderr)
      ? "they import a package, which Deno might download"
      : `deno stopped before it came to them: ${firstLine(stderr)}`;
  });
}
