import type { Spec } from "../../model/spec.js";
import type { JvmProject } from "./detect.js";

/** The notes on the libraries that a variant's code uses and the build lacks. */
export function needsNotes(spec: Spec, { build }: JvmProject): string[] {
  const needed = spec.variant.needs?.(spec)[spec.language.family] ?? [];
  return needed
    .filter((coordinates) => !build?.dependencies.includes(coordinates.split(":")[1] ?? ""))
    .map((coordinates) => `Add ${coordinates} to the build: the emitted code needs it.`);
}
