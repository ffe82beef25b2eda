import type { LanguageId, Role, VariantId } from "../api.js";
import type { OptionKey } from "../spec/options.js";
import type { Spec } from "../spec/spec.js";

export interface FileSpec {
  /** Templates know the file's type as `types.<id>`. */
  id: string;
  role: Role;
  /** The type that it declares. For a test, the type under test, until the language names the file. */
  name: string;
  /** Below `templates/<language>/`, without the extension. */
  template: string;
  /** What else it exports, by id. */
  exports?: Record<string, string>;
  /** The last word of `name`, where a framework's custom sets it off with a dot: `clock.module.ts`. */
  dottedSuffix?: string;
}

/** One file in this folder for each, with its templates in a folder of the same name. */
export interface Variant {
  id: VariantId | "wrap";
  summary: string;
  /** Ends the sentence "Use it when…", in at most 60 characters. */
  useWhen: string;
  api: string[];
  guarantees: string[];
  limits: string[];
  only?: { language: LanguageId; because: string; nearest: VariantId };
  /** The shape options that apply. */
  options: OptionKey[];
  /** Why a shape option that might seem to apply does not. */
  refuses?: Partial<Record<OptionKey, string>>;
  /** The class's own members, which the user's cannot share a name with. Java: `name/arity`. */
  reserved?: Partial<Record<LanguageId, string[]>>;
  /** The first gets the description. */
  files(spec: Spec): FileSpec[];
  /** Template values of its own. */
  values?(spec: Spec): Record<string, unknown>;
  /** How to call the result. */
  usage(spec: Spec): string[];
}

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
