import { plan, SingletonGenError } from "../support/library.js";
import { writeTree } from "../support/scratch.js";

/**
 * Generates each spec into `case<n>`, and sorts the inputs by how they ended. `compile` returns the compiler's
 * error lines. Output that the command's own compiling refuses counts as broken, rightly refused or not. A crash, or an
 * error outside the cases, throws.
 */
export async function attempt(label, specs, cwd, place, compile) {
  const shown = specs.map((spec) =>
    (spec.wrap ?? spec.implements).replace(/.*(node_modules|jdk-sources|main\/java)\//, ""),
  );
  const [refused, broken] = [[], new Map()];
  let left = specs.map((spec, at) => ({ at, spec: { ...spec, ...place(`case${at}`) } }));
  // As one batch, which is compiled once.
  for (let isWritten = false; !isWritten && left.length > 0; ) {
    try {
      const { files, notes } = await plan(
        left.map(({ spec }) => spec),
        { cwd },
      );
      writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
      for (const note of notes.filter((each) => each.includes("not compiled"))) console.log(`${label}: ${note}`);
      isWritten = true;
    } catch (error) {
      const faults =
        error instanceof SingletonGenError ? [...error.message.matchAll(/^entry (\d+): (.*)((?:\n .*)*)/gm)] : [];
      if (faults.length === 0) throw error;
      for (const [, entry, cause, details] of faults) {
        const { at } = left[entry - 1];
        if (cause.includes("does not compile")) broken.set(String(at), `${shown[at]}: ${cause}${details}`);
        else refused.push(`${shown[at]}: ${cause}`);
      }
      left = left.filter((_, index) => !faults.some(([, entry]) => entry - 1 === index));
    }
  }
  for (const line of await compile()) {
    const [, at, detail] = /\bcase(\d+)\/(.*)/.exec(line) ?? [];
    if (at === undefined) throw new Error(line);
    if (!broken.has(at)) broken.set(at, `${shown[at]} (case${at}): ${detail.slice(0, 250)}`);
  }
  return { label, inputs: specs.length, refused, broken: [...broken.values()] };
}

/** At most `most` items, evenly spaced, so that the sample is the same each time and no one source decides the result. */
export function spread(items, most) {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}

export function merged(results) {
  return {
    inputs: results.reduce((sum, { inputs }) => sum + inputs, 0),
    refused: results.flatMap(({ refused }) => refused),
    broken: results.flatMap(({ broken }) => broken),
  };
}

/** A result as it is, and again without the inputs for which no output could be right. The second must reach the bar. */
export function withAndWithout(all, impossible) {
  const refused = all.refused.filter((reason) => !impossible.test(reason));
  const inputs = all.inputs - (all.refused.length - refused.length);
  return [
    { ...all, mustCompile: 0 },
    { ...all, label: `${all.label}, without the impossible ones`, inputs, refused, mustCompile: 0.97 },
  ];
}
