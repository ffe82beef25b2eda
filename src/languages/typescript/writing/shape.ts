import type { Shape, TypedField } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { listed } from "../../../text/wording.js";
import { expressionIn, inputNames } from "../../shared/held.js";
import { fakeName, sampleNotes } from "../../shared/members.js";
import { plainShape } from "../../shared/plain-shape.js";
import type { Typed, TypeScriptDescription, TypeScriptHeld } from "../description.js";
import { topLevelOf } from "../type-text.js";
import { typescriptMembers } from "./members.js";
import { harmlessValue, samplesOf } from "./values.js";

/** Stands for a value of a type that we cannot make one of. */
const PLACEHOLDER = "{} as never";

/** The one place where a description of the user's types becomes TypeScript. */
export function typescriptShape(description: TypeScriptDescription, spec: Spec): Shape {
  const { legacy, contract, features, key, notes } = description;
  const params = description.params.map((param) => {
    const { name, type } = param;
    const known = samples(param)[0] ?? harmlessValue(type);
    const isCollection = /^(Map|Set)<_*>$/.test(topLevelOf(type));
    const [sample, testValue] = [known ?? PLACEHOLDER, isCollection ? `new ${type}()` : (known ?? "standIn()")];
    return {
      name,
      type,
      getter: name,
      setter: name,
      sample,
      testValue,
      isLiteral: isCollection || isPrimitive(type),
      token: param.token ?? `"${name}"`,
      module: param.module,
    };
  });
  return {
    ...plainShape(spec),
    legacy,
    contract: contract && { ...contract, serializable: false, cloneable: false },
    ...typescriptMembers(features, fakeName(spec, legacy), description.accessorParameters),
    held: description.held && heldOf(description.held, spec),
    params,
    ...(key && { key: keyOf(key) }),
    notes: [...notes, ...injectionNotes(params, spec)],
    testNotes: sampleNotes(params, PLACEHOLDER),
  };
}

function heldOf({ type: named, maker, closing, effects, closers }: TypeScriptHeld, spec: Spec): Shape["held"] {
  const type = named ?? `${spec.name}Instance`;
  const body =
    "lines" in maker
      ? maker.lines
      : [`return ${maker.isClass ? "new " : ""}${maker.callee}(${inputNames(spec).join(", ")});`];
  return {
    type,
    erased: type,
    isInferred: named === undefined,
    body,
    expression: expressionIn(body),
    closeBody: closing,
    imports: effects.map((specifier) => `import ${JSON.stringify(specifier)};`),
    closers,
    ...("awaits" in maker && { awaits: maker.awaits, unused: maker.unused }),
  };
}

function isPrimitive(type: string): boolean {
  return /^(string|number|boolean|bigint)$/.test(type);
}

function injectionNotes(params: TypedField[], { framework }: Spec): string[] {
  const open = params.filter(({ module }) => framework && !module).map(({ name }) => name);
  if (open.length === 0) return [];
  const where =
    framework === "nest" ? "in a global module, or add the module that does to its imports" : "with the container";
  return [
    `The wiring asks for ${listed(open, "and")}: provide ${open.length > 1 ? "each" : "it"} under the token that it names, ${where}.`,
  ];
}

/** Different values of a type, for tests. A project's enum or union of literals has some too. */
function samples({ type, aliased, enumeration }: Typed): string[] {
  return enumeration?.members.map((member) => `${enumeration.owner}.${member}`) ?? samplesOf(aliased ?? type);
}

function keyOf(key: Typed): Shape["key"] {
  const [first = '"first" as never', second = '"second" as never'] = samples(key);
  return {
    type: key.type,
    first,
    second,
    isLiteral: isPrimitive(key.type),
    isCompound: /\s/.test(topLevelOf(key.type)),
  };
}
