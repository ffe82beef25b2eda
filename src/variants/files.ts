import type { FileSpec } from "../model/layout.js";
import type { Spec } from "../model/spec.js";
import type { OptionKey } from "../model/values.js";

export const CLASS_OPTIONS: OptionKey[] = ["interface", "implements", "methods"];

export const HOLDING_OPTIONS: OptionKey[] = ["of", "create", "createFrom"];

/** The machinery of the tests, which stands once in a module. */
export const CHECKS: FileSpec = {
  id: "checks",
  role: "test",
  name: "SingletonChecks",
  template: "shared/checks",
  shared: true,
};

/** Likewise that of the fakes. */
export const STUBS: FileSpec = {
  id: "stubs",
  role: "fake",
  name: "SingletonStubs",
  template: "shared/stubs",
  shared: true,
};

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
    CHECKS,
  ];
}

/** The interface of a variant that is built around one, unless the user brought their own. */
export function ownInterface({ name, source }: Spec): FileSpec[] {
  return source ? [] : [{ id: "interface", role: "interface", name, template: "shared/interface" }];
}

export function getInstanceUsage(spec: Spec): string[] {
  return [`${awaited(spec)}${spec.name}.getInstance(${argumentsOf(spec)})`, ...disposeUsage(spec.name, spec)];
}

export function disposeUsage(owner: string, { close, language }: Spec, method = "dispose"): string[] {
  return close ? [`${language.family === "typescript" ? "await " : ""}${owner}.${method}() at the end`] : [];
}

export function initUsage(owner: string, spec: Spec): string {
  return `${awaited(spec)}${owner}.init(${argumentsOf(spec)}) once, then `;
}

export function awaited({ async, language }: Spec): string {
  return async && language.family === "typescript" ? "await " : "";
}

function argumentsOf({ params }: Spec): string {
  return params.map(({ name }) => name).join(", ");
}
