import type { Spec } from "../../model/spec.js";
import type { JvmProject } from "./detect.js";

/** Each with a sign that the build has it, since starters bring it along. */
const CONTAINERS: Record<string, [string, RegExp]> = {
  spring: ["org.springframework:spring-context", /spring-(context|boot)/],
  guice: ["com.google.inject:guice", /guice/],
};

/** The notes on the libraries that the emitted code uses and the build lacks. */
export function needsNotes(spec: Spec, { build }: JvmProject): string[] {
  const dependencies = build?.dependencies ?? "";
  const [container, sign] = CONTAINERS[spec.framework ?? ""] ?? [];
  const own = spec.variant.needs?.(spec)[spec.language.family] ?? [];
  return [
    ...(sign?.test(dependencies) === false ? [`Add ${container} to the build: the wiring needs it.`] : []),
    ...own
      .filter((coordinates) => !dependencies.includes(coordinates.replace(/.*:/, "")))
      .map((coordinates) => `Add ${coordinates} to the build: the emitted code needs it.`),
  ];
}
