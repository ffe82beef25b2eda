import { badInput, type SingletonGenError } from "../../model/errors.js";
import type { Spec } from "../../model/spec.js";
import { listed } from "../../text/wording.js";

export function takenMember(member: string, { variant }: Spec): SingletonGenError {
  return badInput(
    `the member ${member} clashes with one that the ${variant.id} class has of its own.`,
    'Rename it, or use the variant "di", whose class has no members of its own.',
  );
}

export function closeWithResult({ variant }: Spec): SingletonGenError {
  return badInput(
    `close() cannot return a value, because the ${variant.id} class is AutoCloseable.`,
    "Leave its result out, or rename it.",
  );
}

/** Whether `--method` signatures go into an interface too. */
export function declaresInterface({ interface: asked, variant, source }: Spec): boolean {
  return Boolean(asked) || (!source && !variant.options.includes("interface"));
}

/** The note for parameters that the test has only a `placeholder` for. */
export function sampleNotes(params: { name: string; sample: string }[], placeholder: string): string[] {
  const names = params.filter(({ sample }) => sample === placeholder).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `The test has no real value for ${listed(names, "and")}: give it one, at its top, before the constructor uses it.`,
  ];
}

/** What the fake is called in its own messages. For `wrap`, the name is that of the class that was found. */
export function fakeName(spec: Spec, legacy: { name: string } | undefined): string {
  const files = spec.variant.files({ ...spec, name: legacy?.name ?? spec.name });
  return files.find(({ id }) => id === "fake")?.name ?? "";
}
