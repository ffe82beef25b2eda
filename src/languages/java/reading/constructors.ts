import type { Declaration } from "./declarations.js";

/** Why no constructor can be called, whatever the arguments. */
export function whyNotConstructible({ kind, modifiers }: Declaration): string | undefined {
  if (kind === "interface" || kind === "enum") return `it is an ${kind}`;
  return modifiers.has("abstract") ? "it is abstract" : undefined;
}

/** Whether code in `pkg` can call a constructor with so many arguments. Where they are not known, it may. */
export function takesArguments({ constructors, unit }: Declaration, count: number, pkg: string): boolean {
  return (
    constructors?.some(
      ({ modifiers, parameters }) =>
        (modifiers.has("public") || (unit.pkg === pkg && !modifiers.has("private"))) &&
        (parameters.at(-1)?.varargs ? count >= parameters.length - 1 : count === parameters.length),
    ) ?? true
  );
}
