// What the options ask of a class's members, in Java and in Kotlin.
import type { Spec } from "../../model/spec.js";
import { noCloseMethod } from "../shared/held.js";
import { closeWithResult } from "../shared/members.js";

/** The methods that `--serializable` adds, each with the number of its parameters. */
export const OF_SERIALIZATION = ["writeReplace/0", "readResolve/0", "readObject/1"];

interface Callable {
  name: string;
  parameters: readonly unknown[];
}

export function isCloseMethod({ name, parameters }: Callable, { close }: Spec): boolean {
  return name === close && parameters.length === 0;
}

/** Whether the method that `--close` names must be added to those that are `given` and those of the user's interface. */
export function lacksCloseMethod<T extends Callable>(
  spec: Spec,
  given: T[],
  contract: { name: string; methods: T[] } | undefined,
  hasResult: (method: T) => boolean,
): boolean {
  const { close, holds, variant } = spec;
  if (!close || holds) return false;
  const found = [...given, ...(contract?.methods ?? [])].filter((method) => isCloseMethod(method, spec));
  // A variant that always closes its instance makes it AutoCloseable.
  if (variant.implies?.close && found.some(hasResult)) throw closeWithResult(spec);
  if (found.length > 0) return false;
  // Callers of a provider see only the user's interface.
  if (contract && !variant.options.includes("interface")) {
    const names = contract.methods.filter(({ parameters }) => parameters.length === 0).map(({ name }) => name);
    throw noCloseMethod(contract.name, close, names);
  }
  return true;
}

/** Whether a sample is one that every JUnit's `assertEquals` takes as it is, unlike a fraction or an array. */
export function isExactLiteral(sample: string): boolean {
  return /^(".*"|'.'|\d+L?|true|false)$/.test(sample);
}
