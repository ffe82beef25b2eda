import { dirname, resolve, sep } from "node:path";
import type { Disk } from "../model/disk.js";
import { badInput } from "../model/errors.js";
import { typeName } from "../model/names.js";
import type { Field, Language, SourceChoice, Spec, Variant } from "../model/spec.js";
import type { OptionKey, Values } from "../model/values.js";
import { isInside, pathsIn } from "../project/paths.js";
import { strayCharacter } from "../text/case.js";
import { quote } from "../text/wording.js";
import { variantFor } from "../variants/index.js";
import { plainForm } from "../variants/plain.js";
import { wrap } from "../variants/wrap.js";
import { chooseLanguage, languageOfSource } from "./choose-language.js";
import { applies, misfit, optionsSet } from "./fit.js";
import { closingOf, snippetOf } from "./held-code.js";
import { flagOf, OPTIONS, optionFor } from "./options.js";
import { packageIn, placedName } from "./placed-name.js";

/** What was `given` must all apply. Each of the `defaults` is taken only where it fits. */
export function resolveSpec(given: Values, defaults: Values, cwd: string, disk: Disk): Spec {
  const variant = chooseVariant(given, defaults);
  const givenSource = sourceChoice(given.wrap ?? given.implements, cwd);
  const defaultSource = sourceChoice(defaults.implements, cwd);
  const defaultSourceLanguage = defaultSource && languageOfSource(defaultSource, undefined);
  const language = chooseLanguage(
    variant,
    { package: packageIn(given.name), ...given },
    {
      preferred: defaults.lang ?? defaultSourceLanguage?.id,
      source: givenSource,
      cwd,
      disk,
    },
  );

  let values = given;
  for (const { key } of OPTIONS) {
    if (defaults[key] === undefined || given[key] !== undefined || variant.notByDefault?.includes(key)) continue;
    if (key === "implements" && ![language.family, language.alsoImplements].includes(defaultSourceLanguage?.family))
      continue;
    // A default says how to make the type that a spec names. It does not turn a new class into a held one.
    if (key === "create" && values.of === undefined) continue;
    const widened = { ...values, [key]: defaults[key] };
    const spoils = (other: OptionKey) =>
      misfit(other, widened, variant, language) && !misfit(other, values, variant, language);
    if (!misfit(key, widened, variant, language) && !(Object.keys(given) as OptionKey[]).some(spoils)) values = widened;
  }
  // A later default may have taken the use from an earlier one, as `tests: false` does from `testFramework`.
  const keys = OPTIONS.map(({ key }) => key).filter((key) => key in values);
  for (const key of keys) {
    if (given[key] === undefined && misfit(key, values, variant, language)) values = { ...values, [key]: undefined };
  }
  for (const key of keys) {
    const fault = misfit(key, values, variant, language);
    if (fault) throw fault;
  }

  const { name, ...place } =
    variant === wrap ? { name: "", subfolder: "" } : placedName(required(values.name, "name"), language, given);
  const folder = (path: string | undefined) => path && resolve(cwd, path);
  const source = givenSource ?? sourceChoice(values.implements, cwd);
  const form = values.plain ? plainForm(variant) : variant;
  const fields = (key: "params" | "state") => readFields(values[key] ?? [], key, language, form);
  const wouldFit = (key: OptionKey) =>
    applies(optionFor(key), variant, language) && !misfit(key, { ...values, [key]: true }, variant, language);
  const settled = {
    global: variant.implies?.global ?? values.global,
    variant: form,
    language,
    cwd,
    anchor: source && isOwnSource(source.path, cwd) ? dirname(source.path) : cwd,
    name,
    ...place,
    interface:
      typeof values.interface === "string" ? typeName(values.interface, language, "interface") : !!values.interface,
    source,
    classpath: pathsIn(values.classpath, cwd),
    only: keptMembers(values.only ?? []),
    methods: values.methods ?? [],
    params: fields("params"),
    state: fields("state"),
    products: (values.products ?? []).map((product) => productName(product, language)),
    framework: values.framework === "none" ? undefined : values.framework,
    holds: values.of !== undefined || values.create !== undefined,
    create: snippetOf(values.create),
    ...closingOf(variant.implies?.close ?? values.close, values, language),
    throws: values.throws ?? [],
    async: variant.implies?.async ?? values.async ?? false,
    mayBeGlobal: values.global === undefined && !variant.implies?.global && wouldFit("global"),
    plain: values.plain ?? false,
    guard: values.guard ?? (language.guardsByDefault === true && wouldFit("guard")),
    serializable: values.serializable ?? false,
    reflective: values.reflective ?? false,
    asked: optionsSet(values)
      .filter(({ group }) => group === "Shape")
      .map((option) => ({ key: option.key, flag: flagOf(option) })),
    tests: values.tests ?? true,
    format: values.format ?? true,
    compile: (values.compile ?? true) && (values.format ?? true),
    out: folder(values.out),
    testOut: folder(values.testOut),
    templates: folder(values.templates),
  };
  return Object.freeze({ ...values, ...settled });
}

