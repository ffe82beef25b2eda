export type Matches = (path: string, globs: string[]) => boolean;

/** Whether a path with forward slashes matches a list of globs, in which a later `!glob` takes a match back. */
export async function loadGlobs(): Promise<Matches> {
  const { default: picomatch } = await import("picomatch");
  return (path, globs) => {
    const isNegated = (glob: string) => /^!(?!\()/.test(glob);
    const last = globs.findLast((glob) => {
      const pattern = glob.replace(isNegated(glob) ? /^!+(\.\/)?/ : /^\.\//, "");
      return pattern !== "" && picomatch.isMatch(path, pattern, { dot: true });
    });
    return last === undefined ? globs.length > 0 && globs.every(isNegated) : !isNegated(last);
  };
}
