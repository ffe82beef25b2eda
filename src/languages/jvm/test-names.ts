import { loadGlobs } from "../../project/globs.js";
import type { Build } from "./build.js";

const FORMS = ["*Test", "*Tests", "Test*", "*UnitTest", "*TestCase", "*Spec"];

/** The class to test `subject` in, and whether the build's patterns will find it. */
export type NameTest = (subject: string) => { name: string; isFound: boolean };

/** Takes the first usual form that the build's patterns let through. */
export async function testNamer(build: Build | undefined, pkg: string): Promise<NameTest> {
  const patterns = build?.testPatterns ?? [];
  const matches = patterns.length > 0 ? await loadGlobs() : () => true;
  return (subject) => {
    const name = FORMS.map((form) => form.split("*").join(subject)).find((each) =>
      matches([...pkg.split(".").filter(Boolean), each].join("/"), patterns),
    );
    return { name: name ?? `${subject}Test`, isFound: name !== undefined };
  };
}

/** Patterns for class files or dotted names, as globs for `package/Class`. None, if an inclusion cannot be read. */
export function classGlobs(
  included: readonly (string | undefined)[],
  excluded: readonly (string | undefined)[],
): string[] {
  const isLiteral = (pattern: string | undefined) => pattern !== undefined && !/[%$#]/.test(pattern);
  const globs = (patterns: readonly (string | undefined)[]) =>
    patterns.filter(isLiteral).flatMap((list = "") =>
      list.split(",").map((pattern) => {
        const path = pattern.trim().replace(/\.(java|class|kt)$|(?<=\/.*)\.\*$/, "");
        return `**/${path.includes("/") ? path : path.replace(/\.\*/, ".**.*").replaceAll(".", "/")}`;
      }),
    );
  return [...(included.every(isLiteral) ? globs(included) : []), ...globs(excluded).map((glob) => `!${glob}`)];
}