function chooseVariant(given: Values, defaults: Values): Variant {
  if (given.wrap === undefined) return variantFor(required(given.variant ?? defaults.variant, "variant"));
  if (given.variant === undefined && given.name === undefined) return wrap;
  throw badInput(
    "wrap takes no variant or name, because the source file decides both.",
    "Leave them out. To pick a class write File#Class; to name the interface use --interface.",
    "wrap",
  );
}

function required(value: string | undefined, key: "variant" | "name"): string {
  if (value !== undefined) return value;
  throw badInput(
    `the ${key} is missing.`,
    `Give it with --${key} (in a spec, "${key}"), or as in "singleton-gen lazy AppConfig".`,
  );
}

export function sourceChoice(written: string | undefined, cwd: string): SourceChoice | undefined {
  if (written === undefined) return undefined;
  const [, shown = written, type] = /^(.*\.\w+)#([^/\\]+)$/.exec(written) ?? [];
  return { path: resolve(cwd, shown), shown, type: type?.trim() };
}

/** A file of the user's own says which module of a larger repository is meant; a dependency's does not. */
function isOwnSource(path: string, cwd: string): boolean {
  return isInside(cwd, path) && !path.slice(cwd.length).includes(`${sep}node_modules${sep}`);
}

function keptMembers(only: readonly string[]): readonly string[] {
  if (!only.includes("")) return only;
  throw badInput(
    "--only needs a method's name.",
    'Give one. Alone it opens a checklist, which needs "wrap" and a terminal.',
    "only",
  );
}

/** A product is only the first part of a class name, so a keyword such as "default" is a fine one. */
function productName(written: string, language: Language): string {
  return typeName(written, { ...language, keywords: new Set(), reservedTypes: new Set() }, "products");
}

function readFields(items: readonly string[], key: "params" | "state", language: Language, variant: Variant): Field[] {
  const seen = new Set<string>();
  return items.map((item) => {
    const refuse = (cause: string, wayOut: string) =>
      badInput(`${key === "params" ? "--param" : "--state"} ${quote(item)} ${cause}.`, wayOut, key);
    const [, name, type] = /^([^:]*?)\s*:\s*(\S.*)$/s.exec(item) ?? [];
    if (!name || !type) throw refuse("is not name:type", `Write it as in "url:${language.stringType}".`);
    if (name.endsWith("?")) throw refuse("is optional, and no parameter can be", "Put the absence in its type.");
    if (strayCharacter(name) || /^\d/.test(name))
      throw refuse("has no usable name", "Start with a letter, and use letters and digits.");
    if (language.keywords.has(name)) throw refuse("has a keyword for a name", `Try "${name}Value".`);
    if (key === "params" && variant.takenParams?.includes(name))
      throw refuse("has a name that the class uses itself", "Choose another.");
    if (seen.has(name.toLowerCase())) throw refuse("repeats a name", "Give each its own.");
    seen.add(name.toLowerCase());
    return { name, type };
  });
}
