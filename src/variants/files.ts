import type { FileSpec } from "../model/layout.js";
import type { Spec } from "../model/spec.js";
import type { OptionKey } from "../model/values.js";

export const CLASS_OPTIONS: OptionKey[] = ["interface", "implements", "methods"];

export function interfaceName(spec: Spec): string {
  return typeof spec.interface === "string" ? spec.interface : `${spec.name}Api`;
}

/** The files of a variant that is one class: the class, its interface if asked for, and its test. */
export function classFiles(spec: Spec, interfaceTemplate = "shared/interface"): FileSpec[] {
  const { name, variant } = spec;
  const api: FileSpec = { id: "interface", role: "interface", name: interfaceName(spec), template: interfaceTemplate };
  return [
    { id: "class", role: "source", name, template: `${variant.id}/class` },
    ...(spec.interface ? [api] : []),
    { id: "test", role: "test", name, template: `${variant.id}/test` },
  ];
}

/** The interface of a variant that is built around one, unless the user brought their own. */
export function ownInterface({ name, source }: Spec): FileSpec[] {
  return source ? [] : [{ id: "interface", role: "interface", name, template: "shared/interface" }];
}

export function getInstanceUsage({ name }: Spec): string[] {
  return [`${name}.getInstance()`];
}
