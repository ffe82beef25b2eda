import { filesOf, SingletonGenError } from "../support/library.js";
import { writeTree } from "../support/scratch.js";

/**
 * Generates each spec into `case<n>`, and sorts the inputs by how they ended. `compile` returns the compiler's
 * error lines. A crash, or an error outside the cases, throws.
 */
export async function attempt(label, specs, cwd, place, compile) {
  const shown = specs.map((spec) => (spec.wrap ?? spec.implements).replace(/.*(node_modules|jdk-sources)\//, ""));
  const refused = [];
  for (const [at, spec] of specs.entries()) {
    try {
      writeTree(cwd, await filesOf({ ...spec, ...place(`case${at}`), format: false }, cwd));
    } catch (error) {
      if (!(error instanceof SingletonGenError)) throw new Error(`${shown[at]} crashed`, { cause: error });
      refused.push(`${shown[at]}: ${error.message.split("\n")[0]}`);
    }
  }
  const broken = new Map();
  for (const line of await compile()) {
    const [, at, detail] = /\bcase(\d+)\/(.*)/.exec(line) ?? [];
    if (at === undefined) throw new Error(line);
    if (!broken.has(at)) broken.set(at, `${shown[at]} (case${at}): ${detail.slice(0, 250)}`);
  }
  return { label, inputs: specs.length, refused, broken: [...broken.values()] };
}
