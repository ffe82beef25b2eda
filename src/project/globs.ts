import { orNothing } from "../model/errors.js";

export type Matches = (path: string, globs: string[]) => boolean;

/** Whether a path with forward slashes matches a list of globs, in which a later `!glob` takes a match back. */
export async function loadGlobs(): Promise<Matches> {
  const { default: picomatch } = await import("picomatch");
  const compiled = new Map<string, ((path: string) => boolean) | undefined>();
  /** A glob that cannot be compiled matches nothing. */
  const matcherOf = (glob: string) => {
    if (!compiled.has(glob))
      compiled.set(
        glob,
        orNothing(() => picomatch(glob, { dot: true })),
      );
    return compiled.get(glob);
  };
  return (path, globs) => {
    const isNegated = (glob: string) => /^!(?!\()/.test(glob);
    const last = globs.findLast((glob) => {
      const pattern = glob.replace(isNegated(glob) ? /^!+(\.\/)?/ : /^\.\//, "");
      return matcherOf(pattern)?.(path);
    });
    return last === undefined ? globs.length > 0 && globs.every(isNegated) : !isNegated(last);
  };
}
